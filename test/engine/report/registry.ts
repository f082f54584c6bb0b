// A job like the health guide's on examples/registry, and its table.csv as the oracle of the atlas.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { runOn } from '../pipeline/in-memory.js';
import { loaded, page, visit } from './reader.js';

export type Row = Record<string, string>;

export const FILES = Object.fromEntries(
  ['tracts.geojson', 'cases.csv', 'people.csv'].map((name) => [
    name,
    readFileSync(`examples/registry/${name}`, 'utf8'),
  ]),
);
export const JOB = {
  map: 'tracts.geojson',
  id: 'tract',
  records: ['cases=cases.csv', 'people.csv'],
  strata: ['age'],
  // Each county is a region, so that the figures do not depend on the search.
  min: { population: 1 },
  lock: 'county',
  attrs: ['pct_poverty'],
  standard: 'us2000',
  stat: ['Cancer incidence=adjusted(cases,population)'],
  by: ['site', 'sex', 'year=2018..2019,2020'],
  suppress: { cases: 16 },
};

export async function atlasOf(job: object = {}, files: Record<string, string> = {}) {
  const run = await runOn({ ...FILES, ...files }, { ...JOB, ...job });
  expect(run.summary, run.said.join('\n')).toBeDefined();
  const table = run.csv('table.csv');
  /** The whole map's row comes first. */
  const rowsOf = (group: Row) =>
    table.filter((row) => Object.keys(group).every((name) => row[name] === group[name]));
  return { ...run, table, rowsOf, html: run.text('report.html') };
}

let usual: ReturnType<typeof atlasOf> | undefined;
export const usualAtlas = () => (usual ??= atlasOf());

export async function openAtlas(html: string, options = {}) {
  await visit(html, 'report.html', options);
  await loaded();
}

export async function choose(group: Row) {
  for (const [name, label] of Object.entries(group)) await page.selectOption(`#groups [name=${name}]`, label);
}

export const chosen = () =>
  page.$$eval('#groups select', (lists: HTMLSelectElement[]) => lists.map(({ value }) => value));

/** The text of each cell of each row. */
export const cellsIn = (rows: string) =>
  page.$$eval(rows, (all) => all.map((row) => [...row.children].map((cell) => cell.textContent!)));

/** The numbers in a cell, or else its words. */
export const read = (cell: string) =>
  cell
    .replaceAll(',', '')
    .match(/\d[\d.]*/g)
    ?.map(Number) ?? cell;

export const rateOf = (row: Row) =>
  row.suppressed === '1'
    ? 'suppressed'
    : [row.cases_adjusted, row.cases_adjusted_lower, row.cases_adjusted_upper].map(Number);

export const COMPARISONS: Row = {
  higher: '▲ higher',
  similar: 'similar',
  lower: '▽ lower',
  '': 'not compared',
};
