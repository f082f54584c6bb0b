import { expect, test } from 'vitest';
import type { Cells } from '../../../../engine/model/disclosure/suppression/cells.js';
import { ShiftIndex } from '../../../../engine/model/disclosure/suppression/shift-index.js';
import { Random } from '../../../../engine/solver/random.js';
import { range } from './tables.js';

test.each([50, 4000])('the index of %i changing shifts agrees with a recount', (count) => {
  const random = new Random('index', count);
  const cells = range(12);
  const shifts = range(count).map((): number[] => []);
  const index = new ShiftIndex({ counts: new Float64Array(12), width: 4 } as Cells, (id) => shifts[id]);
  for (let round = 0; round < 3; round++) {
    shifts.forEach((before, id) => {
      shifts[id] = cells.flatMap((cell) => (random.below(3) === 0 ? [cell, -1] : []));
      index.move(id, before, shifts[id]);
    });
    for (const cell of cells) {
      const ids = range(count).filter((id) => shifts[id].includes(cell));
      expect(index.through(cell).sort((a, b) => a - b)).toEqual(ids);
      expect(index.degreeByCell[cell]).toBe(ids.length);
    }
  }
});
