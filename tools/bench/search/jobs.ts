// The jobs on which the search's choices are compared.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../options.js';
import { filesIn } from '../problems.js';
import { beside, readFrontier, type Shared } from '../shared.js';

export type JobOptions = Record<string, unknown>;

/** A case of peers.json or frontier.json. */
export function caseJob({ tools, cases }: Shared, name: string): JobOptions {
  const spec = [...cases, ...readFrontier()].find((item) => item.case === name);
  if (!spec) throw new Error(`Neither peers.json nor frontier.json has a case ${name}.`);
  const folder = join(CACHE, name);
  mkdirSync(folder, { recursive: true });
  tools.writeCase(spec, folder);
  const { table, gal } = filesIn(folder);
  const min = { [spec.floor.column]: spec.floor.value };
  return { map: table, neighbors: gal, id: spec.id, attrs: spec.attrs, min };
}

function plantedJob(name: string, options: JobOptions): JobOptions {
  const [map, neighbors] = ['t.csv', 'n.gal'].map((file) => beside(join('faults/search', name, file)));
  return { map, neighbors, id: 'id', attrs: ['x'], ...options };
}

export function jobsOf(shared: Shared) {
  const { mapFile } = shared.tools;
  const of =
    (name: string, options: JobOptions = {}) =>
    () => ({ ...caseJob(shared, name), ...options });
  const on = (map: string, id: string, options: JobOptions) => () => ({
    map: mapFile(map, 'table.csv'),
    neighbors: mapFile(map, 'rook.gal'),
    id,
    islands: 'separate',
    ...options,
  });
  const planted = (name: string, options: JobOptions) => () => plantedJob(name, options);
  const window = (column: string, least: number, most: number) => ({
    min: { [column]: least },
    max: { [column]: most },
  });
  const reliable = { maxCv: { 'E_POV:M_POV': 0.12, 'E_UNEMP:M_UNEMP': 0.15 } };
  const equal = (column: string, share: number, maxRegions: number) => ({
    min: {},
    equal: { [column]: share },
    maxRegions,
  });

  const raising = {
    'la_city ≥ 20,000': of('la_city_20k'),
    'la_county ≥ 15,000': of('la_county_15k'),
    'us_counties ≥ 500,000': of('us_counties_500k'),
    'la_city 20,000 to 25,000': of('la_city_20k', window('pop2010', 20_000, 25_000)),
    'atlanta 20,000 to 26,000': of('atlanta_20k', window('population', 20_000, 26_000)),
    'la_county, two CV limits': on('la_county_svi', 'FIPS', reliable),
    'ri_svi, two CV limits': on('ri_svi', 'FIPS', reliable),
    'us_counties, two floors': of('us_counties_500k', { min: { PO90: 300_000 }, minAreas: 5 }),
    'planted, three floors': planted('floors3-grid-600-1', { min: { pop: 95_000, b: 950, d: 47 } }),
  };
  const repairing = {
    'la_city ≥ 20,000': of('la_city_20k'),
    'la_county, two CV limits': on('la_county_svi', 'FIPS', reliable),
    'la_city 19,000 to 21,000': of('la_city_20k', window('pop2010', 19_000, 21_000)),
    'atlanta in 50 ± 1%': of('atlanta_20k', equal('population', 0.01, 50)),
    'la_county in 300 ± 2%': of('la_county_15k', equal('E_TOTPOP', 0.02, 300)),
    'planted, ± 1%': planted('win1-grid-600-1', window('pop', 99_000, 101_000)),
    'planted, a range': planted('range-grid-600-1', { min: { pop: 95_000 }, max: { 'range(m)': 20.1 } }),
    'planted, a ratio': planted('ratio-grid-600-1', {
      min: { pop: 95_000, 'ratio(a,pop)': 0.1873 },
      max: { 'ratio(a,pop)': 0.2134 },
    }),
  };
  const lowering = {
    'boston at 53': of('boston', { maxRegions: 53 }),
    'la_city at 183': of('la_city_20k', { maxRegions: 183 }),
    'la_city at 100': of('la_city_20k', { maxRegions: 100 }),
    'us_counties at 355': of('us_counties_500k', { maxRegions: 355 }),
    'us_counties at 30': of('us_counties_2m', { maxRegions: 30 }),
  };
  return { raising, 'raising-longer': raising, repairing, lowering };
}
