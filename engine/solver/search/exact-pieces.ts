import { areaCount, findPieces, groupBy, membersOf } from '../graph.js';
import { type Problem, subproblem } from '../problem.js';
import { MOST_EXACT_AREAS, solveExactly } from './exact.js';
import { Partition } from '../state/partition.js';
import { RuleSet } from '../state/rule-set.js';
import { type Solution, solutionOf } from './solution.js';

/**
 * Enumerates each piece, all of which must be tiny. A piece with no feasible partition becomes one broken
 * region. `cap` is honoured only if all the pieces can be enumerated together.
 */
export function solvePieces(problem: Problem, cap: number): Solution {
  const count = areaCount(problem.graph);
  let labels = count <= MOST_EXACT_AREAS && cap < count ? solveExactly(problem, cap) : undefined;
  if (!labels) {
    const found = findPieces(problem.graph);
    const pieces = groupBy(found.pieceByArea, found.count);
    labels = new Int32Array(count);
    for (let piece = 0; piece < found.count; piece++) {
      const areas = membersOf(pieces, piece);
      const most = found.count === 1 ? cap : Infinity;
      const own = areas.length === 1 ? undefined : solveExactly(subproblem(problem, areas), most);
      for (let at = 0; at < areas.length; at++) labels[areas[at]] = pieces.offsets[piece] + (own?.[at] ?? 0);
    }
  }
  return solutionOf(new Partition(problem.graph, new RuleSet(problem.rules, count), labels), problem.terms);
}
