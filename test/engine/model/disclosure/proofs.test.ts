// The two promises, tested on all that a result holds.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { exposed, valueOf, workOut } from '../../../support/outsider.js';
import {
  type Area,
  assignmentsOf,
  CATEGORIES,
  filesFor,
  published,
  randomAreas,
  SEXES,
  SITES,
} from './registry.js';
import { range } from './tables.js';

const SEEDS = 9;

describe("exchanging two areas' secret values inside a region", () => {
  const REGIONS = [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3];
  const EARLIER = [0, 0, 0, 0, 1, 1, 2, 2, 2, 3, 3, 3];
  const STATS = [
    'cases',
    'rate(cases,population)',
    'adjusted(cases,population)',
    'expected(cases,population)',
    'ratio(cases,population)',
    'mean(cases)',
    'max(cases)',
    'range(population)',
    'twice',
  ];
  const LIMITS = [
    {},
    { min: { population: 5000 } },
    { min: { cases: 30 } },
    { maxCv: { 'adjusted(cases,population)': 0.25 } },
  ];
  const MODES = [{}, { suppress: { cases: 12 } }, { public: true }];

  beforeAll(() => void vi.useFakeTimers({ toFake: ['Date'] }));
  afterAll(() => void vi.useRealTimers());

  async function outputsOf(areas: Area[], options: object) {
    const { files, text, said } = await published(
      { ...filesFor(areas), 'old.csv': assignmentsOf(EARLIER) },
      REGIONS,
      options,
    );
    const { problemHash, inputs, ...summary } = JSON.parse(text('summary.json'));
    const bytes = [...files].map(([name, content]) => [name, Buffer.from(content).toString('latin1')]);
    return {
      ...Object.fromEntries(bytes),
      'summary.json': JSON.stringify(summary),
      messages: said.join('\n'),
    };
  }

  async function changedBy(seed: number, more: object = {}): Promise<string[]> {
    const random = new Random('exchange', seed);
    const some = <T>(items: T[]) => items.filter(() => random.below(2) === 0);
    const mode = MODES[seed % MODES.length];
    const isStrict = Object.keys(mode).length > 0;
    const options = {
      ...LIMITS[random.below(LIMITS.length)],
      ...mode,
      ...Object.assign(
        {},
        ...some([
          { by: ['site', 'sex'] },
          { previous: 'old.csv' },
          { nest: 'county' },
          { areaName: 'place' },
        ]),
      ),
      derive: { twice: 'cases*2' },
      stat: ['cases', ...some(STATS)],
      attrs: some(['income', 'cases', 'twice']),
      format: some(['shp', 'gpkg', 'parquet']),
      ...more,
    };
    const areas = randomAreas(random, REGIONS.length, 8);
    // Both lie in one earlier region too, whose count is known.
    const [a, b] = [
      [0, 2],
      [4, 5],
      [6, 8],
      [10, 11],
    ][random.below(4)];
    const fields = ['cases', ...some(['people']), ...(isStrict ? ['income'] : [])];
    const from = (area: number) => Object.fromEntries(fields.map((field) => [field, areas[area][field]]));
    const exchanged = areas.map((own, area) => ({ ...own, ...from(area === a ? b : area === b ? a : area) }));
    const [before, after] = [await outputsOf(areas, options), await outputsOf(exchanged, options)];
    return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  }

  test.each(range(2 * SEEDS))("changes no byte but the summary's hashes, in job %i", async (seed) => {
    expect(await changedBy(seed)).toEqual([]);
  });

  test('changes the report and the layers once the column is revealed', async () => {
    expect(await changedBy(0, { reveal: ['cases'], format: ['gpkg'] })).toEqual(
      expect.arrayContaining(['report.html', 'areas.gpkg']),
    );
  });
});

describe('an exact solver', () => {
  const THRESHOLD = 6;
  const GROUPS = [...SITES, 'All'].flatMap((site) => [...SEXES, 'All'].map((sex) => ({ site, sex })));
  const AREAS = range(12);

  /** The small counts that the tables give away, to one who knows the totals of the map and the counties. */
  async function givenAway(seed: number, threshold = THRESHOLD) {
    const random = new Random('tables', seed);
    const areas = randomAreas(random, AREAS.length, 4 + random.below(20));
    const truth = areas.flatMap(({ cases }) => cases.map(({ length }) => length));
    const earlier = AREAS.map((area) => area >> 1);
    const kind = ['plain', 'left out', 'update'][seed % 3];
    const regions =
      kind === 'plain'
        ? earlier
        : earlier.with(...((kind === 'update' ? [2, 0] : [11, -1]) as [number, number]));
    const options = {
      stat: ['rate(cases,population)'],
      by: ['site', 'sex'],
      within: ['county'],
      suppress: { cases: threshold },
      report: false,
    };

    const cellOf = (set: number[], { site, sex }: Record<string, string>) => ({
      name: `${set} ${site} ${sex}`,
      plus: set.flatMap((area) =>
        CATEGORIES.flatMap((own, at) =>
          [own.site, 'All'].includes(site) && [own.sex, 'All'].includes(sex) ? 4 * area + at : [],
        ),
      ),
    });
    const cellsOf = (sets: number[][]) => sets.flatMap((set) => GROUPS.map((group) => cellOf(set, group)));
    const areasOf = (labels: number[], region: string) =>
      AREAS.filter((area) => (region === 'All' ? labels[area] >= 0 : labels[area] === Number(region) - 1));
    const shownIn = ({ csv }: Awaited<ReturnType<typeof published>>, labels: number[]) =>
      [
        ...csv('table.csv'),
        ...csv('regions.csv').map((row) => ({ ...row, site: 'All', sex: 'All' })),
      ].flatMap((row: Record<string, string>) => {
        const cell = cellOf(areasOf(labels, row.region), row);
        if (row.cases !== '') expect(Number(row.cases)).toBe(valueOf(cell, truth));
        expect(
          [row.cases_rate, row.cases_rate_upper, row.suppressed].map(
            (value) => value === '' || value === '1',
          ),
        ).toEqual(Array(3).fill(row.cases === ''));
        return row.cases === '' ? [] : cell;
      });

    const old = kind === 'update' ? await published(filesFor(areas), earlier, options) : undefined;
    const result = await published({ ...filesFor(areas), ...old?.asFolder('old') }, regions, {
      ...options,
      previous: old && 'old/assignments.csv',
    });
    const isSmall = (cell: { plus: number[] }) => valueOf(cell, truth) < THRESHOLD;
    const differences = { plain: [], 'left out': [[11]], update: [[2]] }[kind]!;
    const secrets = cellsOf([
      ...['All', '1', '2', '3', '4', '5', '6'].map((region) => areasOf(regions, region)),
      ...differences,
    ]).filter(isSmall);
    const totals = cellsOf([AREAS, AREAS.slice(0, 6), AREAS.slice(6)]).filter((cell) => !isSmall(cell));
    const shown = shownIn(result, regions);
    const known = [...totals, ...(old ? shownIn(old, earlier) : [])];
    return [...workOut(secrets, shown, truth), ...exposed(secrets, shown, known, truth)].map(
      ({ name }) => name,
    );
  }

  test.each(range(SEEDS))('fixes no small count from the files of registry %i', async (seed) => {
    expect(await givenAway(seed)).toEqual([]);
  });

  test('fixes some where the threshold is too low', async () => {
    expect(await givenAway(0, THRESHOLD - 3)).not.toEqual([]);
  });
});
