import type { AreaArrays, AreaFeatures, Options, PointArrays, Regionalization } from './types.js';
import { type Host, regionalizeOn } from './library.js';
import { WorkerPool } from '../node/threads.js';
import { nodeHasher } from '../node/hasher.js';

const NODE: Host = { schedulerFor: (threads) => new WorkerPool(threads), hasher: nodeHasher };

/**
 * Groups areas into as many connected regions as the constraints allow, and makes those as homogeneous as it can.
 * Rejects with an InputError, an InfeasibleError, or the reason of an aborted `signal`.
 */
export async function regionalize(
  input: AreaArrays | PointArrays | AreaFeatures,
  options: Options = {},
): Promise<Regionalization> {
  return regionalizeOn(NODE, input, options);
}
