// The worker's side, in Node.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { neighborsOf } from '../../../engine/solver/graph.js';
import { parseJob } from '../../../engine/job/job.js';
import { areasOf, regionOf, withLock, withMoved } from '../../../apps/studio/page/state/draft.js';
import { jobFiles, outputsOfDraft } from '../../../apps/studio/worker/downloads.js';
import { filesIn } from '../../../apps/studio/worker/files.js';
import { inspect, preview } from '../../../apps/studio/worker/inspect.js';
import { jobOf, jobText, readJob } from '../../../apps/studio/worker/job.js';
import { judgeDraft } from '../../../apps/studio/worker/edits/judge.js';
import { searcher } from '../../../apps/studio/worker/search.js';
import { sortFiles } from '../../../apps/studio/worker/sort-files.js';
import { withoutRecords } from '../../../engine/pipeline/read/sums-only.js';
import { openRun } from '../../../engine/pipeline/prepare.js';
import { warningTexts } from '../../../engine/messages/log.js';
import { render } from '../../../engine/messages/render.js';
import { spawn } from './spawn.js';

let stamps = 0;
const source = (name: string, content = readFileSync(`examples/${name}`)) => ({
  name,
  stamp: ++stamps,
  blob: new Blob([content]),
});
const GEORGIA = source('georgia.geojson');

test.each([
  ['a floor', { min: ['population=200000'], attrs: ['pct_poverty'] }],
  ['equal sizes', { equal: ['population=0.15'], maxRegions: ['6'] }],
])('under %s, Solve the rest leaves moved areas and locks where they were put', async (_, rules) => {
  const work = { sources: [GEORGIA], settings: { map: ['georgia.geojson'], effort: ['quick'], ...rules } };
  const { run } = searcher({ spawn, cores: 1, onProgress() {} });
  const { graph } = await inspect(work);
  const found = await run(work);
  const start = { ...found.regions, locked: [], names: {}, moved: [] };
  let broken = 0;
  for (let trial = 0; trial < 4; trial++) {
    const lockedId = regionOf(start, 40 * trial);
    let draft = withLock(start, lockedId, true);
    for (let area = 11 * trial; draft.moved.length < 2; area += 7) {
      const other = neighborsOf(graph, area).find((next) => regionOf(draft, next) !== regionOf(draft, area));
      if (other !== undefined) draft = withMoved(draft, [area], regionOf(draft, other), found.regions);
    }
    broken += Number((await judgeDraft(work, { draft, found })).faults.length > 0);
    const rest = await run(work, { draft, found, isAfresh: trial === 3 });
    expect((await judgeDraft(work, { draft: { ...draft, ...rest.regions }, found: rest })).faults).toEqual(
      [],
    );
    expect(draft.moved.map((area) => regionOf(rest.regions, area))).toEqual(
      draft.moved.map((area) => regionOf(draft, area)),
    );
    expect(rest.regionNames).toEqual({});
    expect(areasOf(rest.regions, lockedId)).toEqual(areasOf(start, lockedId));
    const files = await jobFiles(work, { draft: { ...draft, ...rest.regions }, found: rest });
    expect([...files.keys()]).toEqual([
      'job.json',
      'draft/decisions.csv',
      'draft/assignments.csv',
      'draft/summary.json',
    ]);
  }
  expect(broken).toBeGreaterThan(0);
});

test('an edited update that hides counts has no job, whose blanks would ignore the earlier regions', async () => {
  const settings = { map: ['georgia.geojson'], effort: ['quick'], min: ['population=1000000'] };
  const run = (work) => searcher({ spawn, cores: 1, onProgress() {} }).run(work);
  const editOf = (found) => ({ found, draft: { ...found.regions, locked: [1], names: {}, moved: [] } });
  const first = { sources: [GEORGIA], settings };
  const { files } = await outputsOfDraft(first, editOf(await run(first)));
  const sources = [GEORGIA, source('old.csv', await files.get('assignments.csv').text())];
  const update = { sources, settings: { ...settings, previous: ['old.csv'] } };
  const edited = editOf(await run(update));
  expect((await jobFiles(update, edited)).has('job.json')).toBe(true);
  const hiding = { sources, settings: { ...update.settings, suppress: ['population=16'] } };
  await expect(jobFiles(hiding, edited)).rejects.toMatchObject({ code: 'incompatible-options' });
});

test('a typed name reaches the files alone, and the table of decisions stays out of the layers', async () => {
  const rules = { min: ['population=1000000'], format: ['shp'], report: ['false'] };
  const work = { sources: [GEORGIA], settings: { map: ['georgia.geojson'], effort: ['quick'], ...rules } };
  const found = await searcher({ spawn, cores: 1, onProgress() {} }).run(work);
  for (const locked of [[], [1, 2]]) {
    const draft = { ...found.regions, locked, names: { 2: 'Coast' }, moved: [] };
    const { files } = await outputsOfDraft(work, { draft, found });
    const { regionNames, job } = JSON.parse(await files.get('summary.json').text());
    expect(Object.values(regionNames).slice(0, 3)).toEqual(['Region 1', 'Coast', 'Region 3']);
    expect(job.areaName).toBeUndefined();
    const layer = unzipSync(new Uint8Array(await files.get('areas.shp.zip').arrayBuffer()));
    expect(strFromU8(layer['areas_fields.csv'])).toMatch(/^(?![^]*(maxp_area|draft_))[^]*region_name/);
  }
});

test('under a ceiling, a region that gained over half its size can shed as much, and each fault finds its rule', async () => {
  // Forty areas in a line, ten to a region. The first region gains eight of the second's.
  const ids = Array.from({ length: 40 }, (_, area) => area + 1);
  const besides = ids.map((id) => [id - 1, id + 1].filter((other) => ids.includes(other)));
  const sources = [
    source('t.csv', `id,n\n${ids.map((id) => `${id},1\n`).join('')}`),
    source(
      't.gal',
      `40\n${besides.map((others, area) => `${area + 1} ${others.length}\n${others.join(' ')}\n`).join('')}`,
    ),
  ];
  const limits = { min: ['n=4'], max: ['n=12'], maxRegions: ['4'] };
  const work = { sources, settings: { map: ['t.csv'], neighbors: ['t.gal'], effort: ['quick'], ...limits } };
  const { run } = searcher({ spawn, cores: 1, onProgress() {} });
  const regions = {
    regionIds: [1, 2, 3, 4],
    regionByArea: Int32Array.from(ids, (_, area) => area / 10),
    colorByRegion: Uint8Array.of(0, 1, 0, 1),
  };
  const [id, found] = [1, { regionNames: {}, nextRegionId: 5 }];
  const draft = withMoved(
    { ...regions, locked: [], names: {}, moved: [] },
    [10, 11, 12, 13, 14, 15, 16, 17],
    id,
    regions,
  );
  const { faults, rules } = await judgeDraft(work, { draft, found });
  const ceiling = rules.find(({ side }) => side === 'max').rule;
  expect(faults).toContainEqual(
    expect.objectContaining({ region: draft.regionIds.indexOf(id), rule: ceiling }),
  );
  const rest = await run(work, { draft, found, isAfresh: false });
  expect(areasOf(rest.regions, id)).toEqual(expect.arrayContaining(draft.moved));
  expect((await judgeDraft(work, { draft: { ...draft, ...rest.regions }, found: rest })).faults).toEqual([]);
});

test('a job comes back from the form as it went in, but for its folders', async () => {
  const rules = {
    table: ['a.csv', 'b.csv'],
    records: ['cases=c.csv'],
    max: { 'mean(a=b)': 0.5 },
    derive: { share: 'a/b' },
    attrs: ['one, two', 'three'],
    noData: ['-9', 'none'],
    criterion: { inertia: 1 },
    format: ['shp', 'gpkg'],
    report: false,
    public: true,
    seed: 0,
  };
  const text = `{"map": "maps/m.shp", "out": "o", "min": {"people": 5, "2020": 7}, ${JSON.stringify(rules).slice(1)}`;
  const { settings, unused } = await readJob(source('job.json', text));
  expect(unused).toEqual(['out']);
  const expected = parseJob({
    map: 'm.shp',
    min: { people: 5, 2020: 7 },
    order: { min: ['people', '2020'] },
    ...rules,
  });
  expect(parseJob(JSON.parse(jobText(jobOf(settings))))).toEqual(expected);
});

test('a map takes over from a table that came first, and rows with points are records', async () => {
  const sources = [
    source('georgia-review.csv'),
    GEORGIA,
    source('sites 2020.csv', 'lon,lat\n-84,33\n-83,32\n'),
  ];
  let settings = {};
  for (const { name } of sources) settings = await sortFiles({ settings, sources }, [name]);
  expect(settings).toMatchObject({
    map: ['georgia.geojson'],
    table: ['georgia-review.csv'],
    records: ['sites_2020=sites 2020.csv'],
  });
});

const IDS = [...readFileSync('examples/georgia.geojson', 'utf8').matchAll(/"fips":"(\d+)"/g)].map(
  ([, id]) => id,
);

async function sorted(ids: string[]) {
  const sources = [GEORGIA, source('t.csv', `fips,n\n${ids.map((id) => `${id},2\n`).join('')}`)];
  return { sources, settings: await sortFiles({ settings: {}, sources }, ['georgia.geojson', 't.csv']) };
}

test('events are counted, a breakdown is only summed, and a table that repeats a row is refused', async () => {
  const events = await sorted([...IDS.slice(0, 20), IDS[0], IDS[0], IDS[5], '99999']);
  expect(events.settings.records).toEqual(['t=t.csv']);
  await expect(preview(events)).rejects.toMatchObject({ code: 'column-not-read' });
  const settings = { ...events.settings, accept: ['column-not-read', 'records-without-area'] };
  const { sums, aboutFiles } = await preview({ ...events, settings });
  expect(sums.map(({ name, min, max, sum }) => [name, min, max, sum])).toEqual([
    ['t', undefined, undefined, 23],
  ]);
  const revealed = await preview({ ...events, settings: { ...settings, reveal: ['t'] } });
  expect(revealed.sums).toMatchObject([{ name: 't', min: 0, max: 3, sum: 23 }]);
  expect(warningTexts(aboutFiles).join()).toContain('no area of the map for about 5%');
  expect((await sorted([...IDS, ...IDS, ...IDS])).settings.records).toEqual(['t.csv']);
  const slip = await inspect(await sorted([...IDS, IDS[3]]));
  expect([render(slip.fault.text), slip.tableColumns]).toEqual([
    expect.stringContaining(IDS[3]),
    ['fips', 'n'],
  ]);
});

test('a reading that is reused warns of just the columns in use, and a replaced file is read again', async () => {
  const points = (first: number) =>
    source('t.csv', `id,lon,lat,a,b\np,1,1,${first},12 p\nq,2,1,5,1\nr,1,2,5,1\n`);
  const sources = [points(5)];
  const previewOf = (attrs: string[], given = sources) =>
    preview({ sources: given, settings: { map: ['t.csv'], min: ['a=5'], attrs } });
  const { messages } = await previewOf(['b']);
  const codesOf = (heard) => heard.map(({ code }) => code);
  expect(codesOf(messages)).toContain('flagged-numbers');
  expect(codesOf((await previewOf([])).messages)).not.toContain('flagged-numbers');
  expect(await previewOf(['b'])).toMatchObject({ messages, bound: 3 });
  expect(await previewOf([], [points(1)])).toMatchObject({ bound: 2 });
});

test('the job of edited regions still keeps them once its records are summed, as maxp submit sends them', async () => {
  const names = ['tracts.geojson', 'cases.csv', 'people.csv'];
  const sources = names.map((name) => source(name, readFileSync(`examples/registry/${name}`)));
  const rules = {
    min: ['cases=16'],
    strata: ['age'],
    stat: ['adjusted(cases,population)'],
    effort: ['quick'],
  };
  const work = { sources, settings: { ...(await sortFiles({ settings: {}, sources }, names)), ...rules } };
  const found = await searcher({ spawn, cores: 1, onProgress() {} }).run(work);
  const made = await jobFiles(work, {
    found,
    draft: { ...found.regions, locked: [1], names: {}, moved: [] },
  });
  const job = parseJob(JSON.parse(await made.get('job.json').text()));
  const given = [...sources, ...[...made].map(([name, blob]) => ({ name, blob, stamp: ++stamps }))];
  const sent = await withoutRecords(job, filesIn(given));
  for (const name of sent.job.records) given.push(source(name, await sent.files.read(name)));
  expect(sent.job.records).not.toEqual(job.records);
  expect((await openRun(sent.job, filesIn(given), {})).run.unchanged).toBeTruthy();
});
