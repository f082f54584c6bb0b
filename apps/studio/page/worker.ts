// The page's end of the line to its worker, which does all that could take long.
import { USE_THE_COMMAND } from '../limits.js';
import type { Progress, Requests, ToPage, ToWorker } from '../types.js';
import { embedded } from './embedded.js';
import { type Message, render } from '../../../engine/index.js';

const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let lastId = 0;
let started: Promise<Worker> | undefined;
let onProgress: (progress: Progress) => void = () => {};

/** The worker's answer to a request that failed. */
class Refusal extends Error {
  constructor(readonly refusal: Message) {
    super(render(refusal.text));
  }
}

export const messageIn = (error: unknown): Message =>
  error instanceof Refusal
    ? error.refusal
    : { code: 'failure', level: 'error', text: (error as Error).message };

const asScript = (blob: Blob): Blob => new Blob([blob], { type: 'text/javascript' });

function hear({ data }: MessageEvent<ToPage>): void {
  if ('progress' in data) return onProgress(data.progress);
  const asker = waiting.get(data.id);
  waiting.delete(data.id);
  if (data.error === undefined) asker?.resolve(data.value);
  else asker?.reject(new Refusal(data.error));
}

async function start(): Promise<Worker> {
  const [script, tasks] = await Promise.all([embedded('worker.js'), embedded('tasks.js')]);
  const worker = new Worker(URL.createObjectURL(asScript(script)));
  worker.onmessage = hear;
  // The next request starts another, which reads the files again.
  worker.onerror = ({ message = 'it did not start' }) => {
    worker.terminate();
    started = undefined;
    for (const { reject } of waiting.values())
      reject(new Error(`The browser stopped the work: ${message}. ${USE_THE_COMMAND}`));
    waiting.clear();
  };
  worker.postMessage({ taskScript: asScript(tasks) } satisfies ToWorker);
  return worker;
}

export const startWorker = (): Promise<Worker> => (started ??= start());

export function listenToProgress(listener: typeof onProgress): void {
  onProgress = listener;
}

export async function ask<Method extends keyof Requests>(
  method: Method,
  ...args: Parameters<Requests[Method]>
): Promise<Awaited<ReturnType<Requests[Method]>>> {
  const worker = await startWorker();
  const id = ++lastId;
  const answer = new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
  worker.postMessage({ id, method, args } satisfies ToWorker);
  return (await answer) as Awaited<ReturnType<Requests[Method]>>;
}
