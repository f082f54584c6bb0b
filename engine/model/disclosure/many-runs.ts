// A sweep's regions overlap in every way, so their sums are equations enough to give each area's value, and no choice of
// blanks helps. A sweep therefore shows no confidential figure at all.
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { isColumnSum } from '../../solver/statistics/index.js';
import type { FigureTable } from '../figures/table.js';
import type { Model } from '../types.js';
import { mayTell } from './secrecy.js';

/** Regions lie just above their floors, so borders alone are rough equations too. This many are for comparing by eye. */
const MOST_CONFIDENTIAL_RUNS = 12;

export interface ManyRuns {
  values: number[];
  variesLimit: boolean;
  needsStats: boolean;
}

const refusal = (text: ReturnType<typeof say>) => new InputError('sweep-discloses', text);

/** Where borders change from one value of a limit to the next, some count lies between the two. */
function checkVariedLimit({ limits, secrecy }: Model, { values }: ManyRuns): void {
  const least = values.reduce((a, b) => Math.min(a, b));
  for (const { column, kin, threshold } of secrecy.suppressions.flatMap(({ counts }) => counts)) {
    const tells = limits.some(
      ({ value, statistic }) =>
        values.includes(value) &&
        statistic.names.some((name) => kin.includes(name)) &&
        (!isColumnSum(statistic) || least < threshold),
    );
    if (tells)
      throw refusal(say`Varying this limit would tell where ${ref.column(column)} is under ${threshold}, and by how
        much. Vary a limit on its sum from ${threshold} up, or another option.`);
  }
}

/** Refuses a sweep whose runs would together tell what one keeps out, and says which figures are left out. */
export function checkManyRuns(model: Model, runs: ManyRuns, log: Log): void {
  const { secrecy, limits, stats, attributes, weightBy, target } = model;
  const confidential = (names: string[]) => [...new Set(names)].filter((name) => !mayTell(secrecy, [name]));
  const steering = confidential([
    ...[...limits, ...(target ? [target] : [])].flatMap(({ statistic }) => statistic.names),
    ...attributes.flatMap(({ name, sources = [name] }) => sources),
    ...(weightBy === undefined ? [] : [weightBy]),
  ]);
  const asked = confidential(stats.flatMap(({ names }) => names));
  const listed = (names: string[]) => ref.some(names.map(ref.column));
  const remedy = say`If the files stay with you, or a column is no secret, name it in ${ref.option('reveal')}`;

  if (runs.variesLimit && runs.values.length > 1) checkVariedLimit(model, runs);
  if (secrecy.isStrict && steering.length > 0 && runs.values.length > MOST_CONFIDENTIAL_RUNS)
    throw refusal(say`The regions follow ${listed(steering)}, so the borders of many runs would give areas' values
      away. Give at most ${MOST_CONFIDENTIAL_RUNS} values. ${remedy}.`);
  const why = say`sums over many partitions would give each area's ${listed([...new Set([...asked, ...steering])])} away`;
  if (asked.length > 0 && runs.needsStats)
    throw refusal(
      say`A sweep cannot write this ${ref.option('stat')}: ${why}. ${remedy}. Or publish one run.`,
    );
  if (asked.length + steering.length > 0)
    log[asked.length > 0 ? 'warn' : 'note'](
      'sweep-withholds',
      say`regions.csv lacks the confidential figures, as ${why}. ${remedy}.`,
    );
}

/** One run's table, with only what may stand beside any other's. */
export const acrossRuns = (table: FigureTable, { secrecy }: Model): FigureTable => ({
  ...table,
  figures: table.figures.filter(({ sources }) => mayTell(secrecy, sources)),
  breakdown: table.breakdown?.figures.every(({ sources }) => mayTell(secrecy, sources))
    ? table.breakdown
    : undefined,
  suppressed: undefined,
});
