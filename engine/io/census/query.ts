/** Checks a job's "census" field and turns it into queries. Nothing of a job reaches an address unchecked. */
import { InputError } from '../../messages/errors.js';
import { nearestName } from '../../messages/suggest.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

export interface CensusSource {
  /** Such as `acs/acs5`. */
  dataset: string;
  year: number | 'latest';
  variables: string[];
  geography: string;
  /** FIPS or postal codes; by default the 50 states and the District of Columbia. */
  states?: string[];
}

const MOST_VARIABLES = 1000;
const PUERTO_RICO = '72';
const FIPS_BY_POSTAL_CODE = new Map(
  (
    'AL01 AK02 AZ04 AR05 CA06 CO08 CT09 DE10 DC11 FL12 GA13 HI15 ID16 IL17 IN18 IA19 KS20 KY21 LA22 ME23 MD24 MA25 ' +
    'MI26 MN27 MS28 MO29 MT30 NE31 NV32 NH33 NJ34 NM35 NY36 NC37 ND38 OH39 OK40 OR41 PA42 RI44 SC45 SD46 TN47 TX48 ' +
    'UT49 VT50 VA51 WA53 WV54 WI55 WY56 PR72'
  )
    .split(' ')
    .map((state) => [state.slice(0, 2), state.slice(2)]),
);

const ZCTA = 'zip code tabulation area';
/** What follows the state in the `in` clause. */
const WITHIN_BY_GEOGRAPHY = new Map([
  ['state', ''],
  ['county', ''],
  ['tract', ''],
  ['block group', ' county:* tract:*'],
  ['county subdivision', ' county:*'],
  ['place', ''],
  ['public use microdata area', ''],
  [ZCTA, ''],
]);

export function checkDataset(dataset: string): void {
  if (/^[a-z0-9]+(\/[a-z0-9_]+){0,4}$/i.test(dataset)) return;
  throw new InputError(
    'census-query',
    say`census.dataset is ${ref.value(dataset)}, but should be a path such as "acs/acs5" or "dec/pl".`,
  );
}

export function checkedVariables({ variables }: CensusSource): string[] {
  const bad = variables.find((variable) => !/^\w{1,64}$/.test(variable));
  if (bad !== undefined) {
    throw new InputError(
      'census-query',
      say`census.variables has ${ref.value(bad)}, but each should be one name, such as "B01003_001E".`,
    );
  }
  if (variables.length === 0 || variables.length > MOST_VARIABLES) {
    throw new InputError(
      'census-query',
      `census.variables should list from 1 to ${MOST_VARIABLES} variables.`,
    );
  }
  return [...new Set(variables)];
}

function stateCodes(states: string[] | undefined): string[] {
  if (!states?.length) return [...FIPS_BY_POSTAL_CODE.values()].filter((code) => code !== PUERTO_RICO);
  const codes = states.map((state) => {
    const code = /^\d\d?$/.test(state)
      ? state.padStart(2, '0')
      : FIPS_BY_POSTAL_CODE.get(state.toUpperCase());
    if (code) return code;
    throw new InputError(
      'census-query',
      say`census.states has ${ref.value(state)}, but each should be a code such as "06" or "CA".`,
    );
  });
  return [...new Set(codes)].sort();
}

export interface Place {
  /** The FIPS code of the state that the query is for, if it is for one. */
  state?: string;
  query: Record<string, string>;
}

/** The `for` and `in` clauses that cover the job's areas. */
export function placesOf(source: CensusSource): { geography: string; places: Place[] } {
  const geography = source.geography.toLowerCase().replace(/[_-]/g, ' ');
  const within = WITHIN_BY_GEOGRAPHY.get(geography);
  if (within === undefined) {
    const known = [...WITHIN_BY_GEOGRAPHY.keys()];
    const nearest = nearestName(geography, known);
    throw new InputError(
      'census-query',
      say`census.geography is
        ${ref.value(source.geography)}.${nearest ? say` Did you mean ${ref.value(nearest)}?` : ''} The
        choices are ${known.join(', ')}.`,
    );
  }
  const states = stateCodes(source.states);
  // ZCTAs cross state lines. The join keeps those that are on the map.
  if (geography === ZCTA) return { geography, places: [{ query: { for: `${ZCTA}:*` } }] };
  if (geography === 'state') return { geography, places: [{ query: { for: `state:${states.join(',')}` } }] };
  const places = states.map((state) => ({
    state,
    query: { for: `${geography}:*`, in: `state:${state}${within}` },
  }));
  return { geography, places };
}
