import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { regionalize } from '../../../apps/library/regionalize.js';
import { grid } from '../../support/grids.js';
import { runOn } from './in-memory.js';

// Squares of 0.01°, or 1.112 km, numbered row by row from the south-west.
const [WIDTH, HEIGHT] = [10, 6];
const KM = (6371 * Math.PI) / 18_000;
const middleOf = (area: number) => [((area % WIDTH) + 0.5) / 100, (Math.floor(area / WIDTH) + 0.5) / 100];
const popOf = (area: number) => (area % WIDTH < 3 ? 300 : 100);
const areas = Array.from({ length: WIDTH * HEIGHT }, (_, area) => area);
const MAP = grid(WIDTH, HEIGHT, (area) => ({ pop: popOf(area), side: area % WIDTH < 5 ? 'west' : 'east' }));
const POINTS = ['id,lon,lat,pop', ...areas.map((area) => [`a${area}`, ...middleOf(area), popOf(area)])].join(
  '\n',
);
const OFFICES: [string, number, number][] = [
  ['Mill', 0.012, 0.013],
  ['Dock', 0.088, 0.018],
  ['Hill', 0.047, 0.052],
];
const tableOf = (rows: unknown[][], header = 'office,lon,lat') => [header, ...rows].join('\n');

const run = (options: object = {}, files: object = {}) =>
  runOn(
    { 'm.geojson': MAP, 'p.csv': POINTS, 'c.csv': tableOf(OFFICES), ...files },
    { centers: 'c.csv', ...options },
  );

type Ran = Awaited<ReturnType<typeof run>>;

function namesByArea({ csv }: Ran): string[] {
  const nameByRegion = new Map(csv('regions.csv').map(({ region, name }) => [region, name]));
  return csv('assignments.csv').map(({ region }) => nameByRegion.get(region) ?? '');
}

const kmTo = (area: number, [, lon, lat]: (typeof OFFICES)[number]) =>
  100 * KM * Math.hypot(middleOf(area)[0] - lon, middleOf(area)[1] - lat);
const NEAREST = areas.map((area) => OFFICES.toSorted((a, b) => kmTo(area, a) - kmTo(area, b))[0][0]);
const farthest = (names: string[], office: (typeof OFFICES)[number]) =>
  Math.max(...areas.filter((area) => names[area] === office[0]).map((area) => kmTo(area, office)));

describe.each(['m.geojson', 'p.csv'])('on %s', (map) => {
  test('with no limit, each area goes to its nearest centre, and the maps mark the centres', async () => {
    const ran = await run({ map, stat: ['distance()'] });
    expect(namesByArea(ran)).toEqual(NEAREST);
    for (const office of OFFICES) {
      const { distance } = ran.csv('regions.csv').find(({ name }) => name === office[0])!;
      expect(Number(distance)).toBeCloseTo(farthest(NEAREST, office), 3);
    }
    expect(/<g id="centers".*?<\/g>/s.exec(ran.text('map.svg'))?.[0].match(/<path/g)).toHaveLength(3);
    expect(ran.summary).toMatchObject({ p: 3, bound: 3, warnings: [] });
  });

  test('equal sizes need no number of regions, and a ceiling on distance() binds', async () => {
    const options = { map, equal: { pop: 0.1 }, attrs: ['pop'], criterion: { inertia: 0 } };
    const reachOf = (ran: Ran) => Math.max(...OFFICES.map((office) => farthest(namesByArea(ran), office)));
    const ran = await run({ ...options, max: { 'distance()': 5.5 } });
    expect(reachOf(await run(options))).toBeGreaterThan(5.5);
    expect(reachOf(ran)).toBeLessThanOrEqual(5.5);
    expect([11, 18, 54].map((area) => namesByArea(ran)[area])).toEqual(['Mill', 'Dock', 'Hill']);
    for (const { pop } of ran.csv('regions.csv'))
      expect(Math.abs(Number(pop) - 3200)).toBeLessThanOrEqual(320);
  });

  test.each([
    ['off the map', ['Far', 0.5, 0.02], /1 centre off the map: "Far"/],
    ['in the area of another', ['Annex', 0.013, 0.014], /"Mill" and "Annex" .* a11/],
    ['without a position', ['Lost', '', ''], /no position for "Lost"/],
  ])('a centre %s stops the run', async (_, row, message) => {
    const { said, summary } = await run({ map }, { 'c.csv': tableOf([...OFFICES, row]) });
    expect([summary, said.at(-1)]).toEqual([undefined, expect.stringMatching(message)]);
  });
});

test.each([
  [{ map: 'm.geojson' }, true],
  [{ map: 'p.csv' }, false],
  [{ map: 'p.csv', coords: ['lon', 'lat'] }, false],
  [{ map: 'p.csv', coords: ['lon', 'lat'], reveal: ['lon', 'lat'] }, true],
])('for the public, with %j, distances are told: %s', async (options, isTold) => {
  const within = (km: number) => run({ ...options, public: true, max: { 'distance()': km } });
  const [met, missed] = await Promise.all([within(6), within(4)]);
  expect('distance' in met.csv('regions.csv')[0]).toBe(isTold);
  expect(missed.said.at(-1)).toMatch(isTold ? /nearest limit/ : /Relax the limit/);
});

test.each([
  [{ exclude: ['id=a11'] }, /in areas that are left out .*"Mill"/],
  [{ maxRegions: 4 }, /makes 3 regions.*Leave out --max-regions 4/],
  [{ method: 'paper' }, /--method paper has no --centers/],
  [
    { max: { 'distance()': 4 } },
    /\(proved\).*a59.*would break distance\(\) ≤ 4 with any centre.*distance\(\)=[45]\.\d+/,
  ],
  [{ min: { pop: 4000 } }, /\(proved\).*at least 3 regions.*test is --min pop=3200\./],
  [{ centers: undefined, max: { 'distance()': 4 } }, /a limit on distance\(…\) needs --centers/],
  [{ centers: 'm.geojson' }, /has no points/],
  [
    { map: 'p.csv', coords: ['x', 'y'], derive: { x: 'lon*1e5', y: 'lat*1e5' } },
    /cannot be converted to degrees/,
  ],
])('%j is refused', async (options, message) => {
  const { said, summary } = await run(options);
  expect([summary, said.at(-1)]).toEqual([undefined, expect.stringMatching(message)]);
});

test.each([
  ['Longitude;Latitude;Site Name\n0,012;0,013;Mill\n0,088;0,018;Mill', ['Mill', 'Mill (2)']],
  ['lat,lon,staff\n0.013,0.012,4\n0.018,0.088,7', ['Centre 1', 'Centre 2']],
  ['WKT,town\nPOINT (0.012 0.013),Ash\nPOINT (0.088 0.018),Elm', ['Ash', 'Elm']],
])('centres are read from %j', async (text, names) => {
  const byArea = namesByArea(await run({}, { 'c.csv': text }));
  expect([byArea[11], byArea[18]]).toEqual(names);
});

test('centres in degrees lie right on a projected map, and distances are those on the ground', async () => {
  // At 60° N, Web Mercator doubles every distance.
  const mercator = ([lon, lat]: number[]) =>
    [lon, (180 / Math.PI) * Math.asinh(Math.tan(((lat + 60) * Math.PI) / 180))].map(
      (value) => (value * Math.PI * 6378137) / 180,
    );
  const map = { ...JSON.parse(MAP), crs: { type: 'name', properties: { name: 'EPSG:3857' } } };
  for (const { geometry } of map.features) geometry.coordinates[0] = geometry.coordinates[0].map(mercator);
  const ran = await run(
    { stat: ['distance()'] },
    { 'm.geojson': JSON.stringify(map), 'c.csv': 'name,lon,lat\nMill,0.005,60.005' },
  );
  expect(Number(ran.csv('regions.csv')[0].distance)).toBeCloseTo(
    KM * Math.hypot(9 * Math.cos((60.03 * Math.PI) / 180), 5),
    2,
  );
});

test("without centres, distance() is from the region's centroid", async () => {
  const ran = await run({ centers: undefined, maxRegions: 1, stat: ['distance()'] });
  expect(Number(ran.csv('regions.csv')[0].distance)).toBeCloseTo(KM * Math.hypot(4.5, 2.5), 3);
});

test('centres combine with nesting, decisions and shapes', async () => {
  const files = {
    't.csv': 'id,join,split\na0,x,\na3,x,\na58,,y\na59,,y',
    'c.csv': tableOf([...OFFICES, ['Farm', 0.055, 0.055]]),
  };
  const ran = await run(
    { nest: 'side', table: 't.csv', together: 'join', apart: 'split', compactness: 1 },
    files,
  );
  const names = namesByArea(ran);
  expect(new Set(areas.filter((area) => area % WIDTH < 5).map((area) => names[area]))).toEqual(
    new Set(['Mill', 'Hill']),
  );
  expect([names[0] === names[3], names[58] === names[59]]).toEqual([true, false]);
});

test('in an update, a new centre gets a region and a closed one loses its own', async () => {
  const first = await run();
  const update = (rows: unknown[][]) =>
    run({ previous: 'old/assignments.csv' }, { ...first.asPrevious(), 'c.csv': tableOf(rows) });
  expect((await update(OFFICES)).summary?.changes?.unchangedProblem).toBe(true);
  expect(
    (await update([['Mill', 0.011, 0.013], ...OFFICES.slice(1)])).summary?.changes?.unchangedProblem,
  ).toBe(false);
  const names = namesByArea(await update([...OFFICES.slice(1), ['Farm', 0.095, 0.055]]));
  expect(new Set(names)).toEqual(new Set(['Dock', 'Hill', 'Farm']));
  expect([names[18], names[54], names[59]]).toEqual(['Dock', 'Hill', 'Farm']);
  expect(names.filter((name) => name === 'Farm').length).toBeGreaterThanOrEqual(4);
});

describe('lines as --links', () => {
  const fixture = (name: string) => readFileSync(`test/engine/io/fixtures/lines/${name}`);
  const line = {
    type: 'LineString',
    coordinates: [
      [0.02, -1],
      [0.02, 1],
    ],
  };
  const river = {
    type: 'FeatureCollection',
    features: [{ type: 'Feature', properties: {}, geometry: line }],
  };
  // Without the river, regions would be the two rows.
  const options = { min: { pop: 4 }, attrs: ['north'] };
  const ROWS = grid(4, 2, (area) => ({ pop: 1, north: area >> 2 }));
  const regionsOf = async (links: string, content: string | Uint8Array, more = {}) => {
    const ran = await runOn({ 'm.geojson': ROWS, [links]: content }, { ...options, links, ...more });
    return ran.summary
      ? ran
          .csv('assignments.csv')
          .map(({ region }) => region)
          .join('')
      : ran.said.at(-1);
  };

  test.each([
    ['river.geojson', JSON.stringify(river)],
    ['river.csv', 'name,WKT\nLong River,"MULTILINESTRING ((0.02 -1, 0.02 1))"'],
    ...['river.shp.zip', 'river.fgb', 'river.parquet', 'river-arrow.parquet', 'both-3857.gpkg'].map(
      (name) => [name, fixture(name)],
    ),
  ])('%s cuts the links that it crosses', async (name, content) => {
    expect(await regionsOf(name, content)).toBe('11221122');
  });

  test('lines that miss the map change nothing, and polygons are refused', async () => {
    const far = JSON.stringify(river).replaceAll('0.02', '5');
    expect(await regionsOf('far.geojson', far)).toBe('11112222');
    expect(
      (await runOn({ 'm.geojson': ROWS, 'far.geojson': far }, { links: 'far.geojson' })).said.join(),
    ).toContain('cross no link');
    expect(await regionsOf('lake.geojson', ROWS)).toContain('has polygons. Give lines');
  });

  test('an area that a centre reaches only by a long way round is proved out of reach', async () => {
    const bend = JSON.stringify(river).replace('0.02,1]', '0.02,0.05]');
    const { said } = await run(
      { links: 'r.geojson', max: { 'distance()': 5 } },
      {
        'r.geojson': bend,
        'c.csv': tableOf([
          ['Mill', 0.025, 0.005],
          ['Dock', 0.075, 0.03],
        ]),
      },
    );
    // The way leads through the top row, whose first area is √29 squares from the mill.
    expect(said.at(-1)).toMatch(/\(proved\).*\(a0, a1, .*distance\(\)=5\.988/);
  });

  test('one file can hold both the centres and the river', async () => {
    const files = { 'm.geojson': ROWS, 'both.gpkg': fixture('both-3857.gpkg') };
    const ran = await runOn(files, { centers: 'both.gpkg', links: 'both.gpkg' });
    expect(namesByArea(ran).join(' ')).toBe('West West East East West West East East');
  });

  test('the library takes centres and lines, among points too', async () => {
    const columns = {
      lon: areas.map((area) => middleOf(area)[0]),
      lat: areas.map((area) => middleOf(area)[1]),
    };
    const centers = OFFICES.map(([name, lon, lat]) => ({ name, lon, lat }));
    const { assignments, regions } = await regionalize(
      { columns },
      { centers, links: river, effort: 'quick', threads: 1 },
    );
    const mill = regions.find(({ name }) => name === 'Mill')?.region;
    expect(areas.filter((area) => assignments[area].region === mill)).toEqual(
      areas.filter((area) => area % WIDTH < 2),
    );
  });
});
