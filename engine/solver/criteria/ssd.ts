import { scoreSsd, totalSsd } from '../score.js';
import type { CriterionKind } from './criterion.js';
import { contractScatter, Scatter, scatterCost, scatterOf } from './scatter.js';

/** The share of the attributes' variance that lies within regions. Its columns are scaled; NaN is missing. */
export const ssd: CriterionKind = {
  defaultWeight: () => 1,
  term: (weight, { scaled, masses }) => ({
    weight: weight / scaled.reduce((sum, values) => sum + totalSsd(values, masses), 0),
    ...scatterOf(scaled, masses),
  }),
  follow: (partition, term) => new Scatter(partition, term),
  setCost: scatterCost,
  contract: contractScatter,
  recount: (weight, { scaled, masses }, regions) => weight * scoreSsd(scaled, regions, masses).ssd.ratio,
  hashParts: ({ attributes }) =>
    attributes.map(({ weight, values }) => ({ settings: [weight], columns: [values] })),
};
