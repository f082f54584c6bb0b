import { type Entry, type Parcel, runParcel } from '../../../engine/index.js';

export type Reply = { outputs: Entry[] } | { error: unknown };

/** What is used of a Web Worker's `self`. */
export interface WorkerScope {
  addEventListener(type: 'message', listener: (event: { data: Parcel }) => void): void;
  postMessage(reply: Reply): void;
}

/** Makes this Web Worker one of a `WebWorkerScheduler`'s. */
export function serveTasks(scope: WorkerScope): void {
  scope.addEventListener('message', ({ data }) => {
    runParcel(data).then(
      (outputs) => scope.postMessage({ outputs }),
      (error: unknown) => scope.postMessage({ error }),
    );
  });
}
