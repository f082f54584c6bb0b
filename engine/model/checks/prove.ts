// Proves, where that is quick, that no search could succeed.
import type { Built } from '../build.js';
import { InfeasibleError, type UserError } from '../../messages/errors.js';
import { joined, type Text } from '../../messages/text.js';
import { proveInfeasible } from '../../solver/proofs.js';
import { findAreasOutOfReach } from './reach.js';
import { describeProof } from './obstacles.js';
import { describeConflicts } from '../decisions/index.js';

/** The proofs of the plainest kind that has any, an error for each. */
export function findProofs({ model, input, reading, islands, refusals }: Built): UserError[] {
  const { job } = input;
  const { problem, limits, capacity, ids, areas } = model;
  const proved = (text: Text) => new InfeasibleError('infeasible', text, { proved: true });
  const proofs = proveInfeasible({ ...problem, ...capacity, limits, maxRegions: job.maxRegions });
  const found = [
    ...(islands.failure ? [islands.failure] : []),
    ...findAreasOutOfReach(model).map(proved),
    ...proofs.map((proof) => proved(describeProof(proof, { job, ids, rows: areas }))),
  ];
  return found.length > 0 || refusals.length > 0
    ? found
    : describeConflicts(model, reading, input).map(proved);
}

/** Throws if the input is at fault, or no search could succeed. */
export function requireSolvable(built: Built): void {
  const stop = built.refusals.at(0) ?? built.islands.failure;
  if (stop) throw stop;
  const proofs = findProofs(built);
  if (proofs.length > 0)
    throw proofs[0].reworded(
      joined(
        proofs.map(({ text }) => text),
        '\n',
      ),
    );
}
