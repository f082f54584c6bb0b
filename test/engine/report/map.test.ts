import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphFromPairs, pairsOf } from '../../../engine/solver/graph.js';
import { buildTopology } from '../../../engine/geometry/topology/topology.js';
import { colorRegions } from '../../../engine/report/map/colors.js';
import { simplify } from '../../../engine/report/map/simplify.js';
import { indexGeometry } from '../../../engine/report/map/geometry.js';
import { rasterize } from '../../../engine/report/map/raster.js';
import { drawMap } from '../../../engine/report/map/drawing.js';
import { pageMap, whatToDraw } from '../../../engine/report/data/page-data.js';
import type { ReportInput } from '../../../engine/report/types.js';
import { drawn, inputOf, rectangle, shapesOf, TOWN } from './inputs.js';

/** Draws a map `width` pixels wide as the page does, and counts the pixels of each area. */
function paint(input: ReportInput, width = 600, regionsOnly = false) {
  const drawing = drawMap(...whatToDraw(input, buildTopology(input.shapes!), regionsOnly))!;
  const { colorByRegion } = pageMap(input, drawing, regionsOnly);
  const geometry = indexGeometry(drawing);
  const scale = width / drawing.width;
  const height = Math.round(drawing.height * scale);
  const pixels = new Int32Array(width * height);
  rasterize(geometry, { scale, x: 0, y: 0, width, height }, pixels);
  const covered = input.ids.map(() => 0);
  for (const area of pixels) if (area >= 0) covered[area]++;
  return { drawing, colorByRegion, geometry, pixels, covered, height };
}

const inDegrees = (...rings: number[][]) => inputOf(shapesOf(rings, 'geographic'), [...rings.keys()]);

test('every pixel gets the area that covers it, with north up', () => {
  expect([...paint(drawn(TOWN), 4).pixels]).toEqual([...Array(12).keys()]);
});

test('drawn by region, a map has no inner borders and still marks what is left out', () => {
  expect([...paint(drawn(TOWN), 4, true).pixels]).toEqual([0, 0, 2, 2, 0, 5, 5, 2, 8, 8, 5, 11]);
});

test('simplifying a winding border opens no gap', () => {
  const border = Array.from({ length: 25_001 }, (_, at) => [
    50 + 20 * Math.sin(at / 500) + Math.sin(at) / 200,
    at / 250,
  ]);
  const side = (x: number) => [...border.flat(), x, 100, x, 0, ...border[0]];
  const { drawing, pixels } = paint(inputOf(shapesOf([side(0), side(100)]), [0, 1]), 1000);
  expect(drawing.xy.length / 2).toBeLessThan(1000);
  expect(pixels.includes(-1)).toBe(false);
});

test('simplifying keeps the ends, and every point within the tolerance', () => {
  const points = fc.array(fc.tuple(fc.integer({ min: 0, max: 50 }), fc.integer({ min: 0, max: 50 })), {
    minLength: 2,
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(points, (line) => {
      const arcs = {
        xy: Float64Array.from(line.flat()),
        arcOffsets: Int32Array.of(0, line.length),
        left: Int32Array.of(0),
        right: Int32Array.of(1),
      };
      const xy = [...simplify(arcs, () => 8).xy];
      expect([xy.slice(0, 2), xy.slice(-2)]).toEqual([line[0], line.at(-1)]);
      const along = xy
        .slice(2)
        .flatMap((_, at) =>
          at % 2
            ? []
            : Array.from({ length: 101 }, (_, step) =>
                [0, 1].map((axis) => xy[at + axis] + ((xy[at + 2 + axis] - xy[at + axis]) * step) / 100),
              ),
        );
      for (const [x, y] of line) expect(along.some(([u, v]) => Math.hypot(x - u, y - v) < 8.1)).toBe(true);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a degree of longitude in England is drawn shorter than one of latitude, at a true scale', () => {
  const { drawing } = paint(inDegrees(rectangle(-1, 52, 0, 53)));
  expect(drawing.width / drawing.height).toBeCloseTo(Math.cos((52 * Math.PI) / 180), 2);
  expect((drawing.height * drawing.metresPerUnit!) / 111_195).toBeCloseTo(1, 2);
});

test('a map across the antimeridian stays in one piece', () => {
  const { pixels, height } = paint(
    inDegrees(rectangle(178, -18, 180, -17), rectangle(-180, -18, -178, -17)),
    40,
  );
  const row = pixels.subarray(40 * (height >> 1));
  expect([row[2], row[19], row[20], row[37]]).toEqual([0, 0, 1, 1]);
});

test('the United States get frames for Alaska and Hawaii, and North America does not', () => {
  const states = [
    rectangle(-124, 30, -96, 49),
    rectangle(-96, 30, -70, 49),
    rectangle(-165, 58, -141, 70),
    rectangle(173, 52, 179, 53),
    rectangle(-160, 19, -155, 22),
  ];
  const { drawing, geometry } = paint(inDegrees(...states));
  const frameOf = (area: number) => {
    const [x0, y0, x1, y1] = geometry.boxByArea.subarray(4 * area);
    return drawing.insets.find(({ box }) => box[0] < x0 && box[1] < y0 && x1 < box[2] && y1 < box[3])?.label;
  };
  expect([0, 1, 2, 3, 4].map(frameOf)).toEqual([undefined, undefined, 'Alaska', 'Alaska', 'Hawaii']);
  expect(paint(inDegrees(...states, rectangle(-120, 49, -96, 60))).drawing.insets).toEqual([]);
});

test('a world map keeps areas in proportion, also one that crosses its edge uncut', () => {
  const around = [-150, -90, -30, 30, 90].map((west) => rectangle(west, -10, west + 20, 0));
  const { covered } = paint(
    inDegrees(...around, rectangle(170, -10, -170, 0), rectangle(0, 60, 20, 70)),
    2000,
  );
  const sine = (degrees: number) => Math.sin((degrees * Math.PI) / 180);
  expect(covered[5] / covered[2]).toBeCloseTo(1, 1);
  expect(covered[6] / covered[2]).toBeCloseTo((sine(70) - sine(60)) / sine(10), 1);
});

test('six colours tell apart the regions of any planar map', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 200, size: 'max' }), (choices) => {
      // Each new region goes into a triangle of older ones, which keeps the graph planar and as dense as can be.
      const triangles = [[0, 1, 2]];
      const pairs = [0, 1, 1, 2, 2, 0];
      choices.forEach((choice, at) => {
        const [[a, b, c]] = triangles.splice(choice % triangles.length, 1);
        triangles.push([a, b, at + 3], [b, c, at + 3], [a, c, at + 3]);
        pairs.push(a, at + 3, b, at + 3, c, at + 3);
      });
      const graph = graphFromPairs(choices.length + 3, pairs);
      const colors = colorRegions(graph);
      expect(pairsOf(graph, (a, b) => colors[a] === colors[b])).toHaveLength(0);
      expect(Math.max(...colors)).toBeLessThan(6);
    }),
    { seed: 1 },
  );
});

test('regions that touch on the map differ in colour even if a neighbour file does not link them', () => {
  const input = drawn('A B C D E F G\nG G G G G G G', { graph: graphFromPairs(14, []) });
  const colors = [...paint(input).colorByRegion];
  expect(colors.slice(0, 6)).not.toContain(colors[6]);
});
