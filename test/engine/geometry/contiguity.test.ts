import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { withDefinition } from '../../../engine/geometry/crs/epsg.js';
import type { Crs } from '../../../engine/geometry/shapes.js';
import {
  box,
  DEGREES,
  links,
  METRES,
  moved,
  polygon,
  randomRectangles,
  rectangleLinks,
  rectangles,
  ring,
  shapesOf,
} from './maps.js';
import { logTo } from '../../support/log.js';

const QUARTERS = rectangles(`
  A B
  C D
`);

describe('rook and queen', () => {
  test('a corner makes queen neighbours only', () => {
    expect(links(shapesOf(QUARTERS))).toBe('AB AC BD CD');
    expect(links(shapesOf(QUARTERS), 'queen')).toBe('AB AC AD BC BD CD');
  });

  test('a corner stays a corner when its vertex is repeated', () => {
    const doubled = QUARTERS.map(([[points]]) => [[points.flatMap((point) => [point, point])]]);
    expect(links(shapesOf(doubled))).toBe('AB AC BD CD');
  });

  test('touching at two points is no border', () => {
    const shapes = shapesOf([box(0, 0, 4, 1), polygon(1, 1, 2, 2, 3, 1, 2, 3)]);
    expect([links(shapes), links(shapes, 'queen')]).toEqual(['', 'AB']);
  });

  test('bricks are neighbours without a common vertex', () => {
    const bricks = rectangles(`
      A A B B .
      . C C D D
    `);
    expect(links(shapesOf(bricks))).toBe('AB AC BC BD CD');
  });

  test('an area in a hole borders the area around it, unless it floats there', () => {
    const frame = [[ring(0, 0, 9, 0, 9, 9, 0, 9), ring(3, 3, 6, 3, 6, 6, 3, 6)]];
    expect(links(shapesOf([frame, box(3, 3, 6, 6)]))).toBe('AB');
    expect(links(shapesOf([frame, box(4, 4, 5, 5)]), 'queen')).toBe('');
  });

  test('an area drawn on top of another, with no hole cut for it, borders it', () => {
    expect(links(shapesOf([box(0, 0, 9, 9), box(4, 4, 5, 5), box(20, 0, 21, 1)]))).toBe('AB');
  });

  test('any part of an area can be the neighbour, and an area without geometry has none', () => {
    expect(links(shapesOf([[...box(0, 0, 1, 1), ...box(5, 0, 6, 1)], [], box(6, 0, 7, 1)]))).toBe('AC');
    expect(links(shapesOf([[], []]))).toBe('');
  });

  test('duplicate polygons border each other and all of their neighbours', () => {
    const [west, east] = [box(0, 0, 1, 1), box(1, 0, 2, 1)];
    expect(links(shapesOf([west, west, east, east]))).toBe('AB AC AD BC BD CD');
  });

  test('a one-unit gap between whole-number diagonals is not taken for rounding', () => {
    expect(links(shapesOf([polygon(0, 0, 9, 0, 0, 9), polygon(10, 0, 10, 10, 0, 10)]), 'queen')).toBe('');
  });
});

describe('the antimeridian', () => {
  test('areas meet across it', () => {
    const shapes = shapesOf([box(179, 0, 180, 2), box(-180, 1, -179, 2), box(-180, 2, -179, 3)], DEGREES);
    expect([links(shapes), links(shapes, 'queen')]).toEqual(['AB BC', 'AB AC BC']);
  });

  test('a ring that jumps over it does not cover the rest of the world', () => {
    const areas = [box(179, 0, -179, 2), box(-179, 0.5, -178, 1), box(10, -1, 11, 1), box(178, 0, 179, 2)];
    expect(links(shapesOf(areas, DEGREES))).toBe('AB AD');
  });

  test('a map from 0° to 360° closes at Greenwich', () => {
    expect(links(shapesOf([box(359, 0, 360, 1), box(0, 0, 1, 1)], DEGREES))).toBe('AB');
  });
});

describe('snap', () => {
  const apart = (gap: number, crs: Crs, x = 500_000) =>
    shapesOf([box(x, 0, x + 1000, 1000), box(x + 1000 + gap, 0, x + 2000, 1000)], crs);
  const closesBetween = (shapes, low: number, high: number) =>
    expect([links(shapes, 'rook', low), links(shapes, 'rook', high)]).toEqual(['', 'AB']);

  test('is in metres on a map in degrees, with or without a CRS', () => {
    // At 60° north, 0.0001° is 5.58 m to the east and 11.14 m to the north.
    const east = [box(10, 60, 10.01, 60.01), box(10.0101, 60, 10.02, 60.01)];
    closesBetween(shapesOf(east, DEGREES), 5.5, 5.7);
    closesBetween(shapesOf(east, { kind: 'unknown' }), 5.5, 5.7);
    closesBetween(shapesOf([box(10, 60, 10.01, 60.01), box(10, 60.0101, 10.01, 60.02)], DEGREES), 11.1, 11.2);
  });

  test.each<Partial<Crs>>([
    {
      definition:
        'PROJCS["x",GEOGCS["y",UNIT["Degree",0.0174]],PROJECTION["z"],UNIT["Foot_US",0.3048006096]]',
    },
    { projjson: '{"coordinate_system":{"axis":[{"unit":{"name":"foot","conversion_factor":0.3048}}]}}' },
    { epsg: 2263 },
  ])('is in metres on a map in feet: %o', async (crs) => {
    closesBetween(apart(10, await withDefinition({ kind: 'projected', ...crs })), 3, 3.1);
  });

  test('is in metres on the ground in Web Mercator', async () => {
    const crs = await withDefinition({ kind: 'projected', epsg: 3857 });
    const at60North = [box(0, 8_399_738, 1000, 8_400_738), box(1010, 8_399_738, 2000, 8_400_738)];
    closesBetween(shapesOf(at60North, crs), 4.9, 5.1);
  });

  test('is in map units without a CRS', () => closesBetween(apart(10, { kind: 'unknown' }), 9.9, 10.1));

  test.each([0.15, 0.6])('of %d keeps corners apart for rook', (snap) => {
    const shrunk = QUARTERS.map((area, at) =>
      moved(area, ([x, y]) => [x + 0.1 * (at % 2), y - 0.1 * (at >> 1)]),
    );
    expect(links(shapesOf(shrunk), 'rook', snap)).toBe('AB AC BD CD');
    expect(links(shapesOf(shrunk), 'queen', snap)).toBe('AB AC AD BC BD CD');
  });
});

describe('advice', () => {
  const advice = (areas, snap?: number, crs = METRES) => {
    const warnings: string[] = [];
    findNeighbors(
      shapesOf(areas, crs),
      { rule: 'rook', snap },
      logTo((message) => warnings.push(message)),
    );
    return warnings;
  };
  const row = (count: number, gap: number) =>
    Array.from({ length: count }, (_, at) => box(5000 * at, 0, 5000 * (at + 1) - gap, 5000));

  test('names the pieces and a distance that joins them', () => {
    expect(advice(row(3, 0.002))).toEqual([
      'The polygons have gaps: 2 pairs of areas are within 1 m of each other without being neighbours, ' +
        'and the map falls into 3 pieces instead of 1. Add --snap 1 to close the gaps.',
    ]);
    expect(advice(row(3, 0.002), 1)).toEqual([]);
  });

  test('says so if the distance given is too small', () => {
    expect(advice(row(3, 4), 1)[0]).toContain('--snap 10 ');
  });

  test('looks further if nearly every area stands alone, as blocks between streets do', () => {
    expect(advice(row(8, 30))[0]).toContain('--snap 100 ');
  });

  test('suggests enough for all of the gaps, not just for some', () => {
    const small = [box(0, 0, 1000, 1000), box(1000.5, 0, 2000, 1000), box(2002, 0, 3000, 1000)];
    expect(advice(small)[0]).toContain('--snap 7 ');
  });

  test('leaves real islands alone', () => {
    expect(advice([...row(3, 0), box(0, 5030, 5000, 9000)])).toEqual([]);
    expect(advice(row(8, 1500))).toEqual([]);
  });

  test('speaks of map units where the unit is not known', () => {
    expect(advice(row(3, 0.002), 0, { kind: 'unknown' })[0]).toContain('1 map units');
  });
});

describe('random rectangles keep their true links', () => {
  const holds = (distort, snap?: number, rules = ['rook', 'queen'] as const) =>
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const edges = randomRectangles(seed);
        const shapes = distort(edges, seedrandom.alea(String(seed)));
        for (const rule of rules) expect(links(shapes, rule, snap)).toBe(rectangleLinks(edges, rule));
      }),
      { seed: 1, numRuns: 30 },
    );
  const slanted = (round: (value: number) => number) => (edges, random) => {
    const angle = 2 * Math.PI * random();
    const [cos, sin] = [Math.cos(angle) / 100, Math.sin(angle) / 100];
    const turn = ([x, y]) => [round(-97.5 + cos * x - sin * y), round(35.4 + sin * x + cos * y)];
    return shapesOf(
      edges.map((sides) => moved(box(...sides), turn)),
      DEGREES,
    );
  };

  test('slanted', () => holds(slanted((value) => value)));
  test('slanted and rounded to six decimals', () => holds(slanted((value) => Number(value.toFixed(6)))));
  test('slanted and stored in single precision', () => holds(slanted(Math.fround)));

  test('grown to overlap', () =>
    holds((edges, random) =>
      shapesOf(
        edges.map((sides) =>
          box(...sides.map((side, at) => 1000 * side + (at < 2 ? -1 : 1) * (1 + random()))),
        ),
      ),
    ));

  test.each([3, 50])('with every vertex off by up to a metre, and a snap of %d', (snap) =>
    holds((edges, random) => {
      const shake = (point) => point.map((value) => 1000 * value + 2 * random() - 1);
      return shapesOf(edges.map((sides) => moved(box(...sides), shake)));
    }, snap),
  );
});
