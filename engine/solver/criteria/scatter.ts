// The sum of squared deviations from each region's mean, where an area counts by its mass m. For one column it is
// Σmx² − (Σmx)² / Σm, and Σmx² never changes, so a change is evaluated from each region's sums and masses alone.
// A missing value has no mass. Most masses are 1, so what is kept is how much they lack of that.
import type { Term } from '../problem.js';
import { NONE, type Partition } from '../state/partition.js';
import { type Grouping, meanBy, sumBy } from '../statistics/grouping.js';
import type { Criterion, SetCost } from './criterion.js';

const explained = (sum: number, count: number): number => (count > 0 ? (sum * sum) / count : 0);

/** Masses in such steps add up exactly, so a region that is emptied has none left. */
const MASS_STEP = 2 ** -30;

/** A term over `columns`, in all of which an area has the same mass. Masses must be about 1 on average. */
export function scatterOf(columns: Float64Array[], masses?: Float64Array): Pick<Term, 'columns' | 'masses'> {
  const stepped = masses?.map((mass) => Math.round(mass / MASS_STEP) * MASS_STEP);
  return { columns, masses: stepped && columns.map(() => stepped) };
}

const massesOf = ({ columns, masses }: Term, column: number): Float64Array =>
  columns[column].map((value, area) => (Number.isNaN(value) ? 0 : (masses?.[column][area] ?? 1)));

/** A node lies at its areas' mean, with all their mass. The scatter within nodes is the constant that drops out. */
export function contractScatter(term: Term, nodes: Grouping): Term {
  const masses = term.columns.map((_, column) => massesOf(term, column));
  return {
    ...term,
    columns: term.columns.map((values, column) => meanBy(values, nodes, masses[column])),
    masses: masses.map((values) => sumBy(values, nodes)),
  };
}

export class Scatter implements Criterion {
  private readonly partition: Partition;
  private readonly weight: number;
  private readonly width: number;
  /** A row per area, of mass × value. */
  private readonly values: Float64Array;
  private readonly lack: Float64Array;
  private readonly gapsByArea: Int32Array;
  private readonly sums: Float64Array;
  private readonly lackByRegion: Float64Array;
  private readonly gapsByRegion: Int32Array;
  private readonly flow: Float64Array;
  private readonly lackFlow: Float64Array;

  constructor(partition: Partition, { weight, columns, masses }: Term) {
    const areas = partition.regionByArea.length;
    const width = columns.length;
    this.partition = partition;
    this.weight = weight;
    this.width = width;
    this.values = new Float64Array(areas * width);
    this.lack = new Float64Array(areas * width);
    this.gapsByArea = new Int32Array(areas);
    this.sums = new Float64Array((areas + 1) * width);
    this.lackByRegion = new Float64Array((areas + 1) * width);
    this.gapsByRegion = new Int32Array(areas + 1);
    this.flow = new Float64Array(width);
    this.lackFlow = new Float64Array(width);
    columns.forEach((values, column) => {
      for (let area = 0; area < areas; area++) {
        const mass = Number.isNaN(values[area]) ? 0 : masses ? masses[column][area] : 1;
        if (mass > 0) this.values[area * width + column] = mass * values[area];
        if (mass === 1) continue;
        this.lack[area * width + column] = 1 - mass;
        this.gapsByArea[area]++;
      }
    });
  }

  moved(area: number, from: number, to: number): void {
    if (from !== NONE) this.count(area, from, -1);
    this.count(area, to, 1);
  }

  private count(area: number, region: number, sign: number): void {
    const { width, values, sums } = this;
    for (let column = 0; column < width; column++) {
      sums[region * width + column] += sign * values[area * width + column];
    }
    if (this.gapsByArea[area] === 0) return;
    this.gapsByRegion[region] += sign * this.gapsByArea[area];
    for (let column = 0; column < width; column++) {
      this.lackByRegion[region * width + column] += sign * this.lack[area * width + column];
    }
  }

  moveDelta(area: number, from: number, to: number): number {
    const { width, values, sums, gapsByRegion } = this;
    const fromSize = this.partition.sizeByRegion[from];
    const toSize = this.partition.sizeByRegion[to];
    if (gapsByRegion[from] + gapsByRegion[to] > 0 || fromSize < 2 || toSize < 1) {
      return this.unevenMoveDelta(area, from, to);
    }
    let leaving = 0;
    let joining = 0;
    for (let column = 0; column < width; column++) {
      const value = values[area * width + column];
      const fromGap = fromSize * value - sums[from * width + column];
      const toGap = toSize * value - sums[to * width + column];
      leaving += fromGap * fromGap;
      joining += toGap * toGap;
    }
    return this.weight * (joining / (toSize * (toSize + 1)) - leaving / (fromSize * (fromSize - 1)));
  }

  private unevenMoveDelta(area: number, from: number, to: number): number {
    const { width } = this;
    for (let column = 0; column < width; column++) {
      this.flow[column] = this.values[area * width + column];
      this.lackFlow[column] = this.lack[area * width + column];
    }
    return this.flowDelta(1, from, to);
  }

  exchangeDelta(areas: Int32Array, count: number, a: number, b: number): number {
    const { width, values, flow, lackFlow } = this;
    const { regionByArea } = this.partition;
    for (let column = 0; column < width; column++) {
      flow[column] = 0;
      lackFlow[column] = 0;
    }
    let net = 0;
    for (let at = 0; at < count; at++) {
      const row = areas[at] * width;
      const sign = regionByArea[areas[at]] === a ? 1 : -1;
      net += sign;
      for (let column = 0; column < width; column++) flow[column] += sign * values[row + column];
      if (this.gapsByArea[areas[at]] === 0) continue;
      for (let column = 0; column < width; column++) lackFlow[column] += sign * this.lack[row + column];
    }
    return this.flowDelta(net, a, b);
  }

  /** The change when `net` areas, with the sums in `flow`, pass from `a` to `b`. */
  private flowDelta(net: number, a: number, b: number): number {
    const { width, sums, flow, lackFlow, lackByRegion } = this;
    const { sizeByRegion } = this.partition;
    let delta = 0;
    for (let column = 0; column < width; column++) {
      const sumA = sums[a * width + column];
      const sumB = sums[b * width + column];
      const countA = sizeByRegion[a] - lackByRegion[a * width + column];
      const countB = sizeByRegion[b] - lackByRegion[b * width + column];
      const passing = net - lackFlow[column];
      delta += explained(sumA, countA) - explained(sumA - flow[column], countA - passing);
      delta += explained(sumB, countB) - explained(sumB + flow[column], countB + passing);
    }
    return this.weight * delta;
  }

  regionValue(region: number): number {
    const { width, values } = this;
    const { firstByRegion, nextByArea, sizeByRegion } = this.partition;
    let total = 0;
    for (let column = 0; column < width; column++) {
      let sum = 0;
      let squares = 0;
      for (let area = firstByRegion[region]; area !== NONE; area = nextByArea[area]) {
        const value = values[area * width + column];
        sum += value;
        squares += explained(value, 1 - this.lack[area * width + column]);
      }
      total += squares - explained(sum, sizeByRegion[region] - this.lackByRegion[region * width + column]);
    }
    return this.weight * Math.max(0, total);
  }
}

/** The columns are Σmx² over all of the term's, then for each group of those with the same masses, Σm and each Σmx. */
export function scatterCost(term: Term): SetCost {
  const squares = new Float64Array(term.columns[0].length);
  const groups: { masses: Float64Array; sums: Float64Array[] }[] = [];
  term.columns.forEach((values, column) => {
    const masses = massesOf(term, column);
    const sums = values.map((value, area) => masses[area] * value || 0);
    sums.forEach((sum, area) => (squares[area] += explained(sum, masses[area])));
    const alike = groups.find((group) => group.masses.every((mass, area) => mass === masses[area]));
    if (alike) alike.sums.push(sums);
    else groups.push({ masses, sums: [sums] });
  });
  const { weight } = term;
  const widths = Int32Array.from(groups, ({ sums }) => sums.length);
  return {
    columns: [squares, ...groups.flatMap(({ masses, sums }) => [masses, ...sums])],
    value(totals, at) {
      let value = totals[at++];
      for (let group = 0; group < widths.length; group++) {
        const count = totals[at++];
        let norm = 0;
        for (const end = at + widths[group]; at < end; at++) norm += totals[at] * totals[at];
        if (count > 0) value -= norm / count;
      }
      return weight * value;
    },
  };
}
