// Decides from a file's first rows by which columns its sums are kept apart.
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { arrayColumn, type Column, headingOf, requireColumn, type Table } from '../../table.js';
import type { AgeColumns } from '../ages/across.js';
import type { NumbersOf } from './by-point.js';
import { choosesRows } from '../rules.js';
import { isYearLike, mayBeYears } from '../settle/years.js';
import type { Axis, RecordOptions } from '../types.js';
import { mentionsAge } from '../words.js';
import { axesAmong, Labeller, type Profile, profileOf } from './axes.js';
import { needsOf } from './needs.js';

const ROWS_PROFILED = 40_000;

export interface Block {
  table: Table;
  /** Each row's area, or -1. */
  areas: Int32Array;
  ids?: Column;
  numbersOf: NumbersOf;
  rowsBefore: number;
}

export interface Plan {
  file: string;
  areaCount: number;
  counter?: string;
  summed: string[];
  /** The columns that may be axes. */
  spare: Column[];
  idColumn?: string;
  /** maxp wrote it, from the rows that were kept. */
  isOwn: boolean;
  /** The one column that is summed has a column for each age, which is read in its place. */
  across?: AgeColumns;
}

export interface AxisReader {
  axis: Axis;
  labeller: Labeller;
  /** Of `across`: the label of each of its columns. */
  labelByPart?: string[];
  /** Its rules drop rows as they are read. Other rules wait, since the rows that they drop may show what is a total. */
  isKeptByLabel?: boolean[];
}

export function axisReaders(first: Block, plan: Plan, options: RecordOptions): AxisReader[] {
  const { table } = first;
  const start = first.areas.findIndex((area) => area >= 0);
  const areas = first.areas.slice(0, start + ROWS_PROFILED);
  const isCounted = plan.summed.length === 0;
  const across = Object.entries(plan.across?.labelsByAxis ?? {});
  const profileByName = new Map<string, Profile>();
  for (const [name, labels] of across)
    profileByName.set(name, { column: arrayColumn(name, []), codes: areas.map((_, row) => row), labels });
  const profile = (name: string) =>
    profileByName.get(name) ??
    profileByName.set(name, profileOf(requireColumn(table, name), areas)).get(name)!;
  const columns = [...across.map(([name]) => ({ name })), ...plan.spare];
  const needs = needsOf({ ...plan, areas, columns, profileOf: profile, isCounted }, options);
  const own = plan.spare.map(({ name }) => name);
  const isYear = (name: string) =>
    own.includes(name) &&
    isYearLike(requireColumn(table, name)) &&
    mayBeYears(name, profile(name).labels, isCounted, table.rowCount);
  const needed = own.filter((name) => needs.has(name) || isYear(name));
  // A long file's first rows may all be of one state.
  const isOfMap = (name: string) => options.isOfAreas(name) && profile(name).labels?.length === 1;
  const others = isCounted ? [] : own.filter((name) => !needed.includes(name) && !isOfMap(name));
  const found = axesAmong(others.map(profile), needed.map(profile), areas).map(({ column }) => column.name);
  return [...across.map(([name]) => name), ...needed, ...found].map((name) => {
    const need = needs.get(name) ?? { isAge: false, rules: [] };
    const named = need.stratum ?? need.rules.at(0)?.column;
    const heading = say`column ${named === undefined ? headingOf(table, name) : ref.column(named)}`;
    const axis: Axis = { name, heading, labels: [], firstRows: [], mayBeYears: isYear(name), ...need };
    const labelByPart = plan.across?.labelsByAxis[name];
    const isEarly = isCounted || isYear(name) || !profile(name).labels;
    const filters = need.rules.some(choosesRows) && isEarly && !need.isAge && !mentionsAge(name);
    return {
      axis,
      labeller: new Labeller(axis),
      labelByPart,
      isKeptByLabel: filters ? [] : undefined,
    };
  });
}
