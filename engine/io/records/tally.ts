// The running sums of one file of records, by area and age band.
import { decimalsOf, roundToDecimals } from '../../solver/statistics/grid.js';
import { InputError } from '../../messages/errors.js';
import { count } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { checkLimit, LIMITS } from '../limits.js';
import { cellText, type Column } from '../table.js';
import { areDottedBands, type Band, bandName, coarsest, readAge, withoutSharedEnds } from './age-bands.js';
import { addInto, type Strata, sumsIn } from './strata.js';

/** A column of the records, summed by area. */
export interface Sums {
  name: string;
  /** Undefined if its file has no strata. */
  strata?: Strata;
  /** The sums of the rows that are in no band. */
  rest: Float64Array;
  /** The decimal places of its values, to which sums are rounded so that the rows' order makes no difference. */
  places: number;
}

/** Slots that are no band. */
export const [TOTAL_ROW, NO_BAND] = [-1, 0];

/** Gives each age band a slot, from 1, as it turns up. */
export class BandSlots {
  readonly bands: Band[] = [];
  private readonly slotByName = new Map<string, number>();
  private dotted?: boolean;

  constructor(private readonly file: string) {}

  /** The slot of each row that has an area. `rowsBefore` places the block in its file. */
  slotsOf(column: Column, areas: Int32Array, rowsBefore: number): Int32Array {
    const labels = Array.from(areas, (area, row) => (area < 0 ? '' : cellText(column.cell(row))));
    const slotByLabel = new Map<string, number>();
    const distinct = new Set(labels);
    if (distinct.size > Number(distinct.has(''))) this.dotted ??= areDottedBands(distinct);
    for (const label of distinct) {
      const age = readAge(label, this.dotted ?? false);
      if (age === undefined) {
        throw new InputError(
          'not-an-age',
          say`Column ${ref.column(column.name)} of ${ref.file(this.file)} is not an age in row
            ${count(rowsBefore + labels.indexOf(label) + 1)} of its data. Write years or bands, as in 37,
            0-4, Under 40 or 85+, and leave an unknown age empty. A spreadsheet may have turned 5-9 into a
            date.`,
        );
      }
      slotByLabel.set(label, age === 'total' ? TOTAL_ROW : age === 'unknown' ? NO_BAND : this.slotOf(age));
    }
    return areas.map((_, row) => slotByLabel.get(labels[row]) ?? NO_BAND);
  }

  private slotOf(band: Band): number {
    const name = bandName(band);
    if (!this.slotByName.has(name)) this.slotByName.set(name, this.bands.push(band));
    return this.slotByName.get(name) ?? NO_BAND;
  }
}

export class Tally {
  /** Rows with a negative value. */
  negatives = 0;
  private places = 0;
  private readonly sumsBySlot: Float64Array[] = [];

  constructor(
    readonly name: string,
    private readonly areaCount: number,
    private readonly file: string,
  ) {}

  /** Without `values`, it counts the rows. A missing value makes its area's sum missing. */
  add(areas: Int32Array, slots: Int32Array, values?: Float64Array): void {
    if (values) this.places = Math.max(this.places, decimalsOf(values));
    for (let row = 0; row < areas.length; row++) {
      if (areas[row] < 0 || slots[row] === TOTAL_ROW) continue;
      const value = values ? values[row] : 1;
      if (value < 0) this.negatives++;
      (this.sumsBySlot[slots[row]] ?? this.open(slots[row]))[areas[row]] += value;
    }
  }

  finish(slots?: BandSlots): Sums {
    const { name, places, sumsBySlot } = this;
    const sumsOf = (slot: number) => roundToDecimals(sumsBySlot[slot] ?? this.open(slot), places);
    const strata = slots && {
      bands: withoutSharedEnds(slots.bands),
      columns: slots.bands.map((_, at) => sumsOf(at + 1)),
    };
    return { name, places, rest: sumsOf(NO_BAND), strata };
  }

  private open(slot: number): Float64Array {
    checkLimit(this.file, slot * this.areaCount, LIMITS.cells, 'pairs of an area and an age band');
    return (this.sumsBySlot[slot] = new Float64Array(this.areaCount));
  }
}

/** Adds up the parts of one column, on the coarsest of their bands. It has strata only if they all have. */
export function merged(parts: Sums[], sources: Text): Sums {
  const { name, rest } = parts[0];
  const places = Math.max(...parts.map((part) => part.places));
  const total = (columns: Float64Array[]) =>
    roundToDecimals(columns.reduce(addInto, new Float64Array(rest.length)), places);
  const all = parts.flatMap(({ strata }) => strata ?? []);
  if (all.length < parts.length)
    return {
      name,
      places,
      rest: total(parts.flatMap((part) => [part.rest, ...(part.strata?.columns ?? [])])),
    };
  const together = {
    bands: all.flatMap(({ bands }) => bands),
    columns: all.flatMap(({ columns }) => columns),
  };
  const bands = coarsest(together.bands, sources);
  const columns = sumsIn(bands, together, rest.length).map((sums) => roundToDecimals(sums, places));
  return { name, places, rest: total(parts.map((part) => part.rest)), strata: { bands, columns } };
}

export const totalsOf = ({ rest, strata, places }: Sums): Float64Array =>
  roundToDecimals((strata?.columns ?? []).reduce(addInto, rest.slice()), places);
