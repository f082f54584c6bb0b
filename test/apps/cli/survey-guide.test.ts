import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wordsOf } from '../../support/words.js';
import { workspace } from './command.js';

type Row = Record<string, string>;

const commands = [
  ...readFileSync('docs/guides/survey-regions.md', 'utf8').matchAll(/^maxp ((?:.*\\\n)*.*)$/gm),
].map(([, line]) => wordsOf(line));

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]) => sum(values) / values.length;
const squares = (values: number[]) => sum(values.map((value) => (value - mean(values)) ** 2));

/** By the formulas of the Census Bureau's handbook. */
function proportion(rows: Row[], part: string, whole: string) {
  const [x, y] = [part, whole].map((name) => sum(rows.map((row) => Number(row[name]))));
  const [mx, my] = [part, whole].map((name) => sum(rows.map((row) => Number(row[`${name}_moe`]) ** 2)));
  const share = x / y;
  const margin = Math.sqrt(mx > share ** 2 * my ? mx - share ** 2 * my : mx + share ** 2 * my) / y;
  return { share, margin, cv: margin / 1.645 / share };
}

function reliabilityOf(cvs: number[]) {
  const sorted = cvs.toSorted((a, b) => a - b);
  return {
    medianCv: expect.closeTo(mean([sorted[(cvs.length - 1) >> 1], sorted[cvs.length >> 1]]), 9),
    high: cvs.filter((cv) => cv <= 0.12).length,
    medium: cvs.filter((cv) => cv > 0.12 && cv <= 0.4).length,
    low: cvs.filter((cv) => cv > 0.4).length,
  };
}

test("the guide's commands give figures that a recount confirms, with each year's own columns", async () => {
  const here = workspace();
  cpSync('examples', here.path('examples'), { recursive: true });
  for (const words of commands)
    expect(await here.maxp([...words, '--quiet'])).toMatchObject({ code: 0, stderr: '' });
  function byRegion(folder: string, year: number): Row[][] {
    const regionById = here.regionById(`${folder}/assignments.csv`);
    const rows = here.csv(`examples/survey/acs${year}.csv`);
    return here
      .csv(`${folder}/regions.csv`)
      .map(({ region }) => rows.filter(({ tract }) => regionById.get(tract) === region));
  }
  for (const rows of byRegion('margins', 2022))
    expect(proportion(rows, 'poor', 'people').margin).toBeLessThanOrEqual(0.03);

  const carried = here.csv('carried/regions.csv');
  const expected = (
    [
      [2017, 'poor', 'people'],
      [2022, 'poor', 'people'],
      [2022, 'no_car', 'households'],
    ] as const
  ).map(([year, part, whole]) => {
    const name = `acs${year}.${part}_share_of_acs${year}.${whole}`;
    const regions = byRegion('survey', year).map((rows) => proportion(rows, part, whole));
    const areas = byRegion('survey', year).map((rows) => rows.map((row) => proportion([row], part, whole)));
    expect(carried.map((row) => Number(row[name]))).toEqual(
      regions.map(({ share }) => expect.closeTo(share, 9)),
    );
    const shares = areas.map((members) => members.map(({ share }) => share));
    return {
      name,
      areas: reliabilityOf(areas.flat().map(({ cv }) => cv)),
      regions: reliabilityOf(regions.map(({ cv }) => cv)),
      varianceKept: expect.closeTo(1 - sum(shares.map(squares)) / squares(shares.flat()), 9),
    };
  });
  expect(here.json('carried/summary.json').surveyFigures).toMatchObject(expected);
  expect(here.json('survey/summary.json').surveyFigures).toMatchObject([
    { ...expected[1], name: 'poor_share_of_people' },
  ]);
  expect(expected[1].regions.high).toBe(carried.length);
  expect(expected[2].regions.high).toBeLessThan(carried.length);
  expect(carried.map(({ name }) => name)).toEqual(here.csv('survey/regions.csv').map(({ name }) => name));
  expect(here.read('carried/report.html')).toMatch(/id="reliability"[^]*<h3>No car<\/h3>/);
});
