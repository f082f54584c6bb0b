// Joins the parts of a bundle by the areas between them. The path of least weight is taken, as it leaves the region most freedom,
// and no step may break a rule that growth only worsens: a ceiling, a range or --apart.
import type { Rule } from '../constraints/constraint.js';
import { ruleType } from '../constraints/index.js';
import type { Bundles } from '../contraction/bundles.js';
import { areaCount, type Graph, neighborsOf } from '../graph.js';
import { RuleSet } from '../state/rule-set.js';

/** In regions' worth. It makes the shorter of two paths of equal weight the cheaper. */
const LEAST_WEIGHT = 0.01;

/** The cost of a step that takes in `weight`, for the bundle whose first area was `origin`. */
export type StepCost = (origin: number, from: number, to: number, weight: number) => number;

interface Step {
  area: number;
  cost: number;
  /** The merged columns of the bundle and the path so far. */
  state: Float64Array;
  before?: Step;
}

/** How much of a region each area takes up. */
export function weightsOf(rules: Rule[], areas: number): Float64Array {
  const weights = new Float64Array(areas).fill(LEAST_WEIGHT);
  const weigh = (amounts: Float64Array, worth: number) =>
    amounts.forEach(
      (amount, area) => (weights[area] = Math.max(weights[area], LEAST_WEIGHT + amount / worth)),
    );
  for (const rule of rules) {
    for (const { amounts, needed } of ruleType(rule).needs(rule)) weigh(amounts, needed);
    const room = ruleType(rule).room?.(rule);
    if (room) weigh(room.amounts, room.most);
  }
  return weights;
}

export class Corridors {
  private readonly graph: Graph;
  private readonly bundles: Bundles;
  private readonly stepCost: StepCost;
  private readonly ceilings: RuleSet;
  /** These three hold a bundle's totals at its root. */
  private readonly states: Float64Array;
  private readonly weights: Float64Array;
  private readonly sizes: Int32Array;

  constructor(graph: Graph, rules: Rule[], bundles: Bundles, stepCost: StepCost) {
    const areas = areaCount(graph);
    this.graph = graph;
    this.bundles = bundles;
    this.stepCost = stepCost;
    this.ceilings = new RuleSet(
      rules.filter((rule) => ruleType(rule).onlyWorsens(rule)),
      areas,
    );
    this.states = this.ceilings.values.slice();
    this.weights = weightsOf(rules, areas);
    this.sizes = new Int32Array(areas).fill(1);
    for (let area = 0; area < areas; area++) this.addTotals(bundles.rootOf(area), area);
  }

  /** Makes the bundle of `origin` connected. False if there is no way. */
  connect(origin: number): boolean {
    const { bundles } = this;
    const isOwn = (area: number) => bundles.rootOf(area) === bundles.rootOf(origin);
    for (;;) {
      let attached = 0;
      const end = this.walk(origin, ({ area, cost }) =>
        cost === 0 ? ++attached === this.sizes[bundles.rootOf(origin)] : isOwn(area),
      );
      if (!end || end.cost === 0) return end !== undefined;
      this.take(origin, end);
    }
  }

  /** Extends the bundle of `origin` to the nearest area that `isGoal` is true of. False if there is no way. */
  reach(origin: number, isGoal: (area: number) => boolean): boolean {
    const end = this.walk(origin, ({ area }) => isGoal(area));
    if (end) this.take(origin, end);
    return end !== undefined;
  }

  /** Dijkstra's search, up to the first step that `isEnd` accepts. Steps within a bundle are free. */
  private walk(origin: number, isEnd: (step: Step) => boolean): Step | undefined {
    const { bundles, ceilings, states } = this;
    const { width } = ceilings;
    const home = bundles.rootOf(origin);
    const frontier: Step[] = [
      { area: origin, cost: 0, state: states.slice(home * width, (home + 1) * width) },
    ];
    const costByArea = new Map([[origin, 0]]);
    for (let step = frontier.pop(); step; step = frontier.pop()) {
      if (step.cost > (costByArea.get(step.area) ?? 0)) continue;
      if (isEnd(step)) return step;
      for (const area of neighborsOf(this.graph, step.area)) {
        const root = bundles.rootOf(area);
        const isNew = root !== home && root !== bundles.rootOf(step.area);
        const cost: number =
          step.cost + (isNew ? this.stepCost(origin, step.area, area, this.weights[root]) : 0);
        if (cost >= (costByArea.get(area) ?? Infinity)) continue;
        const state = isNew ? new Float64Array(width) : step.state;
        if (isNew) ceilings.merge(state, 0, step.state, 0, states, root * width);
        if (isNew && ceilings.adequacy(state, 0) < 1) continue;
        costByArea.set(area, cost);
        // The cheapest is last.
        frontier.splice(frontier.findLastIndex((other) => other.cost > cost) + 1, 0, {
          area,
          cost,
          state,
          before: step,
        });
      }
    }
    return undefined;
  }

  private take(origin: number, end: Step): void {
    const { bundles } = this;
    for (let step: Step | undefined = end; step; step = step.before) {
      const [a, b] = [bundles.rootOf(origin), bundles.rootOf(step.area)];
      bundles.join(a, b);
      this.addTotals(Math.min(a, b), Math.max(a, b));
    }
  }

  private addTotals(root: number, other: number): void {
    if (root === other) return;
    const { ceilings, states } = this;
    const { width } = ceilings;
    ceilings.merge(states, root * width, states, root * width, states, other * width);
    this.weights[root] += this.weights[other];
    this.sizes[root] += this.sizes[other];
  }
}
