import { expect, test } from 'vitest';
import { drawnModel, failureOf, modelOf } from './support.js';

const ARCHIPELAGO = `
  ab..c.d
  .......
  .......
  e......`;
const people = [10, 10, 1, 1, 1];
const floor = { min: { people: 10 } };

test('separate leaves out the pieces that are too small, and names them', async () => {
  const { model, solved, warnings } = await drawnModel(
    ARCHIPELAGO,
    { people },
    { ...floor, islands: 'separate' },
  );
  expect(solved).toBe('ab');
  expect(model.pieces).toEqual({ sizes: Int32Array.of(2, 1, 1, 1), tooSmall: 3 });
  expect(warnings[0]).toMatch(/\(c, d, e\).*people ≥ 10.*--islands link/);
});

test.each([undefined, 'link'])(
  'islands: %s joins each to the nearest area until none is too small',
  async (islands) => {
    const { model, solved, judge } = await drawnModel(ARCHIPELAGO, { people }, { ...floor, islands });
    expect(solved).toBe('abcde');
    expect(model.links.map((pair) => pair.toSorted().join('')).sort()).toEqual(['ae', 'bc', 'cd']);
    expect(judge('01110').faults).toEqual([]);
  },
);

test('by default an island joins the nearest area on its own side of --within', async () => {
  const { model } = await drawnModel(
    'ab.c',
    { state: [...'xyx'], people: [10, 10, 1] },
    { ...floor, within: 'state' },
  );
  expect(model.links).toEqual([['c', 'a']]);
});

test.each(['ab.c', 'abc'])(
  'by default no link crosses --within: %s stops, and names the choices',
  async (drawing) => {
    const error = await failureOf(
      drawnModel(drawing, { state: [...'xxy'], people: [10, 10, 1] }, { ...floor, within: 'state' }),
    );
    expect(error.name).toBe('InputError');
    expect(error.message).toMatch(
      /\(c\).*cross --within state.*--islands link.*--nest state.*--islands separate/,
    );
  },
);

test('without geometry the default stops, unless the piece holds nobody and that is no secret', async () => {
  const run = (last: number, options = {}) =>
    modelOf({ people: [10, 10, last] }, { ...floor, links: 'ab', ...options });
  expect((await failureOf(run(1))).message).toMatch(/\(c\).*no polygons.*--links.*--islands separate/);
  expect((await run(0)).solved).toBe('ab');
  expect((await run(0, { public: true })).solved).toBe('ab');
  expect(await failureOf(run(0, { suppress: { people: 5 } }))).toMatchObject({ code: 'unlinkable-island' });
  expect(await failureOf(run(0, { min: {}, minAreas: 2 }))).toMatchObject({ code: 'unlinkable-island' });
});

test("under --nest the default links a unit's small piece to the rest, or stops", async () => {
  const columns = { county: [...'xxyyx'], people: [10, 10, 10, 10, 1] };
  const job = { ...floor, nest: 'county' };
  expect((await drawnModel('abcde', columns, job)).model.links).toEqual([['e', 'b']]);
  expect((await failureOf(modelOf(columns, job))).message).toMatch(
    /\(e\).*--islands link.*--islands separate/,
  );
});

test('link never goes to an area that is left out', async () => {
  const { model } = await drawnModel(
    'a..b.c',
    { people: [10, 10, 1] },
    { ...floor, islands: 'link', exclude: ['id=b'] },
  );
  expect(model.links).toEqual([['c', 'a']]);
});

test('with --within and link, only small pieces cross, and they pool first', async () => {
  const columns = { county: [...'wwxyzz'], people: [10, 10, 5, 5, 10, 10] };
  const { model, judge } = await modelOf(columns, { ...floor, within: 'county', islands: 'link' });
  expect(model.links).toEqual([['c', 'd']]);
  expect(judge('012234').faults).toEqual([]);
  expect(judge('011123').faults).toEqual([
    { region: 1, rule: 'within', message: 'crosses a change in county' },
  ]);
});

test('without polygons, link says what it cannot do', async () => {
  const error = await failureOf(modelOf({ people: [10, 10, 1] }, { ...floor, links: 'ab', islands: 'link' }));
  expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(/\(c\).*no polygons/) });
});

test('link goes on when a noisy island spoils the reliability of the piece that it joined', async () => {
  const columns = { x: [1, 100, 1000], moe: [50, 10, 10] };
  const { model } = await drawnModel('a.b...c', columns, { maxCv: { 'x:moe': 0.1 }, islands: 'link' });
  expect(model.links).toHaveLength(2);
});

test('error stops the run', async () => {
  const error = await failureOf(drawnModel(ARCHIPELAGO, { people }, { ...floor, islands: 'error' }));
  expect(error).toMatchObject({
    proved: true,
    message: expect.stringMatching(/\(c, d, e\).*--min people=1\b/),
  });
});

test('a piece that misses any other kind of limit is not dropped', async () => {
  const error = await failureOf(drawnModel(ARCHIPELAGO, { people }, { min: { 'mean(people)': 5 } }));
  expect(error).toMatchObject({ proved: true, message: expect.stringMatching(/\(c, d, e\)/) });
});

test('check lets a partition omit a small island, but not make a region of it or omit the mainland', async () => {
  const { judge } = await modelOf({ people: [10, 10, 1] }, { ...floor, links: 'ab', purpose: 'check' });
  const rules = (regions: string) => judge(regions).faults.map(({ rule }) => rule);
  expect(['01.', '012', '0..', '011'].map(rules)).toEqual([[], ['people ≥ 10'], ['assigned'], ['connected']]);
});

test('inspect reports a map with nothing left', async () => {
  const { model, obstacles } = await modelOf(
    { people: [1, 2] },
    { ...floor, attrs: ['people'], pca: true, purpose: 'inspect' },
  );
  expect([model.bound, obstacles()]).toEqual([0, [expect.stringMatching(/--min people=3\b/)]]);
});
