import type { Setup } from '../../../types.js';
import { TIDY } from './setup.js';

export interface Example {
  title: string;
  about: string;
  /** As tools/build/build-studio.mjs embeds them. */
  files: string[];
  setup: Setup;
}

const tidy = { compactness: [TIDY] };
const georgia = { ...tidy, map: ['georgia.geojson'], id: ['fips'], areaName: ['name'] };

export const EXAMPLES: Example[] = [
  {
    title: 'Plain max-p',
    about: 'Georgia’s counties in 1990, from libpysal',
    files: ['examples/georgia.geojson'],
    setup: {
      task: 'plain',
      answers: { size: 'population', floor: '200000' },
      options: { ...georgia, attrs: ['pct_poverty', 'pct_bachelors', 'pct_rural', 'pct_elderly'] },
    },
  },
  {
    title: 'Stable disease rates',
    about: 'An invented cancer registry',
    files: ['tracts.geojson', 'cases.csv', 'people.csv'].map((name) => `examples/registry/${name}`),
    setup: {
      task: 'rates',
      answers: {
        cases: 'cases',
        people: 'population',
        age: 'age',
        leastCases: '',
        leastPeople: '40000',
        title: 'Cancer incidence',
      },
      options: {
        ...tidy,
        map: ['tracts.geojson'],
        id: ['tract'],
        records: ['cases=cases.csv', 'people.csv'],
        attrs: ['pct_poverty'],
        nest: ['county'],
        standard: ['us2000'],
        by: ['site', 'sex'],
        suppress: ['cases=16'],
      },
    },
  },
  {
    title: 'Reliable survey estimates',
    about: 'Poverty in invented tracts',
    files: ['docs/tracts.geojson'],
    setup: {
      task: 'survey',
      answers: { estimate: 'poor', margin: 'poor_moe', whole: 'people', wholeMargin: 'people_moe' },
      options: { ...tidy, map: ['tracts.geojson'], id: ['tract'], exclude: ['kind=water'] },
    },
  },
  {
    title: 'Equal territories',
    about: 'Georgia again, in eight parts',
    files: ['examples/georgia.geojson'],
    setup: { task: 'equal', answers: { size: 'population', regions: '8' }, options: georgia },
  },
];
