// No region holds two areas of one group. Each group counts its areas in a few bits of a column, so a column serves many
// groups, and a count above 1 shows as any bit but the lowest of its field.
import { type Grouping, sizesBy } from '../../statistics/grouping.js';
import { type Column, type Constraint, type RuleType, summed } from '../constraint.js';

export interface ApartParams {
  /** For each column, the bits that only a count above 1 can set. */
  masks: number[];
}

const BITS_PER_COLUMN = 30;
/** How far from feasible each such bit puts a region. */
const DISTANCE_PER_BIT = 0.5;

export function apartColumns(groups: Grouping): { columns: Column[]; params: ApartParams } {
  const masks: number[] = [];
  let used = BITS_PER_COLUMN;
  const fields = Array.from(sizesBy(groups), (size) => {
    if (size < 2) return undefined;
    const bits = 32 - Math.clz32(size);
    if (used + bits > BITS_PER_COLUMN) {
      masks.push(0);
      used = 0;
    }
    const one = 1 << used;
    masks[masks.length - 1] |= one * ((1 << bits) - 2);
    used += bits;
    return { column: masks.length - 1, one };
  });
  const columns = masks.map(() => summed(new Float64Array(groups.groupByArea.length)));
  groups.groupByArea.forEach((group, area) => {
    const field = fields[group];
    if (field) columns[field.column].values[area] = field.one;
  });
  return { columns, params: { masks } };
}

class Apart implements Constraint {
  private readonly masks: Int32Array;

  constructor({ masks }: ApartParams) {
    this.masks = Int32Array.from(masks);
  }

  adequacy(state: Float64Array, at: number): number {
    const { masks } = this;
    let excess = 0;
    for (let column = 0; column < masks.length; column++) {
      for (let bits = state[at + column] & masks[column]; bits !== 0; bits &= bits - 1) excess++;
    }
    return excess === 0 ? Infinity : 1 - DISTANCE_PER_BIT * excess;
  }
}

export const apart: RuleType<ApartParams> = {
  constraint: ({ params }) => new Apart(params),
  needs: () => [],
  survivesMerging: () => false,
  onlyWorsens: () => true,
};
