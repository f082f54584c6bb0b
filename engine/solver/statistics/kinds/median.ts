// A median from counts in bins, by linear interpolation, with the Census Bureau's margin for it.
import { type Figure, precisionOf } from '../figure.js';
import { type Grouping, sumBy } from '../grouping.js';
import type { UnlimitedType } from '../statistic-type.js';
import type { Statistic } from '../statistic.js';
import { MARGIN_90 } from '../survey.js';
import { columnsNamed, expandRanges, type Reading, type Source } from '../syntax.js';

interface MedianSettings {
  /** Each bin's lower edge and, unless the last bin is open, its upper one. */
  edges: number[];
  /** Without one there is no margin. */
  designFactor?: number;
  /** The percentage of the population that was sampled. */
  sampled: number;
}

/** As for the 5-year tables of the American Community Survey. */
const SAMPLED = 12.5;
const SETTING = /^\s*(df|sampled)\s*=(.*)$/i;

const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text));

function read(text: string, source: Source): Reading<MedianSettings> | undefined {
  const parts = text.split(',');
  const given: { df?: number; sampled: number } = { sampled: SAMPLED };
  for (let found; (found = SETTING.exec(parts.at(-1) ?? '')); parts.pop())
    given[found[1].toLowerCase() as keyof typeof given] = numberIn(found[2]);
  const { df: designFactor, sampled } = given;
  const isFactor = designFactor === undefined || (designFactor > 0 && designFactor < Infinity);
  if (!(isFactor && sampled > 0 && sampled <= 100)) return undefined;

  for (let first = 1; first < parts.length - 1; first++) {
    const edges = parts.slice(first).map(numberIn);
    if (!edges.every((edge, at) => Number.isFinite(edge) && (at === 0 || edge > edges[at - 1]))) continue;
    const list = expandRanges(parts.slice(0, first).join());
    const names =
      source.split(list, ','.repeat(edges.length - 1)) ?? source.split(list, ','.repeat(edges.length - 2));
    if (!names) continue;
    const roles = names.map(() => 'count' as const);
    const label = `median(${names[0]}..${names.at(-1)})`;
    return { label, ...columnsNamed(names, roles, source), settings: { edges, designFactor, sampled } };
  }
  return undefined;
}

/** The value below which `rank` of the counts lie; Infinity if that is in an open last bin. */
function quantile(counts: number[], edges: number[], rank: number): number {
  for (let bin = 0, below = 0; bin < counts.length; below += counts[bin++]) {
    if (counts[bin] === 0 || below + counts[bin] < rank) continue;
    if (bin + 1 === edges.length) return Infinity;
    return edges[bin] + ((rank - below) / counts[bin]) * (edges[bin + 1] - edges[bin]);
  }
  return NaN;
}

function mediansBy({ columns, settings }: Statistic<MedianSettings>, grouping: Grouping) {
  const { edges, designFactor = NaN, sampled } = settings;
  const sums = columns.map((values) => sumBy(values, grouping));
  const [medians, margins, isOpen] = [0, 1, 2].map(() => new Float64Array(grouping.count).fill(NaN));
  for (let group = 0; group < grouping.count; group++) {
    const counts = sums.map((byGroup) => byGroup[group]);
    const base = counts.reduce((sum, count) => sum + count);
    if (!(base > 0)) continue;
    const atShare = (share: number) => quantile(counts, edges, share * base);
    medians[group] = Math.min(atShare(0.5), edges[edges.length - 1]);
    isOpen[group] = Number(atShare(0.5) === Infinity);
    const error = designFactor * 0.5 * Math.sqrt((100 - sampled) / (sampled * base));
    const width = error <= 0.5 ? atShare(0.5 + error) - atShare(0.5 - error) : NaN;
    if (width < Infinity) margins[group] = (MARGIN_90 * width) / 2;
  }
  return { medians, margins, isOpen };
}

/** What the bins' names have in common, such as `B19001` or `income`. */
function stemOf(names: string[]): string {
  let stem = names[0];
  while (!names.every((name) => name.startsWith(stem))) stem = stem.slice(0, -1);
  return stem.replace(/[\s_.-]+\d*$|(?<=\p{L}{2})\d+$/u, '') || names[0];
}

export const median: UnlimitedType<MedianSettings> = {
  limitedBy: 'nothing',
  instead: () => 'Its margin narrows as its bins fill, so put a floor on their total.',
  forms: [
    {
      call: 'median',
      usage: 'median(BIN,BIN,…,EDGE,EDGE,…[,df=1.3][,sampled=12.5]) with a rising lower edge for each bin',
      read,
    },
  ],
  caution: ({ label, settings }) =>
    settings.designFactor === undefined
      ? `${label} has no design factor, so its margin is left empty. Add the one that the survey publishes, such as df=1.3.`
      : undefined,
  evaluate: (statistic, grouping) => mediansBy(statistic, grouping).medians,
  figures(statistic, regions) {
    const { names, settings } = statistic;
    const { medians, margins, isOpen } = mediansBy(statistic, regions);
    const stem = stemOf(names);
    const figure: Figure = {
      name: `median_${stem}`,
      label: `Median ${stem}`,
      kind: 'median',
      values: medians,
      sources: names,
      main: true,
    };
    const openness = settings.edges.length === names.length ? [precisionOf(figure, 'open', isOpen)] : [];
    return [figure, precisionOf(figure, 'margin', margins), ...openness];
  },
};
