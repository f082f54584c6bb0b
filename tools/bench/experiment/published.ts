// The figures that Folch & Spielman (2014) report, in their Table 1 and sections 4.4 and 5.
import type { Scenario } from './scenarios.js';

type MeanAndMedian = [mean: number, median: number];

export interface Subset {
  label: string;
  includes(scenario: Scenario): boolean;
  base: MeanAndMedian;
  improvement: [least: number, ...MeanAndMedian];
  final: MeanAndMedian;
}

function subset(
  label: string,
  levels: Partial<Scenario>,
  base: Subset['base'],
  improvement: Subset['improvement'],
  final: Subset['final'],
): Subset {
  const includes = (scenario: Scenario): boolean =>
    Object.entries(levels).every(([dimension, level]) => scenario[dimension as keyof Scenario] === level);
  return { label, includes, base, improvement, final };
}

/** The paper labels its jitters 20% and 40% here, and 10% and 20% in its text. */
export const TABLE_1 = [
  subset('overall', {}, [0.629, 0.598], [-0.1, 0.687, 0.731], [0.872, 0.892]),
  subset('225 areas', { areas: 225 }, [0.727, 0.747], [-0.1, 0.861, 1], [0.953, 1]),
  subset('625 areas', { areas: 625 }, [0.59, 0.592], [0.004, 0.643, 0.707], [0.853, 0.874]),
  subset('900 areas', { areas: 900 }, [0.57, 0.571], [0.002, 0.556, 0.59], [0.81, 0.83]),
  subset('regular', { lattice: 'regular' }, [0.664, 0.614], [0.003, 0.729, 0.753], [0.892, 0.902]),
  subset('irregular', { lattice: 'irregular' }, [0.594, 0.592], [-0.1, 0.645, 0.675], [0.852, 0.862]),
  subset('1 attribute', { attributes: 1 }, [0.628, 0.602], [-0.1, 0.52, 0.441], [0.804, 0.778]),
  subset('3 attributes', { attributes: 3 }, [0.63, 0.597], [0, 0.737, 0.747], [0.892, 0.899]),
  subset('9 attributes', { attributes: 9 }, [0.63, 0.603], [0.002, 0.803, 0.82], [0.92, 0.924]),
  subset('no jitter', { jitter: 0 }, [0.629, 0.598], [-0.05, 0.685, 0.743], [0.872, 0.894]),
  subset('jitter ±50', { jitter: 50 }, [0.629, 0.598], [-0.1, 0.688, 0.732], [0.873, 0.892]),
  subset('jitter ±100', { jitter: 100 }, [0.629, 0.598], [-0.074, 0.687, 0.72], [0.872, 0.887]),
  subset('constant pop.', { population: 'constant' }, [0.64, 0.615], [-0.1, 0.7, 0.747], [0.879, 0.901]),
  subset('varying pop.', { population: 'varying' }, [0.619, 0.594], [-0.074, 0.673, 0.698], [0.865, 0.868]),
];

export const STOP_SHARES = { nonImproving: 0.744, improving: 0.191, marginal: 0.065 };

/** Final accuracy within the rules of thumb, for scenarios with more than one attribute. */
export const THUMB_ACCURACY: MeanAndMedian = [0.941, 0.996];

/** The rules of thumb, as shares of the number of areas. */
export const THUMB_RANGES = {
  tabuLength: [0.33, 0.53],
  maxImproving: [0.75, 0.95],
  maxNonImproving: [0.4, 0.6],
};
