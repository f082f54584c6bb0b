import { describe, expect, test } from 'vitest';
import { grid, strip, varied, workspace } from './command.js';

describe('neighbors', () => {
  test('its GAL file and a plain table give the same regions as the polygons', async () => {
    const rows = Array.from({ length: 36 }, (_, area) => `a${area},${varied(area).pop},${varied(area).x}`);
    const here = workspace({
      'map.geojson': grid(6, 6, varied),
      'table.csv': ['id,pop,x', ...rows].join('\n'),
    });
    const { stdout } = await here.maxp('neighbors map.geojson --out graphs/rook.gal --json');
    expect(JSON.parse(stdout)).toEqual({ areas: 36, links: 60, pieces: 1 });
    await here.maxp('run map.geojson --min pop=400 --attrs x --out a');
    await here.maxp('run table.csv --neighbors graphs/rook.gal --min pop=400 --attrs x --out b');
    expect(here.read('b/assignments.csv')).toBe(here.read('a/assignments.csv'));
    expect(here.list('b')).not.toContain('regions.geojson');
  });

  test('queen adds the corners', async () => {
    const here = workspace({ 'map.geojson': grid(2, 2, varied) });
    await here.maxp('neighbors map.geojson --neighbors queen --out queen.gal');
    expect(here.read('queen.gal')).toContain('a0 3\na1 a2 a3\n');
  });
});

describe('inspect', () => {
  const map = grid(4, 1, (area) => ({
    zip: `0${area}`,
    pop: [7001, 7002, 7002, 7004][area],
    x: area ? 0.5 : null,
  }));

  test('lists columns, ids, missing values, pieces and the bound', async () => {
    const here = workspace({ 'map.geojson': map });
    const found = JSON.parse((await here.maxp('inspect map.geojson --min pop=14000 --json')).stdout);
    expect(found).toMatchObject({ areas: 4, idCandidates: ['id', 'zip'], links: 3, bound: 2 });
    expect(found).toMatchObject({ pieces: 1, pieceSizes: [4] });
    expect(found.columns).toMatchObject([
      { name: 'id' },
      { name: 'zip', kind: 'code' },
      { name: 'pop', kind: 'number', missing: 0, min: 7001, max: 7004, sum: 28009 },
      { name: 'x', missing: 1 },
    ]);
  });

  test('numbers that are unique by chance are no id candidates', async () => {
    const here = workspace({ 'table.csv': 'n,code,pop\n1,370,9\n2,371,1200\n' });
    const { stdout } = await here.maxp('inspect table.csv --json');
    expect(JSON.parse(stdout).idCandidates).toEqual(['n', 'code']);
  });

  test('codes and names are not measured, and measures with names like theirs are', async () => {
    const kindByName = {
      GEOID: 'code',
      STATEFP: 'code',
      TRACTCE10: 'code',
      CNTY_FIPS: 'code',
      OBJECTID: 'code',
      ward_code: 'code',
      NAME: 'text',
      medicaid: 'number',
      price: 'number',
      tract_population: 'number',
    };
    const names = Object.keys(kindByName);
    const rows = [names, names.map(() => 11), names.map(() => 12)];
    const { stdout } = await workspace({ 't.csv': rows.join('\n') }).maxp('inspect t.csv --json');
    const { columns } = JSON.parse(stdout);
    expect(Object.fromEntries(columns.map(({ name, kind }) => [name, kind]))).toEqual(kindByName);
    for (const column of columns) expect('sum' in column).toBe(column.kind === 'number');
  });

  test('a mark for a missing value is not a distinct value', async () => {
    const here = workspace({ 't.csv': 'id,income\na,(X)\nb,-\nc,7\nd,7.0\n' });
    const { columns } = JSON.parse((await here.maxp('inspect t.csv --json')).stdout);
    expect(columns[1]).toMatchObject({ missing: 2, distinct: 1 });
  });

  test("--public shows no area's value", async () => {
    const here = workspace({ 'map.geojson': map });
    expect((await here.maxp('inspect map.geojson')).stdout).toMatch(/700\d/);
    const { stdout } = await here.maxp('inspect map.geojson --public');
    expect(stdout).toContain('28009');
    expect(stdout).not.toMatch(/700\d/);
  });

  test('takes a plain table, and reports an impossible floor without failing', async () => {
    const here = workspace({ 'map.geojson': map, 'table.csv': 'id,pop\na,1\nb,2\n' });
    expect((await here.maxp('inspect table.csv')).stdout).toMatch(/Areas +2/);
    expect(await here.maxp('inspect map.geojson --min pop=99999')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Obstacle'),
    });
  });
});

describe('check', () => {
  const check = (assignments: string, more = '') =>
    workspace({ 'map.geojson': strip(5, 5, 5, 5), 'given.csv': assignments }).maxp(
      `check map.geojson --min pop=10 --attrs x --assignments given.csv --json${more}`,
    );

  test.each([
    ['ours', 'id,region\na0,1\na1,1\na2,2\na3,2\n'],
    [
      "R's, with row names",
      '"","GEOID","maxp"\n"1","a3","West"\n"2","a2","West"\n"3","a1","E"\n"4","a0","E"\n',
    ],
    ["GeoDa's, beside other columns", 'id,pop,CL\na0,5,0\na1,5,0\na2,5,1\na3,5,1\n'],
    ['no header', 'a0,1\na1,1\na2,2\na3,2\n'],
    ['labels alone', 'label\n0\n0\n1\n1\n'],
  ])('scores a valid partition: %s', async (_, assignments) => {
    const { code, stdout } = await check(assignments);
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, p: 2, ssd: { ratio: expect.closeTo(0.2, 12) } });
    expect(code).toBe(0);
  });

  test.each([
    ['id,region\na0,N\na1,S\na2,S\na3,S\n', '', /Region N .*pop/],
    ['id,region\na0,N\na1,S\na2,S\na3,N\n', '', /Region N .*connected/],
    ['id,region\na0,N\na1,N\na2,N\na3,\n', '', /a3/],
    ['id,region\na0,1\na1,1\na2,2\na3,2\n', ' --max-regions 1', /--max-regions is 1/],
  ])('is exit 3 on a fault, and names it: %j', async (assignments, more, fault) => {
    const { code, stderr } = await check(assignments, more);
    expect(stderr).toMatch(fault);
    expect(code).toBe(3);
  });

  test('is exit 2 for an area listed twice', async () => {
    expect((await check('id,region\na0,1\na0,2\na1,1\na2,2\na3,2\n')).code).toBe(2);
  });

  test('agrees with a run that left an island out', async () => {
    const here = workspace({ 't.csv': 'id,pop,x\na,5,1\nb,5,2\nc,5,4\nd,5,9\ne,1,50\n' });
    here.write('t.gal', '0 5 t id\na 1\nb\nb 2\na c\nc 2\nb d\nd 1\nc\ne 0\n\n');
    const job = 't.csv --neighbors t.gal --min pop=10 --attrs x --islands separate --json';
    const { p, ssd, unassigned } = JSON.parse((await here.maxp(`run ${job} --out out`)).stdout);
    const { stdout } = await here.maxp(`check ${job} --assignments out/assignments.csv`);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: true,
      p,
      unassigned: [{ id: 'e', reason: expect.any(String) }],
      ssd: { ratio: expect.closeTo(ssd.ratio, 12) },
    });
    expect(unassigned).toMatchObject([{ id: 'e' }]);
  });
});

describe('sweep', () => {
  const sweep = async (vary: string) => {
    const here = workspace({ 'map.geojson': strip(5, 5, 5, 5, 5, 5) });
    return {
      here,
      ...(await here.maxp(`sweep map.geojson --min pop=10 --attrs x --vary ${vary} --out out`)),
    };
  };

  test('tabulates each floor, and says why one is impossible', async () => {
    const { here, code } = await sweep('min:pop=10,15,30,31');
    expect(code).toBe(0);
    const rows = here.csv('out/sweep.csv');
    expect(rows.map(({ p }) => p)).toEqual(['3', '2', '1', '']);
    expect(Number(rows[2].ssd_ratio)).toBeCloseTo(1);
    expect(rows[3].failure).toContain('pop');
    expect(here.read('out/sweep.html')).toContain('min pop');
  });

  test('takes a range', async () => {
    const { here } = await sweep('max-regions=1:3:1');
    expect(here.csv('out/sweep.csv').map(({ p }) => p)).toEqual(['1', '2', '3']);
  });

  test.each([
    ['min:pop=98,99', 3, 'No value'],
    ['compactnes=0,1', 2, 'Did you mean compactness?'],
    ['max-regions=0,1', 2, 'at least 1'],
    ['min:pop=1:9:0', 2, 'FROM:TO:STEP'],
  ])('--vary %s is exit %i', async (vary, exit, words) => {
    expect(await sweep(vary)).toMatchObject({ code: exit, stderr: expect.stringContaining(words) });
  });
});
