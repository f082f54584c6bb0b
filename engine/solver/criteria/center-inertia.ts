// Inertia about given centres. Σm|r − c|² is Σm|r|² − 2c·Σmr + |c|²Σm, and c is a sum too: that of a column which is
// zero but in the centres' areas. While the search has several centres in a region, c is their mean.
import type { Term } from '../problem.js';
import { sumOf } from '../score.js';
import { divide, meanBy, sumBy } from '../statistics/grouping.js';
import { ones } from '../statistics/vectors.js';
import type { Centers, CriterionData, CriterionKind, SetCost } from './criterion.js';
import { bodiesOf, inertia, perSquare } from './inertia.js';
import { contractTotals, Totals } from './totals.js';

/** The columns are these, and then for each dimension, mass × position and the centre's position. */
const [SQUARES, MASS, CENTERS, FIRST_DIMENSION] = [0, 1, 2, 3];
/** Masses average 1. Less than this is rounding error. */
const LEAST_MASS = 1e-9;

function centersOf({ places }: Pick<CriterionData, 'places'>): Centers {
  if (!places?.centers) throw new Error('This criterion needs centres');
  return places.centers;
}

function term(weight: number, data: CriterionData): Omit<Term, 'kind'> {
  const { positions, masses = ones(data.sizes.length) } = bodiesOf(data);
  const centers = centersOf(data);
  const squares = masses.map(
    (mass, area) => mass * positions.reduce((sum, values) => sum + values[area] * values[area], 0),
  );
  const dimensions = positions.flatMap((values, at) => [
    values.map((value, area) => value * masses[area]),
    centers.positions[at],
  ]);
  return { weight: perSquare(weight, data), columns: [squares, masses, centers.counts, ...dimensions] };
}

const setCost = ({ weight, columns }: Term): SetCost => ({
  columns,
  canFall: true,
  value(totals, at) {
    const mass = totals[at + MASS];
    const centers = totals[at + CENTERS];
    if (mass < LEAST_MASS) return 0;
    let value = totals[at + SQUARES];
    for (let column = at + FIRST_DIMENSION; column < at + columns.length; column += 2) {
      // Without a centre, a region turns about its centre of mass.
      const center = centers > 0 ? totals[column + 1] / centers : totals[column] / mass;
      value += center * (center * mass - 2 * totals[column]);
    }
    return weight * value;
  },
});

export const centerInertia: CriterionKind = {
  ...inertia,
  term,
  follow: (partition, term) => new Totals(partition, setCost(term)),
  setCost,
  contract: contractTotals,
  hashParts: (data) => [...inertia.hashParts(data), { settings: [], columns: centersOf(data).positions }],
  recount(weight, data, regions) {
    const { positions, masses } = bodiesOf(data);
    const centers = centersOf(data);
    const counts = sumBy(centers.counts, regions);
    const squares = positions.map((values, at) => {
      const given = divide(sumBy(centers.positions[at], regions), counts);
      const about = meanBy(values, regions, masses).map((mean, region) =>
        counts[region] > 0 ? given[region] : mean || 0,
      );
      const gaps = values.map((value, area) =>
        regions.groupByArea[area] < 0 ? 0 : value - about[regions.groupByArea[area]],
      );
      return sumOf(gaps.map((gap, area) => (masses?.[area] ?? 1) * gap * gap));
    });
    return perSquare(weight, data) * squares.reduce((sum, part) => sum + part);
  },
};
