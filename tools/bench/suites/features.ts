// Each feature through the command, Python and R, on the tracts of a small state and of a large one.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { snakeCase } from '../../../apps/bridge/spelling.js';
import type { Bench } from '../bench.js';
import { python, r } from '../bindings/install.js';
import { RunFailure, timeProcess } from '../process.js';
import { beside, DATA } from '../shared.js';
import { number, type Row, row, seconds, type Suite } from '../table.js';

const STATES = [
  { case: 'Connecticut', fips: '09' },
  { case: 'California', fips: '06' },
];
const CENTERS = 12;

interface Tract {
  properties: { GEOID: string; population: number; fraction_poverty: number | null };
  geometry: { coordinates: unknown[] } | null;
}

type Times = { times: Record<string, { call: number; saved: number }> };

const COMMON = { id: 'GEOID', attrs: ['fraction_poverty'], effort: 'quick', quiet: true };
const FLOOR = { min: { population: 50_000 } };

const jobsIn = (folder: string): Record<string, { assignments?: string } & Record<string, unknown>> => ({
  floor: FLOOR,
  'CV limit': { maxCv: { 'poor:poor_moe': 0.1 } },
  compactness: { ...FLOOR, compactness: 1 },
  target: { target: { population: 50_000 } },
  centres: { centers: join(folder, 'centers.csv') },
  'records by site and sex': {
    ...FLOOR,
    records: ['cases=cases.csv', 'people.csv'],
    strata: 'age',
    standard: 'us2000',
    stat: ['adjusted(cases,population)'],
    by: ['site', 'sex'],
    suppress: { cases: 16 },
  },
  publish: { assignments: join(folder, 'command/floor/assignments.csv'), stat: ['poor:poor_moe'] },
});

/** Margins of error, centres and records are invented. Returns the number of tracts. */
function writeInputs(bench: Bench, fips: string, folder: string): number {
  const all = bench.once('US tracts', (): Tract[] => {
    const packed = readFileSync(join(DATA, 'maps/us_tracts/us_tracts.geojson.gz'));
    return JSON.parse(gunzipSync(packed).toString()).features;
  });
  const features = all
    .filter(({ properties, geometry }) => properties.GEOID.startsWith(fips) && geometry)
    .map(({ properties, ...feature }) => {
      const poor = Math.round(properties.population * (properties.fraction_poverty ?? 0));
      return {
        ...feature,
        properties: { ...properties, poor, poor_moe: Math.round(11 * Math.sqrt(poor + 1)) },
      };
    });
  const map = join(folder, 'map.geojson');
  writeFileSync(map, JSON.stringify({ type: 'FeatureCollection', features }));
  const share = Math.floor(features.length / CENTERS);
  const centers = Array.from({ length: CENTERS }, (_, at) => {
    // The simplest tract holds the mean of its corners.
    const [xy] = features
      .slice(at * share, (at + 1) * share)
      .map(({ geometry }) => geometry!.coordinates.flat(3) as number[])
      .sort((a, b) => a.length - b.length);
    const meanOf = (axis: number) =>
      xy.reduce((sum, value, k) => sum + (k % 2 === axis ? value : 0), 0) / (xy.length / 2);
    return `Office ${at + 1},${meanOf(0)},${meanOf(1)}\n`;
  });
  writeFileSync(join(folder, 'centers.csv'), `name,lon,lat\n${centers.join('')}`);
  execFileSync(process.execPath, [beside('tools/registry.mjs'), map, folder]);
  return features.length;
}

function measure(bench: Bench, { case: state, fips }: (typeof STATES)[number]): Row[] {
  const folder = bench.newFolder();
  const tracts = writeInputs(bench, fips, folder);
  const jobs = Object.entries(jobsIn(folder)).map(([name, job]) => [name, { ...COMMON, ...job }] as const);
  const commandSeconds = jobs.map(([name, { assignments, ...job }]) => {
    const file = join(folder, 'job.json');
    writeFileSync(file, JSON.stringify({ formatVersion: 2, map: 'map.geojson', ...job }));
    const call = assignments ? ['publish', '--assignments', assignments] : ['run'];
    return bench.time([...call, '--job', file, '--out', join(folder, 'command', name)]).wall;
  });

  const asArguments = (job: object) =>
    Object.fromEntries(Object.entries(job).map(([field, value]) => [snakeCase(field), value]));
  writeFileSync(
    join(folder, 'jobs.json'),
    JSON.stringify(Object.fromEntries(jobs.map(([name, job]) => [name, asArguments(job)]))),
  );
  const languages = Object.entries({ Python: python(bench, 'features.py'), R: r(bench, 'features.R') }).map(
    ([language, script]) =>
      [language, timeProcess<Times>([...script, folder], folder, bench.options.cap).times] as const,
  );
  bench.log({ case: state, commandSeconds, languages });

  return jobs.map(([name], at) =>
    row(bench, { Case: state, Areas: number(tracts), Feature: name }, () => {
      const cells: Row = { 'Command s': seconds(commandSeconds[at]) };
      for (const [language, times] of languages) {
        for (const file of ['assignments.csv', 'regions.csv']) {
          const [ours, commands] = [language, 'command'].map((maker) =>
            readFileSync(join(folder, maker, name, file)),
          );
          if (!ours.equals(commands)) throw new RunFailure(`${language} and the command differ in ${file}`);
        }
        cells[`${language} call s`] = seconds(times[name].call);
        cells[`${language}, saved s`] = seconds(times[name].saved);
      }
      return cells;
    }),
  );
}

export const features: Suite = {
  name: 'features',
  about:
    "At `quick`, on a state's tracts, with invented margins, centres and records. The command is the whole process, from files to files. " +
    'Python and R start from frames, with their solver running: the call, then that with saving every file. All three must give the same regions and figures.',
  seeds: 1,
  rows: (bench) =>
    bench.pick(STATES).flatMap((state) => {
      let rows: Row[] = [];
      const failure = row(bench, { Case: state.case }, () => ((rows = measure(bench, state)), {}));
      return rows.length > 0 ? rows : [failure];
    }),
};
