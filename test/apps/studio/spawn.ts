import { expose } from 'comlink';
import { runParcel } from '../../../engine/pipeline/local/worker.js';

/** A Web Worker that runs its tasks on this thread. */
export function spawn() {
  const { port1, port2 } = new MessageChannel();
  expose(runParcel, port2);
  return Object.assign(port1, { terminate: () => port1.close() });
}
