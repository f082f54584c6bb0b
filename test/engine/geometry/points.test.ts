import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { findPieces, pairsOf } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { dissolve } from '../../../engine/geometry/dissolve/dissolve.js';
import { areaLocator } from '../../../engine/geometry/measures/locate.js';
import { momentsOf } from '../../../engine/geometry/measures/moments.js';
import { cellsOf } from '../../../engine/geometry/points/cells.js';
import { linkPoints } from '../../../engine/geometry/points/neighbors.js';
import { LON_LAT, locatedRows, type Points } from '../../../engine/geometry/shapes.js';
import { SILENT } from '../../../engine/messages/log.js';

const planar = (list: number[][]): Points => ({
  xy: Float64Array.from(list.flat()),
  crs: { kind: 'projected' },
});
const degrees = (list: number[][]): Points => ({ ...planar(list), crs: LON_LAT });
const many = <T>(length: number, make: (at: number) => T) => Array.from({ length }, (_, at) => make(at));
const grid = (columns: number, rows: number) =>
  many(columns * rows, (at) => [at % columns, Math.floor(at / columns)]);
const cells = (points: Points) => cellsOf(points, locatedRows(points));
const total = (values: Float64Array) => values.reduce((sum, value) => sum + value);

function links(points: Points, rule: 'rook' | 'queen' = 'rook') {
  const flat = pairsOf(linkPoints(points, rule));
  return many(flat.length / 2, (at) => [flat[2 * at], flat[2 * at + 1]]);
}

function scatter(count: number, seed: string, holds = (_x: number, _y: number) => true) {
  const random = seedrandom.alea(seed);
  return many(count, () => [100 * random(), 100 * random()]).filter(([x, y]) => holds(x, y));
}

describe('neighbours', () => {
  test('a grid has the links of squares, also in degrees', () => {
    for (const points of [
      planar(grid(6, 5)),
      degrees(grid(6, 5).map(([x, y]) => [x / 10 - 3, y / 10 + 52])),
    ]) {
      expect(links(points)).toHaveLength(5 * 5 + 6 * 4);
      expect(links(points, 'queen')).toHaveLength(5 * 5 + 6 * 4 + 2 * 5 * 4);
    }
  });

  test('points on a line are a chain, in any order', () => {
    const steps = [3, 0, 40, 1, 2];
    const chain = [
      [0, 2],
      [0, 4],
      [1, 3],
      [3, 4],
    ];
    expect(links(planar(steps.map((step) => [0.1 * step, 0.3 * step])))).toEqual(chain);
    expect(links(degrees(steps.map((step) => [7, step])))).toEqual(chain);
  });

  test('one point has no link, two have one, and one without a position has none', () => {
    expect(links(planar([[1, 1]]))).toEqual([]);
    expect(
      links(
        planar([
          [1, 1],
          [1, 1],
        ]),
      ),
    ).toEqual([[0, 1]]);
    expect(
      links(
        planar([
          [1, 1],
          [NaN, NaN],
          [5, 2],
        ]),
      ),
    ).toEqual([[0, 2]]);
  });

  test('no link crosses a bay', () => {
    const shore = scatter(1500, 'bay', (x, y) => x < 35 || x > 65 || y < 30);
    const across = links(planar(shore))
      .map((ends) => ends.map((end) => shore[end]))
      .filter(([[x0, y0], [x1, y1]]) => x0 < 50 !== x1 < 50 && Math.min(y0, y1) > 40);
    expect(across).toEqual([]);
    expect(links(planar(shore)).length).toBeGreaterThan(2.7 * shore.length);
  });

  test('by brute force, two points with an empty circle between them are linked', () => {
    const list = scatter(150, 'circles');
    const found = new Set(links(planar(list)).map(String));
    const isEmpty = ([ax, ay]: number[], [bx, by]: number[]) =>
      list.every(([x, y]) => (ax - x) * (bx - x) + (ay - y) * (by - y) >= 0);
    const due = list.flatMap((a, i) => list.flatMap((b, j) => (i < j && isEmpty(a, b) ? `${i},${j}` : [])));
    expect(due.length).toBeGreaterThan(250);
    expect(due.filter((pair) => !found.has(pair))).toEqual([]);
  });

  test('the antimeridian is no border', () => {
    const at = (middle: number) =>
      degrees(scatter(200, 'fiji').map(([x, y]) => [((middle + x / 50 - 1 + 180) % 360) - 180, y / 50 - 18]));
    expect(links(at(180))).toEqual(links(at(20)));
    const [cut, whole] = [180, 20].map((middle) => total(momentsOf(cells(at(middle))).surfaces));
    expect(cut / whole).toBeCloseTo(1, 3);
  });

  test('distances are those on the ground, where a degree east is short', () => {
    // At 70° north the pair from west to east is the closer one, so it parts the other.
    const found = links(
      degrees([
        [9, 70],
        [11, 70],
        [10, 69.5],
        [10, 70.5],
      ]),
    ).map(String);
    expect(found).toContain('0,1');
    expect(found).not.toContain('2,3');
  });
});

describe('cells', () => {
  const towns = scatter(8, 'towns').flatMap(([x, y], town) =>
    scatter(20, `${town}`).map(([u, v]) => [x + u / 40, y + v / 40]),
  );
  const cases: [string, number[][], boolean][] = [
    ['one point', [[3, 4]], true],
    [
      'two points',
      [
        [3, 4],
        [5, 4],
      ],
      true,
    ],
    ['a line', many(9, (at) => [0.1 * at * at, 0.3 * at * at]), true],
    ['a grid', grid(7, 4), true],
    ['a ring', many(40, (at) => [Math.cos((at * Math.PI) / 20), Math.sin((at * Math.PI) / 20)]), true],
    ['towns', towns, true],
    ['an outlier', [...scatter(100, 'town'), [9000, 7000]], true],
    ...many(5, (seed): [string, number[][], boolean] => [`scatter ${seed}`, scatter(300, `${seed}`), true]),
    ['one spot', many(50, () => [3, 4]), false],
    [
      'shared spots',
      scatter(400, 'shared').map((point) => point.map((value) => Math.round(value / 20))),
      false,
    ],
  ];

  test.each(cases)(
    '%s: one piece, and cells that hold their points and never overlap',
    (_, list, isDistinct) => {
      const points = planar(list);
      expect(findPieces(linkPoints(points, 'rook')).count).toBe(1);
      const shapes = cells(points);
      const { surfaces } = momentsOf(shapes);
      expect(Math.min(...surfaces)).toBeGreaterThan(0);
      const union = dissolve(shapes, new Int32Array(list.length), 1);
      expect(momentsOf(union).surfaces[0] / total(surfaces)).toBeCloseTo(1, 9);
      const areaAt = areaLocator(shapes);
      const holders = list.map(([x, y]) => areaAt(x, y));
      expect(isDistinct ? holders : holders.map((area) => list[area])).toEqual(
        isDistinct ? [...list.keys()] : list,
      );
    },
  );

  test('a far outlier gets a small cell', () => {
    const { surfaces } = momentsOf(cells(planar([[600, 50], ...scatter(400, 'mainland')])));
    expect(total(surfaces)).toBeLessThan(1.3 * 100 * 100);
  });

  test('a grid gets squares', () => {
    for (const surface of momentsOf(cells(planar(grid(5, 4)))).surfaces) expect(surface).toBeCloseTo(1, 4);
  });

  test('linked points are those whose cells share a border', () => {
    const points = planar(scatter(300, 'borders'));
    const bordering = pairsOf(findNeighbors(cells(points), { rule: 'rook' }, SILENT));
    const drawn = new Set(
      many(bordering.length / 2, (at) => `${bordering[2 * at]},${bordering[2 * at + 1]}`),
    );
    expect(links(points).filter((pair) => !drawn.has(String(pair)))).toEqual([]);
    expect(links(points).length).toBeGreaterThan(0.99 * drawn.size);
  });
});
