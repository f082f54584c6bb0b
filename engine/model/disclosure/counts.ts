// Which counts are suppressed, under what thresholds, and which other columns would give them away.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Job } from '../../job/job.js';
import { figuresOf } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Columns } from '../columns/columns.js';
import type { Expression } from '../columns/expression.js';
import { cannotHold, refuseToShow, shownValues } from './conflicts.js';
import { isMultipleOf } from './multiples.js';
import { isOfRecords, isRevealed, type Secrecy } from './secrecy.js';
import { findSums, type Sum } from './sums.js';

/** That of the National Center for Health Statistics and most cancer registries. */
export const USUAL_THRESHOLD = 16;

export interface Count {
  column: string;
  threshold: number;
  /** Over the input areas. NaN is missing. */
  values: Float64Array;
  /** The columns that are blank wherever it is: itself, its multiples, and those that `--derive` ties to it other than by a sum. */
  kin: string[];
  /** If `--derive` makes it by adding and subtracting: those columns, each with its sign. */
  terms?: [string, number][];
}

/** Counts that are suppressed as one problem, since sums tie them together. */
export interface Family {
  counts: Count[];
  sums: Sum[];
}

/** The columns that the figures are made from. */
export interface Uses {
  all: string[];
  /** Of rates, and not of survey estimates. */
  numerators: string[];
  denominators: string[];
}

export function usesOf(statistics: Statistic[], otherColumns: string[]): Uses {
  const noRegions = {
    groupByArea: new Int32Array(statistics[0]?.columns[0]?.length ?? 0).fill(-1),
    count: 0,
  };
  const rates = statistics
    .filter(({ roles }) => !roles.includes('margin'))
    .flatMap((statistic) => figuresOf(statistic, noRegions))
    .filter(({ kind }) => kind === 'rate');
  return {
    all: [...new Set([...statistics.flatMap(({ names }) => names), ...otherColumns])],
    numerators: rates.map(({ sources }) => sources[0]),
    denominators: rates.map(({ sources }) => sources[1]),
  };
}

const isNegative = (value: number) => value < 0;

function termsOf(expression: Expression, sign: number): [string, number][] | undefined {
  if ('column' in expression) return [[expression.column, sign]];
  if (!('operator' in expression) || !['+', '-'].includes(expression.operator)) return undefined;
  const [left, right] = [
    termsOf(expression.left, sign),
    termsOf(expression.right, expression.operator === '+' ? sign : -sign),
  ];
  return left && right && [...left, ...right];
}

/** The signs of a column that `--derive` makes by adding and subtracting counts, and of those counts. */
function statedSum(name: string, columns: Columns): Map<string, number> | undefined {
  const expression = columns.expressionOf(name);
  const terms = expression && !('text' in expression) ? termsOf(expression, -1) : undefined;
  if (
    !terms ||
    columns.inputsOf(name).some((part) => part === name || columns.numbers(part).some(isNegative))
  )
    return undefined;
  const sum = new Map([[name, 1]]);
  for (const [written, sign] of terms) {
    const part = columns.resolve(written, ref.option('derive'));
    sum.set(part, (sum.get(part) ?? 0) + sign);
  }
  return sum;
}

function askedThresholds(job: Job, columns: Columns, secrecy: Secrecy): Map<string, number> {
  const entries = Object.entries(job.suppress).map(([name, threshold]): [string, number] => {
    const option = ref.setting('suppress', name, threshold);
    const column = columns.resolve(name, option);
    if (columns.numbers(column).some(isNegative)) {
      throw new InputError(
        'negative-values',
        say`${option}: ${ref.column(column)} has negative values, so it is no count. If they are codes for a
          missing value, name them with ${ref.option('noData')}.`,
      );
    }
    if (isRevealed(secrecy, column)) throw cannotHold(option, ref.option('reveal'), column);
    return [column, threshold];
  });
  return new Map(entries);
}

/** The columns of records that the figures are made from, unless they cannot be counts. */
export const countsOfRecords = ({ all }: Uses, columns: Columns, secrecy: Secrecy): string[] =>
  [...new Set(all.flatMap((name) => columns.lineOf(name, (member) => !isRevealed(secrecy, member))))].filter(
    (name) =>
      isOfRecords(secrecy, name) &&
      !isRevealed(secrecy, name) &&
      (!columns.expressionOf(name) || columns.inputsOf(name).includes(name)) &&
      !columns.numbers(name).some(isNegative),
  );

const revealedCounts = (job: Job, columns: Columns) =>
  job.reveal
    .map((name) => columns.resolve(name, ref.option('reveal', name)))
    .map((name) => [name, shownValues(name, columns)] as const)
    .filter(
      ([name, values]) =>
        !columns.expressionOf(name) &&
        2 * values.filter((value) => value >= 0).length > values.length &&
        !values.some(isNegative),
    );

/** Gives the counts that are tied by sums to a suppressed one the highest threshold among those, unless they have their own. */
function spread(thresholds: Map<string, number>, sums: Map<string, number>[]): string[][] {
  const families: string[][] = [];
  for (const first of [...thresholds.keys()]) {
    if (families.some((family) => family.includes(first))) continue;
    const family = new Set([first]);
    for (const member of family)
      for (const sum of sums) if (sum.has(member)) sum.forEach((_, other) => family.add(other));
    const highest = Math.max(...[...family].map((member) => thresholds.get(member) ?? 0));
    for (const member of family) thresholds.set(member, thresholds.get(member) ?? highest);
    families.push([...family]);
  }
  return families;
}

export function readFamilies(job: Job, uses: Uses, columns: Columns, secrecy: Secrecy): Family[] {
  if (!secrecy.isStrict) return [];
  const isHidden = (name: string) => !isRevealed(secrecy, name);
  const canBeCount = (name: string) => !columns.numbers(name).some(isNegative);
  // One that is computed from records in another way is blank wherever they are.
  const needsOwnRule = (name: string) =>
    isHidden(name) &&
    canBeCount(name) &&
    (!isOfRecords(secrecy, name) || statedSum(name, columns) !== undefined);
  const thresholds = askedThresholds(job, columns, secrecy);
  refuseToShow(job, columns, (name) => statedSum(name, columns) !== undefined);
  // Each year's column of that name is the same kind of count.
  const inUse = uses.all.flatMap((name) => columns.lineOf(name)).filter(isHidden);
  for (const [column, threshold] of [...thresholds])
    for (const other of columns.namesakesOf(column))
      if (inUse.includes(other) && !thresholds.has(other)) thresholds.set(other, threshold);
  const byDefault = job.public
    ? [...countsOfRecords(uses, columns, secrecy), ...uses.numerators.filter(needsOwnRule)]
    : [];
  if (thresholds.size + byDefault.length === 0) return [];

  const stated = new Map<string, Map<string, number>>();
  const seeds = new Set([...thresholds.keys(), ...byDefault]);
  for (const name of seeds) {
    const sum = isHidden(name) ? statedSum(name, columns) : undefined;
    if (sum) stated.set(name, sum);
    sum?.forEach((_, part) => seeds.add(part));
  }
  const others = uses.all
    .flatMap((name) => columns.lineOf(name))
    .filter((name) => !columns.expressionOf(name) && canBeCount(name));
  const searched = [...new Set([...seeds, ...others])].filter((name) => !stated.has(name));
  const valuesByName = new Map([
    ...revealedCounts(job, columns),
    ...searched.map((name) => [name, columns.numbers(name)] as const),
  ]);
  const names = [...valuesByName.keys()];
  const shown = findSums([...valuesByName.values()]).map((sum) =>
    sum.map(([at, sign]) => [names[at], sign] as const),
  );
  // A revealed column is known to all, so the rest of its sum is too.
  const sums = [...stated.values(), ...shown].map(
    (sum) => new Map([...sum].filter(([name]) => isHidden(name))),
  );

  // The parts of a sum that the job suppresses take its threshold, and not the default.
  spread(thresholds, sums);
  for (const name of byDefault) thresholds.set(name, thresholds.get(name) ?? USUAL_THRESHOLD);
  const line = (name: string) =>
    columns.lineOf(name, (member) => isHidden(member) && !stated.has(member)).filter(isHidden);
  /** In columns that are not sums themselves. */
  const termsIn = (name: string): [string, number][] =>
    [...(stated.get(name) ?? [])].flatMap(([part, sign]): [string, number][] => {
      if (part === name) return [];
      return (stated.has(part) ? termsIn(part) : [[part, 1] as const]).map(([column, times]) => [
        column,
        -sign * times,
      ]);
    });
  function kinOf(name: string, family: string[]): string[] {
    const isMultiple = (other: string) =>
      isHidden(other) &&
      !family.includes(other) &&
      isMultipleOf(columns.numbers(name), columns.numbers(other));
    const own = [...line(name), ...[...new Set(others)].filter(isMultiple)];
    return [
      ...new Set([
        ...own,
        ...Object.keys(job.derive).filter((other) => line(other).some((member) => own.includes(member))),
      ]),
    ];
  }
  return spread(thresholds, sums).map((family) => ({
    counts: family.map((column) => ({
      column,
      threshold: thresholds.get(column)!,
      values: columns.numbers(column),
      kin: kinOf(column, family),
      terms: stated.has(column) ? termsIn(column) : undefined,
    })),
    sums: sums
      .filter((sum) => family.some((member) => sum.has(member)))
      .map((sum) => [...sum].map(([name, sign]) => [family.indexOf(name), sign])),
  }));
}
