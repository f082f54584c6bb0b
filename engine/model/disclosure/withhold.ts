// The one place where figures are withheld. Writers show all that is left.
import { count } from '../../messages/phrases.js';
import { type Grouping, sizesBy } from '../../solver/statistics/grouping.js';
import type { Breakdown, BreakdownFigure } from '../breakdown/table.js';
import type { FigureTable, TableFigure, TableRule } from '../figures/table.js';
import type { Model } from '../types.js';
import { type Blanks, findBlanks } from './blanks.js';
import { USUAL_THRESHOLD } from './counts.js';
import { divide } from './divide.js';
import { disclose } from './messages.js';
import { loneValues, shownScores, ssdTells } from './own-values.js';
import { roundingOf, withoutNoise } from './rounding.js';
import { isOfRecords, mayTell } from './secrecy.js';

/** A figure of regions.csv or of table.csv. */
type Shown = Pick<BreakdownFigure, 'name' | 'kind' | 'of' | 'sources'> | TableFigure;

/** Flags that are set in any of these, or undefined if none is. */
function union(all: (Uint8Array | undefined)[], length: number): Uint8Array | undefined {
  const flags = new Uint8Array(length);
  for (const each of all) if (each) for (let at = 0; at < length; at++) flags[at] |= each[at];
  return flags.includes(1) ? flags : undefined;
}

const isMadeFrom = ({ sources }: Pick<TableFigure, 'sources'>, { kin }: Blanks) =>
  sources.some((source) => kin.includes(source));

/** The counts of records that are small in some region or group, and shown. */
function smallCountsShown(model: Model, regions: Grouping): string[] {
  return model.secrecy.openCounts.flatMap((open) => {
    const { categoriesByGroup, sumOver } = divide(model, open);
    const sums = sumOver(regions);
    const isSmallIn = (categories: number[]) =>
      categories.length > 0 &&
      sums[0].some(
        (_, region) => categories.reduce((total, at) => total + sums[at][region], 0) < USUAL_THRESHOLD,
      );
    return categoriesByGroup.some(isSmallIn) ? open.column : [];
  });
}

/** How many areas fail a limit alone would tell how their counts of records go with their other values. */
function shownRule(rule: TableRule, figures: TableFigure[], { secrecy }: Model): TableRule[] {
  const sources = figures.find(({ name }) => name === rule.figure)?.sources;
  if (!sources) return [];
  const isCount = (column: string) =>
    (isOfRecords(secrecy, column) && !mayTell(secrecy, [column])) ||
    secrecy.suppressions.some(({ counts }) => counts.some(({ kin }) => kin.includes(column)));
  return [sources.length > 1 && sources.some(isCount) ? { ...rule, areasFailingAlone: undefined } : rule];
}

/** `solved` runs over the solved areas. `table` must have the areas' values of every confidential figure. */
export function withhold(table: FigureTable, model: Model, solved: Grouping): FigureTable {
  const { secrecy } = model;
  const regions = { groupByArea: table.regionByArea, count: solved.count };
  const sizes = sizesBy(solved);
  const isConfidential = ({ sources }: Pick<TableFigure, 'sources'>) => !mayTell(secrecy, sources);
  // An extreme is some area's own value.
  const isKept = (figure: Shown) => figure.kind !== 'extreme' || !isConfidential(figure);
  const kept = table.figures.filter(isKept);
  const confidential = kept.filter((figure) => figure.role !== 'ssd' && isConfidential(figure));

  const singles =
    secrecy.isPublic && confidential.length > 0
      ? union([Uint8Array.from(sizes, (size) => Number(size === 1))], regions.count)
      : undefined;
  const blanks = findBlanks(model, regions, confidential, singles);
  const lonesByName = new Map(
    confidential.map((figure) => [figure.name, loneValues(figure, sizes, model, solved)]),
  );

  /** The regions in which a figure is blank for other reasons than its own counts. */
  function blankRegions({ name, of, kind }: Shown): (Uint8Array | undefined)[] {
    // A mean may be of a rate that was made from the count outside maxp.
    const ofMeans = kind === 'mean' ? blanks.map(({ flags }) => flags.subarray(0, regions.count)) : [];
    return [singles, lonesByName.get(of ?? name), ...ofMeans];
  }

  /** `values` are by region, or by group and within that by region with all regions last. */
  function screened(figure: Shown, values: Float64Array, flags: (Uint8Array | undefined)[]) {
    const counts = blanks.filter((each) => isMadeFrom(figure, each)).map((each) => each.flags);
    const byRegion = union([...flags, ...blankRegions(figure)], regions.count);
    const inGroups =
      byRegion && Uint8Array.from(values, (_, cell) => byRegion[cell % (regions.count + 1)] ?? 0);
    const suppressed = union([inGroups, ...counts], values.length);
    const round =
      (secrecy.isStrict && roundingOf(figure, kept)) || (figure.kind === 'mean' ? withoutNoise : Number);
    return { suppressed, values: values.map((value, cell) => (suppressed?.[cell] ? NaN : round(value))) };
  }

  const figures = kept.map((figure) => {
    if (!isConfidential(figure)) return figure;
    // With its mean, a region's SSD tells the values of two areas.
    const always = figure.role === 'ssd' ? [new Uint8Array(regions.count).fill(1)] : [];
    const { suppressed, values } = screened(figure, figure.byRegion, always);
    return { ...figure, suppressed, byRegion: values };
  });
  const breakdown: Breakdown | undefined = table.breakdown && {
    ...table.breakdown,
    figures: table.breakdown.figures.filter(isKept).map((figure) => {
      if (!isConfidential(figure)) return figure;
      const { suppressed, values } = screened(figure, figure.byCell, []);
      // A comparison with a blank figure of the whole map would bound that figure.
      const rows = regions.count + 1;
      const isAgainstBlank = (cell: number) => suppressed?.[cell - (cell % rows) + regions.count];
      const byCell =
        figure.kind === 'compared'
          ? values.map((value, cell) => (isAgainstBlank(cell) ? NaN : value))
          : values;
      return { ...figure, suppressed, byCell };
    }),
  };

  const attributes = figures.filter(
    (figure) => isConfidential(figure) && table.attributes.some((each) => each.figure === figure.name),
  );
  const hidesScores = attributes.some((attribute) => ssdTells(attribute, model, solved));
  const suppression = blanks
    .filter(({ flags }) => flags.some((flag, cell) => flag && !singles?.[cell % (regions.count + 1)]))
    .map(({ column, threshold }) => ({ column, below: threshold }));
  const hasLoneValues = [...lonesByName.values()].some((flags) => flags?.includes(1));
  return {
    ...table,
    breakdown,
    figures: figures.map((figure) => (isConfidential(figure) ? { ...figure, byArea: undefined } : figure)),
    rules: table.rules.flatMap((rule) => shownRule(rule, figures, model)),
    attributes: table.attributes.map(({ varianceKept, ...attribute }) => ({
      ...attribute,
      varianceKept: hidesScores
        ? undefined
        : attributes.length > 0 && varianceKept
          ? withoutNoise(varianceKept)
          : varianceKept,
    })),
    scores: attributes.length > 0 ? shownScores(table.scores, hidesScores) : table.scores,
    faults: table.faults?.map((fault) => ({ ...fault, text: disclose(fault.text, secrecy) })),
    regionsOnly:
      secrecy.isStrict && kept.every((figure) => figure.sources.length === 0 || isConfidential(figure)),
    suppressed: secrecy.isStrict
      ? (union([singles, ...blanks.map(({ flags }) => flags)], regions.count) ??
        new Uint8Array(regions.count))
      : undefined,
    suppression,
    smallCounts: smallCountsShown(model, regions),
    notes: [
      ...suppression.map(
        ({ column, below }) =>
          `Figures made from ${column} are suppressed where it is under ${count(below)}, and in as many other places as keep those from being worked out. The two look alike.`,
      ),
      ...(singles ? ['A region of one area shows no figures, since they would be that area’s own.'] : []),
      ...(hasLoneValues ? ['A mean is blank where it would be one area’s own value.'] : []),
    ],
  };
}
