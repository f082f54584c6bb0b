// Finds ages that run across columns, as in the ACS table B01001 and the ONS's estimates: those that add up to a total.
import { InputError } from '../../../messages/errors.js';
import { SILENT } from '../../../messages/log.js';
import { type Column, columnsNamed, type Table } from '../../table.js';
import { readNumbers } from '../../values/numbers.js';
import { valueKey } from '../../values/choice.js';
import type { RecordOptions } from '../types.js';
import { mentionsSex } from '../words.js';
import { bandName, finestCover, readAge } from './bands.js';
import { readAges } from './labels.js';

export interface AgeColumns {
  /** The total that they stand in for. */
  name: string;
  columns: string[];
  /** Each column's ages, and its sex if it has one. */
  labelsByAxis: Record<string, string[]>;
}

const ROWS_SAMPLED = 200;
/** Agencies round each figure by itself. */
const ROUNDING = 0.02;
/** The Census Data API gives only the codes of B01001 and P12. Men are in lines 3 to 25, and women in 27 to 49. */
const CENSUS_CODE = /^(B01001_|P0*12_?)E?0(\d\d)([EN]?)$/i;
// prettier-ignore
const CENSUS_STARTS = [0, 5, 10, 15, 18, 20, 21, 22, 25, 30, 35, 40, 45, 50, 55, 60, 62, 65, 67, 70, 75, 80, 85];

interface AgeColumn {
  name: string;
  age: string;
  sex?: string;
  /** The rest of its heading, which it shares with the other ages of its kind. */
  series: string;
}

function fromCensusCode(name: string): AgeColumn | undefined {
  const [, table, digits] = CENSUS_CODE.exec(name) ?? [];
  const at = (Number(digits) - 3) % 24;
  if (!(Number(digits) < 50 && at in CENSUS_STARTS)) return undefined;
  const age = bandName({ from: CENSUS_STARTS[at], to: (CENSUS_STARTS[at + 1] ?? Infinity) - 1 });
  return { name, age, sex: Number(digits) > 26 ? 'Female' : 'Male', series: table };
}

/** The longest run of words that reads as an age: `5 to 9 years` in `Estimate!!Total:!!Male:!!5 to 9 years`. */
function fromHeading(name: string, heading: string): AgeColumn | undefined {
  const all = heading
    .replace(/(?<=^[a-z]+)(?=\d)/i, ' ')
    .split(/[\s_:;!|]+/)
    .filter(Boolean)
    .slice(0, 30);
  const sex = all.find((word) => ['female', 'male'].includes(valueKey(word)));
  const words = all.filter((word) => word !== sex);
  for (let length = Math.min(words.length, 6); length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const age = words.slice(start, start + length).join(' ');
      if (typeof readAge(age, false) !== 'object') continue;
      const series = words.toSpliced(start, length).join(' ');
      return { name, age, series, sex: sex && (valueKey(sex) === 'male' ? 'Male' : 'Female') };
    }
  }
  return undefined;
}

const ageColumnOf = ({ name, aliases = [], label }: Column): AgeColumn | undefined =>
  fromCensusCode(name) ?? fromHeading(name, label ?? name) ?? fromHeading(name, aliases.join(' '));

/** The finest of a series' columns that cover all its ages once. */
function cover(series: AgeColumn[]): AgeColumn[] {
  const ages = readAges(
    series.map(({ age }) => age),
    { isComplete: true },
  );
  const bands = ages.filter((age) => typeof age === 'object');
  const finest = finestCover(bands);
  return series.filter((_, at) => finest.some((band) => band === ages[at]));
}

/** Each way to make up everyone: men and women side by side first, as they tell more. */
function candidatesIn(columns: Column[]): AgeColumn[][] {
  const bySeries = new Map<string, AgeColumn[]>();
  for (const column of columns.flatMap((each) => ageColumnOf(each) ?? [])) {
    const key = `${column.sex} ${column.series}`;
    bySeries.set(key, [...(bySeries.get(key) ?? []), column]);
  }
  const covers = [...bySeries.values()].map(cover).filter(({ length }) => length >= 2);
  const ofSex = (sex: string) => covers.filter(([first]) => first.sex === sex);
  const pairs = ofSex('Male').flatMap((men) =>
    ofSex('Female').flatMap((women) => (men[0].series === women[0].series ? [[...men, ...women]] : [])),
  );
  return [...pairs, ...covers];
}

function addsUp(table: Table, total: string, parts: AgeColumn[], { noData }: RecordOptions): boolean {
  const rows = Math.min(table.rowCount, ROWS_SAMPLED);
  const reading = { rows, describe: () => '', margin: false, isBlock: true, noData, log: SILENT };
  const read = (name: string) =>
    readNumbers({ table, column: columnsNamed(table.columns, name)[0] }, reading);
  try {
    const [totals, ...columns] = [total, ...parts.map(({ name }) => name)].map(read);
    const gaps = totals.map((value, row) => Math.abs(columns.reduce((rest, own) => rest - own[row], value)));
    const sum = (values: Float64Array) =>
      values.reduce((all, value, row) => all + (gaps[row] >= 0 ? value : 0), 0);
    return sum(totals) > 0 && sum(gaps) <= ROUNDING * sum(totals);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** For the columns of a rate that have them. A file without a total gives its ages to the name that would count its rows. */
export function ageColumnsOf(
  { table }: { table: Table },
  summed: string[],
  counter: string | undefined,
  options: RecordOptions,
): AgeColumns[] {
  const ageNames = options.strata.filter((name) => !mentionsSex(name));
  if (ageNames.length === 0 || ageNames.some((name) => columnsNamed(table.columns, name).length > 0))
    return [];
  const candidates = candidatesIn(table.columns);
  const isInRate = (name: string) => ['cases', 'people'].includes(options.useOf(name) ?? '');
  return [...summed, ...(counter === undefined ? [] : [counter])].filter(isInRate).flatMap((name) => {
    const parts = candidates.find((own) =>
      name === counter ? own.length >= 5 : addsUp(table, name, own, options),
    );
    if (!parts) return [];
    const labelsByAxis = { [ageNames[0]]: parts.map(({ age }) => age) };
    if (parts[0].sex) labelsByAxis.sex = parts.map(({ sex = '' }) => sex);
    return { name, columns: parts.map((part) => part.name), labelsByAxis };
  });
}
