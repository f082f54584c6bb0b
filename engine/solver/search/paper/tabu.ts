// The improvement phase of Folch & Spielman (2014), section 3.2.2: always make the best move that is not tabu,
// first with a list that diversifies the search, then from the best partition with one that intensifies it.
import type { Objective } from '../../criteria/objective.js';
import type { Random } from '../../random.js';
import type { Contiguity } from '../../state/contiguity.js';
import { Journal } from '../../state/journal.js';
import type { Partition } from '../../state/partition.js';
import { MoveTable } from './move-table.js';
import { PartitionList, ReturnList, type TabuList } from './tabu-lists.js';

export interface TabuParameters {
  tabuLength: number;
  /** Stop for good after this many moves that beat the best so far. */
  maxImproving: number;
  /** End a stage after this many moves in a row that do not. */
  maxNonImproving: number;
  /** End a stage when the last ten improvements together gained less than this share of the objective. */
  minImprovement: number;
}

/** Running out of allowed moves counts as `nonImproving`. */
export type StopReason = 'improving' | 'nonImproving' | 'marginal' | 'work';

export interface TabuSubject {
  partition: Partition;
  objective: Objective;
  contiguity: Contiguity;
}

export interface TabuResult {
  /** Why each stage ended. */
  stops: StopReason[];
  moves: number;
  improvements: number;
}

const LAG = 10;
/** Gains below this share of the starting objective are rounding, and would let a cycle pass for progress. */
const NOISE = 1e-11;

/** The paper's rules of thumb (section 5), for any parameter that is not given. */
export function drawTabuParameters(
  areas: number,
  random: Random,
  given: Partial<TabuParameters>,
): TabuParameters {
  const share = (low: number, high: number): number => Math.ceil(areas * random.between(low, high));
  return {
    tabuLength: given.tabuLength ?? share(0.33, 0.53),
    maxImproving: given.maxImproving ?? share(0.75, 0.95),
    maxNonImproving: given.maxNonImproving ?? share(0.4, 0.6),
    minImprovement: given.minImprovement ?? 1e-7,
  };
}

/** A class, since V8 would compile a closure anew for each search. */
class TabuSearch {
  readonly result: TabuResult = { stops: [], moves: 0, improvements: 0 };
  readonly sinceBest: Journal;
  private readonly subject: TabuSubject;
  private readonly parameters: TabuParameters;
  private readonly end: number;
  private readonly noise: number;
  private best: number;

  constructor(subject: TabuSubject, parameters: TabuParameters, work: number) {
    this.subject = subject;
    this.parameters = parameters;
    this.end = subject.partition.work + work;
    this.sinceBest = new Journal(subject.partition);
    this.best = subject.objective.value();
    this.noise = this.best * NOISE;
  }

  /** Leaves the best partition so far. */
  runStage(list: TabuList): StopReason {
    const { partition, objective, contiguity } = this.subject;
    const stop = this.moveUntilStopped(new MoveTable(partition, objective, contiguity, list));
    this.result.stops.push(stop);
    this.sinceBest.undo();
    return stop;
  }

  private moveUntilStopped(table: MoveTable): StopReason {
    const { parameters, result, noise } = this;
    const recentBests = new Float64Array(LAG).fill(this.best);
    let current = this.best;
    for (let idle = 0, gains = 0; idle < parameters.maxNonImproving;) {
      if (this.subject.partition.work >= this.end) return 'work';
      if (!table.findBest(this.best - noise - current)) break;
      table.applyBest();
      current += table.delta;
      result.moves++;
      idle++;
      if (current >= this.best - noise) continue;
      idle = 0;
      this.best = current;
      this.sinceBest.commit();
      if (++result.improvements >= parameters.maxImproving) return 'improving';
      const earlier = recentBests[++gains % LAG];
      recentBests[gains % LAG] = current;
      if (gains >= LAG && earlier - current < parameters.minImprovement * earlier) return 'marginal';
    }
    return 'nonImproving';
  }
}

/** Improves a feasible partition, and leaves the best one that it saw. */
export function tabuSearch(subject: TabuSubject, parameters: TabuParameters, work = Infinity): TabuResult {
  const search = new TabuSearch(subject, parameters, work);
  // No search makes this many moves, so a longer list would only take memory.
  const length = Math.min(parameters.tabuLength, 1 << 24);
  const stop = search.runStage(new ReturnList(subject.partition.regionByArea.length, length));
  if (stop === 'nonImproving' || stop === 'marginal') search.runStage(new PartitionList(length));
  search.sinceBest.close();
  return search.result;
}
