import { gather } from '../problem.js';
import { scoreSsd, sumOf, totalSsd } from '../score.js';
import { eachAlone, type Grouping } from '../statistics/grouping.js';
import type { CriterionData, CriterionKind } from './criterion.js';
import { contractScatter, Scatter, scatterCost, scatterOf } from './scatter.js';

type Data = Omit<CriterionData, 'scaled'>;

export function bodiesOf({ places, masses }: Data): { positions: Float64Array[]; masses?: Float64Array } {
  if (!places) throw new Error('Inertia needs the places of the areas');
  return { positions: places.positions, masses: masses ?? places.surfaces };
}

/** Halves the map across its longest side, again and again, into parts of one size. They need not be connected. */
function tidyParts(positions: Float64Array[], { sizes, mostRegions }: Data): Grouping {
  const groupByArea = new Int32Array(sizes.length);
  let count = 0;
  const cut = (areas: Int32Array, parts: number): void => {
    if (parts === 1 || areas.length < 4) {
      for (const area of areas) groupByArea[area] = count;
      count++;
      return;
    }
    const spreads = positions.map((values) => totalSsd(gather(values, areas)));
    const along = positions[spreads.indexOf(Math.max(...spreads))];
    areas.sort((a, b) => along[a] - along[b] || a - b);
    const half = parts >> 1;
    let due = (sumOf(gather(sizes, areas).map(Math.abs)) * half) / parts;
    let at = 0;
    while (at < 2 || (due > 0 && at < areas.length - 2)) due -= Math.abs(sizes[areas[at++]]);
    cut(areas.subarray(0, at), half);
    cut(areas.subarray(at), parts - half);
  };
  cut(eachAlone(sizes.length).groupByArea, mostRegions);
  return { groupByArea, count };
}

/** Tidy parts have an inertia of 1, whatever their number and wherever people live. */
export function perSquare(weight: number, data: Data): number {
  const { positions, masses } = bodiesOf(data);
  const { within, total } = scoreSsd(positions, tidyParts(positions, data), masses).ssd;
  return total > 0 ? weight / (within || total) : 0;
}

/** The sum of mass × squared distance to the region's centre. */
export const inertia: CriterionKind = {
  defaultWeight: ({ hasCenters }) => (hasCenters ? 1 : 0),
  term(weight, data) {
    const { positions, masses } = bodiesOf(data);
    return { weight: perSquare(weight, data), ...scatterOf(positions, masses) };
  },
  follow: (partition, term) => new Scatter(partition, term),
  setCost: scatterCost,
  contract: contractScatter,
  recount(weight, data, regions) {
    const { positions, masses } = bodiesOf(data);
    return perSquare(weight, data) * scoreSsd(positions, regions, masses).ssd.within;
  },
  hashParts(data) {
    const { positions, masses } = bodiesOf(data);
    return [{ settings: [], columns: masses ? [...positions, masses] : positions }];
  },
};
