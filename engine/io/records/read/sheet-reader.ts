// Sums blocks of rows into a sheet, apart by every column that the job or the arithmetic needs.
import { decimalsOf } from '../../../solver/statistics/grid.js';
import { checkLimit } from '../../limits.js';
import { cellText, requireColumn } from '../../table.js';
import { isKept } from '../rules.js';
import type { Axis, Measure, RecordOptions, Sheet } from '../types.js';
import { MOST_LABELS } from './axes.js';
import { type AxisReader, axisReaders, type Block, type Plan } from './plan.js';
import { Tally } from './tally.js';

const MOST_SLICES = 1_000_000;
const MOST_LOST_IDS = 200_000;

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
