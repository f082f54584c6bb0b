import type { Random } from '../../../engine/solver/random.js';

/** A value at any point of the unit square. */
export type Field = (x: number, y: number) => number;

/** Close to a standard normal, by arithmetic alone, so that every machine generates the same map. */
export const bell = (random: Random): number => 2 * (random.next() + random.next() + random.next() - 1.5);

function lattice(cells: number, random: Random): Field {
  const side = cells + 2;
  const values = Float64Array.from({ length: side * side }, () => bell(random));
  const mix = (a: number, b: number, t: number) => a + (b - a) * t * t * (3 - 2 * t);
  const along = (at: number, t: number) => mix(values[at], values[at + 1], t);
  return (x, y) => {
    const column = Math.floor(x * cells);
    const line = Math.floor(y * cells);
    const at = line * side + column;
    const t = x * cells - column;
    return mix(along(at, t), along(at + side, t), y * cells - line);
  };
}

/**
 * Smooth noise with a variance near 1. Its features are 3, 12 and 48 areas across whatever the size of the map,
 * so that a larger map is more of the same.
 */
export function smoothField(areas: number, random: Random): Field {
  const [fine, middle, coarse] = [3, 12, 48].map((across) =>
    lattice(Math.ceil(Math.sqrt(areas) / across), random),
  );
  return (x, y) => 0.75 * (fine(x, y) + middle(x, y) + coarse(x, y));
}
