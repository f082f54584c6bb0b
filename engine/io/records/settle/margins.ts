// The sums for each label of one axis, in each area and year. A total shows in them as the sum of other labels.
import type { Sheet } from '../types.js';

/** How one label's sums compare with those of some others, over the areas and years that have both. */
export interface Comparison {
  whole: number;
  parts: number;
  /** By how much the whole exceeds its parts, and falls short of them, each added up. */
  above: number;
  below: number;
  /** The sum of the largest part, and whether the whole is ever less than a single part. */
  largest: number;
  isOutdone: boolean;
  /** How many different sums the whole has. Many are no coincidence. */
  variety: number;
  /** Some parts are missing where the whole is not. */
  hasGaps: boolean;
}

export class Margins {
  /** By label, and then by year and area. */
  private readonly hasRows: Uint8Array[] = [];
  private readonly sumsByMeasure: Float64Array[][];

  constructor({ slices, measures, axes, areaCount }: Sheet, axis: number, yearAxis: number) {
    const size = areaCount * (axes[yearAxis]?.labels.length ?? 1);
    this.sumsByMeasure = measures.map(() => []);
    for (const { labels, areas, values } of slices) {
      const [label, first] = [labels[axis], areaCount * (labels[yearAxis] ?? 0)];
      const hasRows = (this.hasRows[label] ??= new Uint8Array(size));
      for (const area of areas) hasRows[first + area] = 1;
      values.forEach((own, measure) => {
        const sums = (this.sumsByMeasure[measure][label] ??= new Float64Array(size));
        areas.forEach((area, at) => (sums[first + area] += own[at]));
      });
    }
  }

  /** The sums of `labels`, over the areas and years in which `where` has rows and nothing is missing. */
  sizesOf(labels: number[], measure: number, where?: number): number[] {
    const columns = labels.map((label) => this.sumsByMeasure[measure][label] ?? []);
    const sizes = labels.map(() => 0);
    for (let at = 0; at < (this.hasRows.find(Boolean)?.length ?? 0); at++) {
      if (
        where !== undefined &&
        (!this.hasRows[where]?.[at] || columns.some((sums) => Number.isNaN(sums[at])))
      )
        continue;
      columns.forEach((sums, label) => (sizes[label] += sums[at] || 0));
    }
    return sizes;
  }

  /** With the parts taken `times` over. */
  compare(label: number, others: number[], measure: number, times = 1): Comparison {
    const sums = this.sumsByMeasure[measure];
    const present = others.filter((other) => sums[other]);
    const sizes = present.map(() => 0);
    const wholes = new Set<number>();
    const found = { whole: 0, parts: 0, above: 0, below: 0, isOutdone: false, hasGaps: false };
    sums[label]?.forEach((whole, at) => {
      if (!this.hasRows[label][at] || Number.isNaN(whole)) return;
      if (!present.some((other) => this.hasRows[other][at])) return;
      const parts = times * present.reduce((sum, other) => sum + sums[other][at], 0);
      found.isOutdone ||= present.some((other) => sums[other][at] > whole + 10);
      found.hasGaps ||= Number.isNaN(parts);
      if (Number.isNaN(parts)) return;
      present.forEach((other, part) => (sizes[part] += times * sums[other][at]));
      found.whole += whole;
      found.parts += parts;
      found[whole > parts ? 'above' : 'below'] += Math.abs(whole - parts);
      if (whole !== 0) wholes.add(whole);
    });
    return { ...found, largest: Math.max(0, ...sizes), variety: wholes.size };
  }
}

export const isExact = ({ whole, above, below }: Comparison): boolean =>
  whole > 0 && above + below <= 1e-9 * whole;

/** Agencies round each figure by itself, some to 5 or 10. */
export const ROUNDING = 0.02;

export const isNear = ({ whole, above, below }: Comparison): boolean =>
  whole > 0 && above + below <= ROUNDING * whole;
