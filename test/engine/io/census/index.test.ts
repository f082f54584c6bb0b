import { afterEach, beforeEach, expect, test } from 'vitest';
import * as census from '../../../../engine/io/census/index.js';
import { type CensusMock, startCensusMock } from '../../../support/census-mock.js';
import { load, mapOf, refusal } from '../support.js';
import { logTo } from '../../../support/log.js';

const ROWS = [
  ['B19013_001E', 'B19013_001EA', 'B19013_001M', 'B19013_001MA', 'state', 'county', 'tract'],
  [250001, '250,000+', -333333333, '***', '06', '001', '400100'],
  [51000, null, -555555555, '*****', '06', '001', '400200'],
  [null, null, 900, null, '44', '005', '040900'],
];
const SOURCE = {
  dataset: 'acs/acs5',
  year: 2020,
  variables: ['B19013_001E', 'B19013_001M'],
  geography: 'tract',
  states: ['ri', '6'],
};
let mock: CensusMock;

const fetchCensus = (source, options = {}) => census.fetchCensus(source, { ...mock.access, ...options });
const latestVintage = async (dataset, options = {}) =>
  census.latestVintage(dataset, await census.fetchCatalog({ ...mock.access, ...options }));
const thrownBy = (promise) => promise.catch((error) => error);

beforeEach(async () => {
  mock = await startCensusMock({ vintages: [{ dataset: 'acs/acs5', year: 2020, rows: ROWS }] });
});

afterEach(async () => {
  await mock.close();
});

const dataCalls = () => mock.requests.filter((request) => request.includes('get='));

test('what is fetched joins to a map, annotations and all, and holds no key', async () => {
  const { file, year, labels } = await fetchCensus(SOURCE);
  const map = mapOf(['44005040900', '06001400100', '06001400200'].map((FIPS) => ({ FIPS })));
  const dataset = await load({ 'map.json': map, 'census.json': file }, { extraTables: ['census.json'] });
  expect(dataset.values('B19013_001E')).toEqual([NaN, 250000, 51000]);
  expect([...dataset.numbers('B19013_001M', { margin: true })]).toEqual([900, NaN, 0]);
  expect([year, Object.keys(labels)]).toEqual([2020, SOURCE.variables]);
  expect(dataCalls().sort()[0]).toBe(
    '/data/2020/acs/acs5?get=B19013_001E,B19013_001EA,B19013_001M,B19013_001MA&for=tract:*&in=state:06',
  );
  expect(Buffer.from(file).toString()).not.toContain(mock.key);
});

test('120 variables take three calls, merged by id, and give the same bytes each time', async () => {
  const variables = Array.from({ length: 120 }, (_, at) => `P${at}`);
  const row = (group) => [
    ...variables.map((_, at) => 1000 * group + at),
    '06',
    '001',
    '400100',
    String(group),
  ];
  const rows = [[...variables, 'state', 'county', 'tract', 'block group'], row(1), row(2)];
  mock.vintages.push({ dataset: 'dec/pl', year: 2020, rows });
  const source = { dataset: 'dec/pl', year: 2020, variables, geography: 'block group', states: ['CA'] };
  const { file } = await fetchCensus(source);
  expect(dataCalls()).toHaveLength(3);
  const table = await load({ 'census.json': file });
  expect(table.ids).toEqual(['060014001001', '060014001002']);
  expect(variables.map((name) => table.values(name))).toEqual(
    variables.map((_, at) => [1000 + at, 2000 + at]),
  );
  expect((await fetchCensus(source)).file).toEqual(file);
});

test('without states, all are asked for', async () => {
  const { file } = await fetchCensus({ ...SOURCE, states: undefined });
  expect([dataCalls().length, (await load({ 'c.json': file })).ids.length]).toEqual([51, 3]);
});

test('the latest vintage is the newest available one of that data set', async () => {
  mock.vintages.push(
    { dataset: 'acs/acs5', year: 2021, rows: ROWS },
    { dataset: 'acs/acs5', year: 2022, rows: ROWS, available: false },
    { dataset: 'acs/acs5/subject', year: 2023, rows: ROWS },
  );
  expect((await fetchCensus({ ...SOURCE, year: 'latest' })).year).toBe(2021);
  expect(await refusal(latestVintage('acs/asc5'))).toContain('Did you mean "acs/acs5"');
});

test('a changed label that is accepted, and a state without rows, are warned of', async () => {
  const warnings = [];
  const previousLabels = { B19013_001E: 'Estimate!!Rent', B19013_001M: 'estimate!!B19013_001M:' };
  await fetchCensus(
    { ...SOURCE, states: ['06', '36'] },
    { previousLabels, log: logTo((message) => warnings.push(message), ['census-label-changed:B19013_001E']) },
  );
  expect(warnings).toEqual([
    expect.stringMatching(/B19013_001E changed from "Estimate!!Rent"/),
    expect.stringContaining('state 36'),
  ]);
});

test('passing trouble is retried, and lasting trouble is an outage', async () => {
  mock.failures.push(503, 'drop', 429, 'html');
  expect(await latestVintage('acs/acs5')).toBe(2020);
  mock.failures.push(500, 500, 500, 500, 502);
  const error = await latestVintage('acs/acs5').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(census.CensusOutage);
  expect([error.transient, error.message, mock.requests.length]).toEqual([
    true,
    expect.stringContaining('502'),
    10,
  ]);
});

test('a refused query is not retried, and its message hides the key that the server echoes', async () => {
  mock.failures.push(400);
  expect(await refusal(latestVintage('acs/acs5'))).toContain('key=***)');
  expect(mock.requests).toHaveLength(1);
});

test.each([
  ['', /needs a key/],
  ['wrong', /did not accept the key/],
])('with the key %j the redirect is not followed, and the job may work later', async (key, message) => {
  const error = await thrownBy(fetchCensus({ ...SOURCE, states: ['06'] }, { key }));
  expect([error.message, error.transient]).toEqual([expect.stringMatching(message), true]);
  expect(dataCalls()).toHaveLength(1);
  expect(mock.requests.join()).not.toContain('_key.html');
});

test.each([403, 302])('a %i that does not name the key is retried, and never blames it', async (status) => {
  mock.failures.push(status);
  expect(await latestVintage('acs/acs5')).toBe(2020);
  mock.failures.push(...Array(5).fill(status));
  const error = await thrownBy(latestVintage('acs/acs5'));
  expect([error.message, error.transient]).toEqual([expect.stringContaining(`status ${status}`), true]);
});

test("a 404 for a state's rows is trouble, and not a state without rows", async () => {
  const source = { ...SOURCE, variables: ['B19013_001E'] };
  const whole = await fetchCensus(source);
  // The first request describes the variable.
  mock.failures.push(0, 404);
  expect((await fetchCensus(source)).file).toEqual(whole.file);
  mock.failures.push(0, ...Array(5).fill(404));
  expect((await thrownBy(fetchCensus({ ...source, states: ['06'] }))).transient).toBe(true);
});

test('one deadline ends a call that hangs, with no further try', async () => {
  mock.failures.push('hang');
  const error = await thrownBy(
    fetchCensus({ ...SOURCE, year: 'latest' }, { deadline: Date.now() + 50, retryMs: 100 }),
  );
  expect([error.message, error.transient]).toEqual([expect.stringContaining('time allowed is over'), true]);
  expect(mock.requests.length).toBeLessThan(2);
});

test('a name is tried as typed, then in capitals', async () => {
  const rows = [
    ['Pop_ACS', 'POP_ACS', 'HOMES', 'state'],
    [1, 2, 3, '06'],
  ];
  mock.vintages.push({ dataset: 'pdb', year: 2020, rows });
  const variables = ['Pop_ACS', 'homes', 'HOMES'];
  const { file } = await fetchCensus({ dataset: 'pdb', year: 2020, variables, geography: 'state' });
  expect(JSON.parse(Buffer.from(file).toString())).toEqual([
    ['GEOID', 'Pop_ACS', 'HOMES', 'state'],
    ['06', '1', '3', '06'],
  ]);
});

test.each([
  [{ variables: ['B99999_001E'] }, /no variable B99999_001E/],
  [{ year: 1999 }, /1999\/acs\/acs5/],
  [{ states: ['36'] }, /no tract rows/],
  [{ geography: 'county' }, /unsupported geography/],
])('%j is bad input', async (change, message) => {
  expect(await refusal(fetchCensus({ ...SOURCE, ...change }))).toMatch(message);
});

test.each([
  { dataset: '../other' },
  { dataset: 'acs?x=' },
  { variables: ['A&for=us'] },
  { states: ['06&x'] },
  { geography: 'tracts' },
])('%j is refused before any request', async (change) => {
  expect(await refusal(fetchCensus({ ...SOURCE, ...change }))).toContain(`census.${Object.keys(change)[0]}`);
  expect(mock.requests).toEqual([]);
});

test('the address of a mock must be a bare loopback origin', async () => {
  // Each of these would still reach only the mock if the check failed.
  for (const url of [
    `${mock.url}/path`,
    mock.url.replace('//', '//user@'),
    mock.url.replace('127.0.0.1', 'localhost'),
  ]) {
    expect(await refusal(latestVintage('acs/acs5', { mockUrl: url }))).toContain('only name a mock');
  }
  expect(mock.requests).toEqual([]);
});
