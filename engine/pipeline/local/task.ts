import type { Customs } from '../../solver/problem.js';
import { improve, initialize } from '../search/index.js';
import type { Store } from '../storage/store.js';

export type Entry = [key: string, bytes: Uint8Array];

/** A task and all that it reads, as sent to a worker thread. */
export interface Parcel {
  round: number;
  task: number;
  inputs: Entry[];
}

export const runTask = (store: Store, round: number, task: number, customs?: Customs): Promise<void> =>
  round === 0 ? initialize(store, task, customs) : improve(store, round, task, customs);
