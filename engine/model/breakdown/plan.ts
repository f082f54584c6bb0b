// What the model keeps of the records, so that the table can be made for any partition.
import type { Dataset } from '../../io/dataset.js';
import type { Cube, Dimension } from '../../io/records/cube.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { count } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { AgeSetting } from '../rates/strata.js';

/** Listed in docs/reference/records.md. */
const MOST_GROUPS = 20_000;
const MOST_ROWS = 1_000_000;
/** A row takes longer to protect the more combinations there are, so this limits their product. */
const MOST_SUPPRESSED = 150_000_000;

/** Its columns run over all input areas. */
export interface BreakdownPlan extends Pick<AgeSetting, 'rows' | 'standard'> {
  dimensions: Dimension[];
  /** For each dimension, 0 for `All` or the position of one of its groups from 1. */
  groups: number[][];
  cubes: Cube[];
  /** The other columns that the statistics read. */
  columns: { name: string; values: Float64Array }[];
  /** Flags the job's statistics that read records, and so differ between groups. */
  readsRecords: boolean[];
  /** With only the `derive` and `fill` that they need. */
  job: Job;
}

export function readPlan(
  stats: Statistic[],
  { columns, rows, standard }: AgeSetting,
  { job, dataset }: { job: Job; dataset: Dataset },
): Omit<BreakdownPlan, 'groups'> | undefined {
  const { cubes = [], dimensions = [] } = dataset.records ?? {};
  if (dimensions.length === 0) return undefined;
  const readsRecords = stats.map(({ names }) => names.some((name) => columns.cubesIn(name).length > 0));
  if (!readsRecords.includes(true))
    throw new InputError(
      'bad-option',
      say`${ref.option('by')} breaks down the figures of ${ref.option('stat')}, and none is made from the records.
        Add one, as in ${ref.option('stat', 'rate(cases,people)')}.`,
    );
  const names = new Set(
    stats.flatMap((stat, at) => (readsRecords[at] ? stat.names.flatMap((name) => columns.lineOf(name)) : [])),
  );
  const needed = <T>(values: Record<string, T>) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => names.has(columns.find(name) ?? name)));
  const plain = [...names].filter(
    (name) => dataset.find(name) && !cubes.some((cube) => cube.name === dataset.find(name)),
  );
  return {
    dimensions,
    cubes,
    columns: plain.map((name) => ({ name, values: dataset.numbers(name) })),
    readsRecords,
    job: { ...job, derive: needed(job.derive), fill: needed(job.fill) },
    rows,
    standard,
  };
}

function overLimit(what: string, limit: number): InputError {
  return new InputError(
    'over-limit',
    say`${ref.option('by')} would make more than ${count(limit)} ${what}, which is the limit. Break down by
      fewer columns, or list fewer groups.`,
  );
}

function mostRows(groups: number, isSuppressed: boolean): [number, string] {
  const protectable = Math.floor(MOST_SUPPRESSED / groups);
  return isSuppressed && protectable < MOST_ROWS
    ? [protectable, `rows to suppress in ${count(groups)} combinations of groups`]
    : [MOST_ROWS, 'rows of table.csv'];
}

/** Adds the combinations of groups that have a case in these areas, which make at most `regions` regions. */
export function withGroups(
  plan: Omit<BreakdownPlan, 'groups'>,
  stats: Statistic[],
  areas: Int32Array,
  { regions, isSuppressed }: { regions: number; isSuppressed: boolean },
): BreakdownPlan {
  const { dimensions, cubes } = plan;
  const isSolved = new Uint8Array(cubes[0].areaCount);
  for (const area of areas) isSolved[area] = 1;
  // The cases say which combinations there are, since the people serve every site. Of several, the most divided do.
  const rankOf = ({ name, isPeople, layers }: Cube) => {
    const divisions = dimensions.filter((_, at) => layers.some(({ classes }) => classes[at] >= 0)).length;
    const isShown = stats.some(({ names }) => names.includes(name));
    return divisions && 4 * divisions + 2 * Number(!isPeople) + Number(isShown);
  };
  const best = Math.max(...cubes.map(rankOf));
  const optionsByClass = dimensions.map(({ groups, samples }) =>
    samples.map((_, own) => [
      0,
      ...groups.flatMap(({ classes }, at) => (classes.includes(own) ? at + 1 : [])),
    ]),
  );
  const all = dimensions.map(() => 0);
  const groupByKey = new Map([[all.join(), all]]);
  const seen = new Set<string>();
  for (const { classes, areas: own } of cubes
    .filter((cube) => rankOf(cube) === best)
    .flatMap(({ layers }) => layers)) {
    if (seen.has(classes.join()) || !own.some((area) => isSolved[area])) continue;
    seen.add(classes.join());
    let groups: number[][] = [[]];
    for (const [at, { groups: listed }] of dimensions.entries()) {
      const options = optionsByClass[at][classes[at]] ?? [...listed.keys(), listed.length];
      if (groups.length * options.length > MOST_GROUPS)
        throw overLimit('combinations of groups', MOST_GROUPS);
      groups = groups.flatMap((start) => options.map((option) => [...start, option]));
    }
    for (const group of groups) groupByKey.set(group.join(), group);
    if (groupByKey.size > MOST_GROUPS) throw overLimit('combinations of groups', MOST_GROUPS);
  }
  const [most, what] = mostRows(groupByKey.size, isSuppressed);
  if (groupByKey.size * (regions + 1) > most) throw overLimit(what, most);
  const inOrder = (a: number[], b: number[]) => a.map((own, at) => own - b[at]).find(Boolean) ?? 0;
  return { ...plan, groups: [...groupByKey.values()].sort(inOrder) };
}

/** Whether rows of these classes lie in the group. A file without a dimension's column serves all its groups. */
export const liesIn = (classes: number[], group: number[], dimensions: Dimension[]): boolean =>
  group.every(
    (own, at) => own === 0 || classes[at] < 0 || dimensions[at].groups[own - 1].classes.includes(classes[at]),
  );
