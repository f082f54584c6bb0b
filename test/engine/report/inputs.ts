import { inflateSync } from 'node:zlib';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import type { Crs, Shapes } from '../../../engine/geometry/shapes.js';
import type { TableFigure } from '../../../engine/model/figures/table.js';
import { decodePayload } from '../../../engine/report/data/payload.js';
import type { ReportInput } from '../../../engine/report/types.js';
import { SILENT } from '../../../engine/messages/log.js';

export const rectangle = (x0: number, y0: number, x1: number, y1: number) => [
  x0,
  y0,
  x1,
  y0,
  x1,
  y1,
  x0,
  y1,
  x0,
  y0,
];

/** One ring for each area. */
export function shapesOf(rings: number[][], kind: Crs['kind'] = 'projected'): Shapes {
  const ringOffsets = new Int32Array(rings.length + 1);
  rings.forEach((ring, at) => (ringOffsets[at + 1] = ringOffsets[at] + ring.length / 2));
  const each = Int32Array.from(ringOffsets.keys());
  return {
    xy: Float64Array.from(rings.flat()),
    ringOffsets,
    polygonOffsets: each,
    areaOffsets: each,
    crs: { kind },
  };
}

type More = Partial<ReportInput> & { ssdRatio?: number; cutShare?: number; polsbyPopper?: Float64Array };

const figure = (
  name: string,
  role: TableFigure['role'],
  byRegion: Float64Array,
  more: Partial<TableFigure>,
): TableFigure => ({
  name,
  label: name,
  title: name,
  kind: 'total',
  role,
  sources: [],
  isColumn: true,
  byRegion,
  ...more,
});

/** Area `a` has the id `a<a>`, 1,000 + 7a people and an income of 50,001 + 13a². Region `r` has the id 101 + r. */
export function inputOf(shapes: Shapes, regions: number[], more: More = {}): ReportInput {
  const p = regions.reduce((most, region) => Math.max(most, region + 1), 0);
  const usual = { ssdRatio: 0.25, cutShare: 0.4, polsbyPopper: new Float64Array(p).fill(0.7) };
  const { ssdRatio, cutShare, polsbyPopper } = { ...usual, ...more };
  const people = Float64Array.from(regions, (_, area) => 1000 + 7 * area);
  const income = Float64Array.from(regions, (_, area) => 50_001 + 13 * area * area);
  const sum = (values: Float64Array) => {
    const sums = new Float64Array(p);
    regions.forEach((region, area) => (sums[region] += values[area]));
    return sums;
  };
  const sizes = sum(people.map(() => 1));
  const spread = (objective: number) => [0, 1, 2].map((at) => ({ p, objective: objective + at / 50 }));
  return {
    title: 'A grid',
    sources: ['grid.geojson'],
    ids: regions.map((_, area) => `a${area}`),
    graph: findNeighbors(shapes, { rule: 'rook' }, SILENT),
    shapes,
    regionByArea: Int32Array.from(regions),
    regionIds: Array.from({ length: p }, (_, region) => 101 + region),
    unassigned: regions.flatMap((region, area) =>
      region < 0 ? [{ id: `a${area}`, reason: 'it is a lake' }] : [],
    ),
    bound: p + 1,
    compactnessWeight: 0,
    figures: [
      figure('areas', 'size', sizes, { label: 'Areas' }),
      figure(
        'mean_income',
        'attribute',
        sum(income).map((total, at) => total / sizes[at]),
        { label: 'income, mean of areas', title: 'income', kind: 'mean', byArea: income },
      ),
      figure('people', 'constraint', sum(people), { label: 'Total people', byArea: people }),
      ...(polsbyPopper
        ? [figure('compactness', 'shape', polsbyPopper, { label: 'Compactness', title: undefined })]
        : []),
    ],
    stats: [],
    rules: [
      {
        rule: 'people ≥ 2000',
        label: 'people at least 2,000',
        figure: 'people',
        side: 'min',
        limit: 2000,
        areasFailingAlone: 11,
      },
    ],
    attributes: [{ name: 'income', varianceKept: 0.75 }],
    scores: {
      ssd: { within: ssdRatio, between: 1 - ssdRatio, total: 1, ratio: ssdRatio },
      intraAreaCorrelation: null,
      objective: ssdRatio,
      cutShare,
    },
    regionsOnly: false,
    history: [
      { round: 0, p, objective: 0.5, tiles: 1, spread: spread(0.5) },
      { round: 1, p, objective: 0.25, tiles: 1, spread: spread(0.25) },
    ],
    warnings: [],
    command: 'maxp run grid.geojson --out out',
    version: '1.2.3',
    ...more,
  };
}

/** A letter is a square area in that region, and a dot one that is left out. Areas count along the rows. */
export function drawn(picture: string, more: More = {}): ReportInput {
  const rows = picture
    .trim()
    .split('\n')
    .map((row) => row.trim().split(' '));
  const rings = rows.flatMap((row, y) => row.map((_, x) => rectangle(x, -y, x + 1, 1 - y)));
  const regions = rows.flat().map((letter) => (letter === '.' ? -1 : letter.charCodeAt(0) - 65));
  return inputOf(shapesOf(rings), regions, more);
}

export const TOWN = `
  A A B B
  A C C B
  D D C .
`;

/** Squares in regions of two by two. `columns` is even. */
export function blocks(columns: number, rows: number): ReportInput {
  const cells = Array.from({ length: columns * rows }, (_, area) => [
    area % columns,
    Math.floor(area / columns),
  ]);
  const shapes = shapesOf(cells.map(([x, y]) => rectangle(x, -y, x + 1, 1 - y)));
  return inputOf(
    shapes,
    cells.map(([x, y]) => (y >> 1) * (columns / 2) + (x >> 1)),
  );
}

export function dataOf(html: string) {
  const [, text] = /<script id="data"[^>]*>([^<]*)/.exec(html)!;
  return decodePayload(inflateSync(Buffer.from(text, 'base64')));
}

/** What a reader sees without the script. */
export const textOf = (html: string) =>
  html
    .replace(/<(script|style)[^]*?<\/\1>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/\s+/g, ' ');
