// Sums blocks of rows into a sheet, apart by every column that the job or the arithmetic needs.
import { decimalsOf } from '../../../solver/statistics/grid.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { checkLimit } from '../../limits.js';
import { arrayColumn, cellText, type Column, headingOf, requireColumn, type Table } from '../../table.js';
import type { AgeColumns } from '../ages/across.js';
import type { NumbersOf } from '../by-point.js';
import { choosesRows, isKept } from '../rules.js';
import { isYearLike, mayBeYears } from '../settle/years.js';
import type { Axis, Measure, RecordOptions, Sheet } from '../types.js';
import { mentionsAge } from '../words.js';
import { axesAmong, Labeller, MOST_LABELS, type Profile, profileOf } from './axes.js';
import { needsOf } from './needs.js';
import { Tally } from './tally.js';

const MOST_SLICES = 1_000_000;
const MOST_LOST_IDS = 200_000;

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

interface AxisReader {
  axis: Axis;
  labeller: Labeller;
  /** Of `across`: the label of each of its columns. */
  labelByPart?: string[];
  /** Its rules drop rows as they are read. Other rules wait, since the rows that they drop may show what is a total. */
  isKeptByLabel?: boolean[];
}

function axisReaders({ table, areas }: Block, plan: Plan, options: RecordOptions): AxisReader[] {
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
  const others = isCounted ? [] : own.filter((name) => !needed.includes(name) && !options.isOfAreas(name));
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

export class SheetReader {
  private readonly readers: AxisReader[];
  private readonly measures: Measure[];
  private readonly tally: Tally;

  constructor(
    first: Block,
    private readonly plan: Plan,
    options: RecordOptions,
  ) {
    const { counter, summed } = plan;
    this.readers = axisReaders(first, plan, options);
    this.measures = [...summed, ...(counter === undefined ? [] : [counter])].map((name, at) => ({
      name,
      use: options.useOf(name) ?? 'sum',
      isCounter: at === summed.length,
      places: 0,
      found: 0,
      lostById: new Map(),
    }));
    this.tally = new Tally(this.readers.length, this.measures.slice(0, summed.length), plan.areaCount);
  }

  add(block: Block): void {
    const { readers, plan } = this;
    const { table, rowsBefore } = block;
    // A row that found no area is still kept or not, and only then counts as lost.
    const everyRow = new Int32Array(table.rowCount);
    const isDropped = new Uint8Array(table.rowCount);
    const codes = readers.map(({ axis, labeller, labelByPart, isKeptByLabel }) => {
      if (labelByPart || (isSpare(axis) && axis.labels.length > MOST_LABELS)) return everyRow;
      const rows = isKeptByLabel ? everyRow : block.areas;
      const own = labeller.codesOf(requireColumn(table, axis.name), rows, rowsBefore);
      for (let row = 0; isKeptByLabel && row < own.length; row++)
        if (!(isKeptByLabel[own[row]] ??= isKept(axis.rules, axis.labels[own[row]]))) isDropped[row] = 1;
      return own;
    });
    const areas = block.areas.map((area, row) => (isDropped[row] ? -1 : area));
    (plan.across?.columns.map((name) => [name]) ?? [plan.summed]).forEach((names, part) => {
      const labels = readers.map(({ labeller, labelByPart }, at) =>
        labelByPart ? everyRow.slice().fill(labeller.codeOf(labelByPart[part], 1)) : codes[at],
      );
      const values = names.map(block.numbersOf);
      this.weigh(block, isDropped, values);
      this.tally.add(areas, labels, values);
    });
    checkLimit(plan.file, this.tally.slices.length, MOST_SLICES, 'combinations of ages, years and groups');
  }

  finish(): Sheet {
    const { file, areaCount, counter } = this.plan;
    const slices = this.tally.finish();
    for (const slice of counter === undefined ? [] : slices)
      slice.values.push(slice.rows ?? new Float64Array(slice.areas.length).fill(1));
    return { file, areaCount, axes: this.readers.map(({ axis }) => axis), measures: this.measures, slices };
  }

  private weigh({ areas, ids }: Block, isDropped: Uint8Array, values: Float64Array[]): void {
    this.measures.forEach((measure, at) => {
      const own = values.at(at);
      if (own) measure.places = Math.max(measure.places, decimalsOf(own));
      const { lostById } = measure;
      for (let row = 0; row < areas.length; row++) {
        if (isDropped[row]) continue;
        const size = own ? Math.abs(own[row]) || 0 : 1;
        if (areas[row] >= 0) {
          measure.found += size;
          continue;
        }
        let id = ids ? cellText(ids.cell(row)) : '';
        if (!lostById.has(id)) id = lostById.size < MOST_LOST_IDS ? [...id].join('') : '';
        lostById.set(id, (lostById.get(id) ?? 0) + size);
      }
    });
  }
}

const isSpare = ({ stratum, rules }: Axis): boolean => stratum === undefined && rules.length === 0;
