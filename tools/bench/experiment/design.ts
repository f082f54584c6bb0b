import type { Graph } from '../../../engine/solver/graph.js';
import { Random } from '../../../engine/solver/random.js';
import { irregularLattice, type Lattice, regularLattice } from './lattices.js';
import type { Scenario } from './scenarios.js';
import type { Part, Trial } from './trials.js';

export interface Design {
  parts: readonly Part[];
  scenarios: Scenario[];
  /** What the irregular lattices are cut from. */
  map?: Graph;
  draws: number;
  seed: number;
}

/** Every part on every scenario. Scenarios of one size and kind of lattice share their map. */
export function listTrials({ parts, scenarios, map, draws, seed }: Design): Trial[] {
  const lattices: Record<string, Lattice> = {};
  const latticeOf = ({ areas, lattice }: Scenario): Lattice =>
    (lattices[`${areas} ${lattice}`] ??=
      lattice === 'regular'
        ? regularLattice(areas)
        : irregularLattice(areas, map, new Random(seed, 'lattice', areas)));
  return parts.flatMap((part) =>
    scenarios.map((scenario) => ({ part, scenario, lattice: latticeOf(scenario), draws, seed })),
  );
}
