import { type Entry, type Parcel, runTask } from './task.js';

export { runPart } from '../outputs/beside.js';
export { runTrial } from '../sweep/trial.js';

/** Runs one task on a worker, and returns what it stored. piscina calls it by name. */
export async function runParcel({ round, task, inputs }: Parcel): Promise<Entry[]> {
  const bytesByKey = new Map(inputs);
  const outputs: Entry[] = [];
  const store = {
    get: async (key: string) => bytesByKey.get(key),
    put: async (key: string, bytes: Uint8Array) => void outputs.push([key, bytes]),
  };
  await runTask(store, round, task);
  return outputs;
}
