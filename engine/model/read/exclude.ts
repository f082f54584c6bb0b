// The areas that a rule of --exclude or --keep names: `COL=V,V`, or `@FILE` for a list of ids.
import { InputError } from '../../messages/errors.js';
import { where } from '../../solver/statistics/grouping.js';
import { isCodeColumn } from '../../io/ids/code-columns.js';
import { matchIds } from '../../io/index.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import type { LeftOutRows } from './roster.js';
import type { Model, ModelInput } from '../types.js';
import { straysAmong } from '../../io/ids/evidence.js';
import { isChosen, keysOf, splitChoices, valueKey } from '../../io/values/choice.js';
import { nearestName } from '../../messages/suggest.js';

interface Selection {
  /** Undefined for a rule about ids. */
  column?: string;
  rows: Int32Array;
}

const asNumber = (text: string): number => (/^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN);

/** Values match in any letter case, and 1 finds 001. But of ids and numbers, one that is spelt just so is the only match. */
function matchValues(list: string, cells: string[], areIds: boolean) {
  const present = new Set(cells);
  const matched = new Set<string>();
  let cellsByKey: Map<string, string[]> | undefined;
  function alike(value: string): string[] {
    if (present.has(value) && (areIds || Number.isFinite(asNumber(value)))) return [value];
    if (value.includes('..')) return [...present].filter((cell) => isChosen(cell, value));
    if (!cellsByKey) {
      cellsByKey = new Map();
      for (const cell of present)
        for (const key of keysOf(cell)) cellsByKey.set(key, [...(cellsByKey.get(key) ?? []), cell]);
    }
    return cellsByKey.get(valueKey(value)) ?? [];
  }
  const choices = list.includes(',')
    ? splitChoices(
        list,
        [...present].filter((cell) => cell.includes(',')),
      )
    : [list.trim()];
  const unmatched = choices.filter((value) => alike(value).map((cell) => matched.add(cell)).length === 0);
  return { matched, unmatched };
}

function byValues(rule: string, context: Text, columns: Columns, { dataset, log }: ModelInput): Selection {
  const signs = [...rule.matchAll(/=/g)].map(({ index }) => index);
  if (signs.length === 0)
    throw new InputError('bad-option', say`${context}: write COL=VALUE,VALUE, or @FILE for a list of ids.`);
  const sign = signs.findLast((at) => columns.find(rule.slice(0, at)) !== undefined) ?? signs[0];
  const name = rule.slice(0, sign);
  const byId = name === 'id' && columns.find(name) === undefined;
  const column = byId ? undefined : columns.resolve(name, context);
  const cells = column === undefined ? dataset.ids : columns.text(column);

  const areIds = column === undefined || column === dataset.idColumn;
  const { matched, unmatched } = matchValues(rule.slice(sign + 1), cells, areIds);
  const finding = say`${context}: no area has ${ref.some(unmatched.map(ref.value))}.`;
  // It is normal for no area to match 0 or an empty value. But a word or a code that none has may be a typing error.
  const isAmount = (value: string) => !areIds && /^[-+.\d]+$/.test(value) && isMeasured(column, columns);
  const slip = unmatched.find((value) => value !== '' && !isAmount(value) && !/^(true|false)$/i.test(value));
  if (slip !== undefined) {
    const meant = areIds ? undefined : nearestName(slip, new Set(cells));
    const hint =
      meant === undefined ? '' : ref.secret({ columns: [column!] }, say` Did you mean ${ref.value(meant)}?`);
    log.doubt('unmatched-value', column ?? name, {
      finding,
      remedy: say`Correct it, or take it out.${hint}`,
      reading: 'go on without it',
    });
  } else if (unmatched.length > 0) log.warn('unmatched-value', finding);
  const rows = where(cells.length, (row) => matched.has(cells[row]));
  return { column: column === dataset.idColumn ? undefined : column, rows };
}

/** The file has an id per line, or is a table with the id column or with ids first. A header is optional. */
function byList(table: string[][], file: string, context: Text, { dataset, log }: ModelInput): Selection {
  const idNames = ['id', dataset.idColumn?.toLowerCase()];
  const named = (table[0] ?? []).findIndex((cell) => idNames.includes(cell.trim().toLowerCase()));
  const cells =
    table.length === 1 && named < 0 ? table[0] : table.map((row) => row[Math.max(named, 0)] ?? '');
  const listed = [...new Set(cells.slice(named < 0 ? 0 : 1).map((cell) => cell.trim()))].filter(Boolean);

  const positionByRow = matchIds(dataset.ids, listed);
  const used = new Set(positionByRow);
  const unknown = listed.filter((_, position) => !used.has(position));
  const finding = say`${context}: ${ref.file(dataset.name)} lacks ${counted(unknown.length, 'listed id')}:
    ${ref.ids(unknown, 20)}.`;
  if (
    unknown.length > 0 &&
    (unknown.length === listed.length || straysAmong(unknown, dataset.ids).length > 0)
  )
    log.doubt('unmatched-rows', file, {
      finding,
      remedy: 'Correct them, or take them out.',
      reading: 'pass over them',
    });
  else if (unknown.length > 0) log.warn('unmatched-ids', finding);
  return { rows: where(positionByRow.length, (row) => positionByRow[row] >= 0) };
}

function select(field: 'keep' | 'exclude', rule: string, columns: Columns, input: ModelInput): Selection {
  const table = rule.startsWith('@') ? input.tableByFile?.get(rule.slice(1)) : undefined;
  const context = ref.option(field, rule);
  return table ? byList(table, rule.slice(1), context, input) : byValues(rule, context, columns, input);
}

/** The files of ids that the job's rules name. A column's name may start with @ too. */
export function listFilesOf({ job, dataset }: Pick<ModelInput, 'job' | 'dataset'>): string[] {
  const isColumn = (name: string) => dataset.find(name) !== undefined || Object.hasOwn(job.derive, name);
  return [...job.exclude, ...job.keep]
    .filter((rule) => rule.startsWith('@') && !(rule.includes('=') && isColumn(rule.split('=')[0])))
    .map((rule) => rule.slice(1));
}

/** Without those that have chosen rows of the records, by a column that the areas do not have. */
const ofAreas = (rules: string[], columns: Columns, { dataset }: ModelInput): string[] =>
  rules.filter((rule) => !dataset.records?.rules.includes(rule) || columns.find(rule.split('=')[0].trim()));

/** Of the rules of --keep about one column, an area must meet any. It must do so for every column. */
function notKept(columns: Columns, input: ModelInput): (Selection & { rules: string[] })[] {
  const keptByColumn = new Map<string | undefined, { isKept: Uint8Array; rules: string[] }>();
  for (const rule of ofAreas(input.job.keep, columns, input)) {
    const { column, rows } = select('keep', rule, columns, input);
    const kept = keptByColumn.get(column) ?? { isKept: new Uint8Array(columns.rows), rules: [] };
    for (const row of rows) kept.isKept[row] = 1;
    kept.rules.push(rule);
    keptByColumn.set(column, kept);
  }
  return [...keptByColumn].map(([column, { isKept, rules }]) => ({
    column,
    rows: where(columns.rows, (row) => isKept[row] === 0),
    rules,
  }));
}

function isMeasured(column: string, columns: Columns): boolean {
  const cells = columns.text(column);
  return cells.some((cell) => Number.isFinite(asNumber(cell))) && !isCodeColumn(column, cells);
}

/** The input rows that --exclude and --keep leave out, and why. */
export function exclusions(
  columns: Columns,
  input: ModelInput,
): { leftOut: LeftOutRows[] } & Pick<Model, 'excludedByIds'> {
  const { job, dataset } = input;
  const excluded = ofAreas(job.exclude, columns, input).map((rule) => ({
    rule,
    ...select('exclude', rule, columns, input),
  }));
  const byIds = (rows: Int32Array) =>
    rows.length === 0
      ? []
      : [`${dataset.idColumn ?? 'id'}=${Array.from(rows, (row) => dataset.ids[row]).join()}`];
  return {
    leftOut: [
      ...notKept(columns, input).map((found) => ({
        ...found,
        reason: `not kept by ${found.rules.join(' or ')}`,
        isNotKept: true,
      })),
      ...excluded.map((found) => ({ ...found, reason: `excluded by ${found.rule}`, isNotKept: false })),
    ].map(({ column, reason, ...found }) => ({
      ...found,
      reason: ref.secret(column === undefined ? {} : { columns: [column] }, reason, 'excluded'),
    })),
    excludedByIds: excluded.flatMap(({ rule, rows, column }) =>
      column !== undefined && isMeasured(column, columns) ? { rule, column, byIds: byIds(rows) } : [],
    ),
  };
}
