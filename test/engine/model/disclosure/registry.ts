// A tiny invented registry, and what maxp publishes from it.
import { parse } from 'csv-parse/sync';
import { parseJob } from '../../../../engine/job/job.js';
import { render } from '../../../../engine/messages/render.js';
import { publishPartition } from '../../../../engine/pipeline/publish/given.js';
import type { Random } from '../../../../engine/solver/random.js';
import { grid } from '../../../support/grids.js';
import { filesOf } from '../../io/support.js';
import { range } from './tables.js';

export const SITES = ['Lung', 'Liver'];
export const SEXES = ['Female', 'Male'];
export const CATEGORIES = SITES.flatMap((site) => SEXES.map((sex) => ({ site, sex })));
const AGES = ['0-49', '50+'];

export interface Area {
  /** By category, the age band of each case. */
  cases: number[][];
  /** By age band, of each sex. */
  people: number[];
  income: number;
}

export const randomAreas = (random: Random, count: number, most: number): Area[] =>
  range(count).map(() => ({
    cases: CATEGORIES.map((_, at) =>
      range(random.below(1 + Math.ceil(most / (1 + at)))).map(() => random.below(2)),
    ),
    people: AGES.map(() => 400 + random.below(400)),
    income: 20_000 + random.below(8_000_000) / 100,
  }));

export const assignmentsOf = (regions: number[]): string =>
  ['id,region', ...regions.map((region, area) => `a${area},${region < 0 ? '' : region + 1}`)].join('\n');

/** The areas lie in a row, and each six are a county. */
export function filesFor(areas: Area[]): Record<string, string> {
  const cases = areas.flatMap((own, area) =>
    CATEGORIES.flatMap(({ site, sex }, at) =>
      own.cases[at].map((age) => `a${area},${site},${sex},${AGES[age]}`),
    ),
  );
  const people = areas.flatMap((own, area) =>
    SEXES.flatMap((sex) => AGES.map((age, at) => `a${area},${sex},${age},${own.people[at]}`)),
  );
  return {
    'm.geojson': grid(areas.length, 1, (area) => ({
      place: `Place ${area}`,
      county: `County ${Math.floor(area / 6)}`,
      income: areas[area].income,
    })),
    'cases.csv': ['tract,site,sex,age', ...cases].join('\n'),
    'people.csv': ['tract,sex,age,population', ...people].join('\n'),
  };
}

export const RECORDS = {
  map: 'm.geojson',
  id: 'id',
  records: ['cases=cases.csv', 'people.csv'],
  strata: 'age',
};

/** `maxp publish` of these regions. */
export async function published(
  contents: Record<string, string | Uint8Array>,
  regions: number[],
  options: object,
) {
  const sources = filesOf({ ...contents, 'given.csv': assignmentsOf(regions) });
  const { files, messages } = await publishPartition(
    parseJob({ ...RECORDS, ...options }),
    sources,
    'given.csv',
  );
  const text = (name: string) => new TextDecoder().decode(files.get(name));
  return {
    files,
    text,
    said: messages.map((message) => render(message.text)),
    csv: (name: string): Record<string, string>[] => parse(text(name), { columns: true }),
    asFolder: (folder: string) =>
      Object.fromEntries([...files].map(([name, bytes]) => [`${folder}/${name}`, bytes])),
  };
}
