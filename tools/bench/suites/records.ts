// A registry's case file on a state's tracts, by id and by point.
import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../../engine/solver/random.js';
import type { Bench } from '../bench.js';
import { RunFailure } from '../process.js';
import { number, row, type Suite, underGigabytes, usageCells, verdictCells, within } from '../table.js';
import { registryRows } from './registry.js';

const ROWS = 5_000_000;
const ROWS_AT_ONCE = 100_000;
/** The map is SIDE × SIDE squares, each a hundredth of a degree wide, with this many points along an edge. */
const [SIDE, POINTS_PER_EDGE] = [70, 25];
const BANDS = Array.from({ length: 18 }, (_, at) => (at === 17 ? '85+' : `${5 * at}-${5 * at + 4}`));

const idOf = (area: number): string => String(13_001_000_000 + area);
const lonLat = (x: number, y: number): number[] =>
  [-84 + x / 100, 33 + y / 100].map((value) => Number(value.toFixed(6)));

function writeMap(folder: string): void {
  const steps = Array.from({ length: POINTS_PER_EDGE }, (_, at) => at / POINTS_PER_EDGE);
  const outline = [
    ...steps.map((t) => [t, 0]),
    ...steps.map((t) => [1, t]),
    ...steps.map((t) => [1 - t, 1]),
    ...steps.map((t) => [0, 1 - t]),
    [0, 0],
  ];
  const areas = Array.from({ length: SIDE * SIDE }, (_, area) => area);
  const features = areas.map((area) => ({
    type: 'Feature',
    properties: { tract: idOf(area) },
    geometry: {
      type: 'Polygon',
      coordinates: [outline.map(([x, y]) => lonLat((area % SIDE) + x, Math.floor(area / SIDE) + y))],
    },
  }));
  writeFileSync(join(folder, 'map.geojson'), JSON.stringify({ type: 'FeatureCollection', features }));
  const people = areas.flatMap((area) =>
    BANDS.map((band, at) => `${idOf(area)},${band},${2000 + ((area * at) % 900)}\n`),
  );
  writeFileSync(join(folder, 'people.csv'), `tract,age,people\n${people.join('')}`);
}

function writeCases(file: string, rows: number, byPoint: boolean): void {
  const random = new Random(1);
  writeFileSync(file, `case_id,${byPoint ? 'lon,lat' : 'tract'},age,sex,year,site,stage\n`);
  for (let first = 0; first < rows; first += ROWS_AT_ONCE) {
    const lines = Array.from({ length: Math.min(ROWS_AT_ONCE, rows - first) }, (_, at) => {
      const [x, y] = [random.between(0.01, SIDE - 0.01), random.between(0.01, SIDE - 0.01)];
      const place = byPoint ? lonLat(x, y).join() : idOf(Math.floor(y) * SIDE + Math.floor(x));
      return `C${first + at},${place},${random.below(100)},${'FM'[random.below(2)]},${2010 + random.below(10)},"Lung, bronchus",${random.below(5)}\n`;
    });
    appendFileSync(file, lines.join(''));
  }
}

function measure(bench: Bench, byPoint: boolean) {
  const folder = bench.newFolder();
  const path = (name: string) => join(folder, name);
  const rows = Math.round(ROWS / bench.options.shrink);
  writeMap(folder);
  writeCases(path('cases.csv'), rows, byPoint);
  const job = [
    ...[
      'run',
      path('map.geojson'),
      '--records',
      `cases=${path('cases.csv')}`,
      '--records',
      path('people.csv'),
    ],
    ...[
      '--strata',
      'age',
      '--standard',
      'us2000',
      '--min',
      `cases=${rows / 1000}`,
      '--stat',
      'adjusted(cases,people,100000,10)',
    ],
  ];
  const runs = bench.seeds.map((seed) => {
    const usage = bench.time([
      ...job,
      '--effort',
      'quick',
      '--seed',
      String(seed),
      '--quiet',
      '--out',
      path(`out-${seed}`),
    ]);
    const [header, ...regions] = readFileSync(path(`out-${seed}/regions.csv`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const cases = regions.reduce((sum, cells) => sum + Number(cells[header.indexOf('cases')]), 0);
    if (cases !== rows) throw new RunFailure(`invalid: the regions hold ${cases} of ${rows} cases`);
    return usage;
  });
  bench.log({ byPoint, rows, runs });
  return {
    Rows: number(rows),
    'File MB': number(statSync(path('cases.csv')).size / 1e6),
    ...usageCells(runs),
    ...verdictCells([within(runs, 30), underGigabytes(runs, 1)]),
  };
}

export const records: Suite = {
  name: 'records',
  about:
    'From a generated CSV file with a row for each case, and people by age on 4,900 square tracts, to every output with adjusted rates, at `--effort quick`. Then the suppressed table of twelve sites by sex and period, from ten years of invented records on real tracts.',
  seeds: 1,
  rows: (bench) => [
    ...bench
      .pick([{ case: 'by id' }, { case: 'by point' }])
      .map(({ case: name }) => row(bench, { Case: name }, () => measure(bench, name === 'by point'))),
    ...registryRows(bench),
  ],
};
