import { degreesOf, type Graph } from '../../graph.js';
import type { Term } from '../../problem.js';
import { scoreSsd, sumOf } from '../../score.js';
import { type Grouping, sizesBy, sumBy } from '../../statistics/grouping.js';
import type { CriterionData, CriterionKind, Outlines } from '../criterion.js';
import { costOfSums, CUT_LINKS, PERIMETER, shapeCost } from './cost.js';
import { withoutIslets } from './islets.js';
import { Shapes } from './shapes.js';

function given({ outlines }: Pick<CriterionData, 'outlines'>): Outlines {
  if (!outlines) throw new Error('Compactness needs the outlines of the areas');
  return outlines;
}

const outlinesOf = (data: CriterionData): Outlines =>
  withoutIslets(given(data), data.graph, data.mostRegions);

/** A region counts by its share of the map's size. That is about 1 / p, and known before p is. */
function sharesOf({ sizes }: CriterionData): Float64Array {
  const total = sumOf(sizes.map(Math.abs));
  return sizes.map((size) => (total > 0 ? Math.abs(size) / total : 1 / sizes.length));
}

function term(weight: number, data: CriterionData): Omit<Term, 'kind'> {
  const { surfaces, centroids, moments, perimeters, lengths } = outlinesOf(data);
  const squares = (area: number) => centroids.reduce((sum, values) => sum + values[area] * values[area], 0);
  const columns = [
    surfaces.map(() => 1),
    sharesOf(data),
    degreesOf(data.graph),
    perimeters,
    surfaces,
    ...centroids.map((values) => values.map((value, area) => value * surfaces[area])),
    moments.map((moment, area) => moment + surfaces[area] * squares(area)),
  ];
  return { weight, columns, lengths };
}

/** Each group's sum of `values`, less 1 or else its length for both ends of each link inside the group. */
function lessInnerLinks(
  values: Float64Array,
  groups: Grouping,
  graph: Graph,
  lengths?: Float64Array,
): Float64Array {
  const { groupByArea } = groups;
  const sums = sumBy(values, groups);
  groupByArea.forEach((group, area) => {
    for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
      if (group >= 0 && groupByArea[graph.neighbors[at]] === group) sums[group] -= lengths?.[at] ?? 1;
    }
  });
  return sums;
}

function contract(term: Term, nodes: Grouping, graph: Graph): Term {
  const columns = term.columns.map((values) => sumBy(values, nodes));
  columns[CUT_LINKS] = lessInnerLinks(term.columns[CUT_LINKS], nodes, graph);
  columns[PERIMETER] = lessInnerLinks(term.columns[PERIMETER], nodes, graph, term.lengths);
  return { ...term, columns };
}

function recount(weight: number, data: CriterionData, regions: Grouping): number {
  const { graph } = data;
  const { surfaces, centroids, moments, perimeters, lengths } = outlinesOf(data);
  const areas = sizesBy(regions);
  const cutLinks = lessInnerLinks(degreesOf(graph), regions, graph);
  const outer = lessInnerLinks(perimeters, regions, graph, lengths);
  const own = sumBy(moments, regions);
  const between = scoreSsd(centroids, regions, surfaces).byRegion;
  const shares = sumBy(sharesOf(data), regions);
  const costs = sumBy(surfaces, regions).map(
    (surface, at) =>
      shares[at] * shapeCost(areas[at], cutLinks[at], outer[at], surface, own[at] + between[at]),
  );
  return weight * sumOf(costs);
}

/** The mean cost of the regions' shapes. */
export const compactness: CriterionKind = {
  defaultWeight: () => 0,
  term,
  follow: (partition, term) => new Shapes(partition, term),
  setCost: ({ weight, columns, lengths }) => ({
    columns,
    countsLinks: true,
    lengths,
    canFall: true,
    value: (totals, at, links, length) => weight * costOfSums(totals, at, links, length),
  }),
  contract,
  recount,
  hashParts(data) {
    const { surfaces, centroids, perimeters } = given(data);
    return [{ settings: [], columns: [surfaces, ...centroids, perimeters] }];
  },
};
