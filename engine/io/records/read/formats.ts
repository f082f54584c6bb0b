// Agencies' files whose columns are packed together: SEER's populations, and Eurostat's first column.
import { cellText, type Column, type Table } from '../../table.js';
import { bandName } from '../ages/bands.js';
import { CODINGS } from '../ages/codings.js';

/** Year, state's letters, county's FIPS code, registry, race, origin, sex, age and population (seer.cancer.gov/popdata/popdic.html). */
const SEER_LINE = /^(19|20)\d\d[A-Z]{2}\d{5}[\d ]{2}\d{2}[12]\d{10}$/;
const SEER_SEXES = ['', '1: Male', '2: Female'];
const SEER_FIELDS = { year: [0, 4], county: [6, 11], race: [13, 14], origin: [14, 15], population: [18, 26] };

const isSeer = ({ columns }: Table): boolean => columns.length === 1 && SEER_LINE.test(columns[0].name);

/** Its first line was read as a header, so the first block has that too. */
function seerLines({ columns: [column], rowCount }: Table, isFirst: boolean): string[] {
  const lines = Array.from({ length: rowCount }, (_, row) => cellText(column.cell(row)));
  return isFirst ? [column.name, ...lines] : lines;
}

/** The files of 19 or 20 groups and of single years have one layout. The last code is open. */
function seerAges(lines: string[]): string[] {
  const last = lines.reduce((most, line) => Math.max(most, Number(line.slice(16, 18)) || 0), 0);
  return Array.from({ length: 100 }, (_, code) => {
    const band = last < 20 ? CODINGS.seer.get(String(code)) : { from: code, to: code };
    if (typeof band !== 'object') return '';
    return bandName(code === last && band.from >= 85 ? { ...band, to: Infinity } : band);
  });
}

function seerTable(name: string, lines: string[], ages: string[]): Table {
  const columns = Object.entries(SEER_FIELDS).map(([field, [from, to]]): Column => ({
    name: field,
    cell: (row) => lines[row].slice(from, to),
  }));
  columns.push(
    { name: 'sex', cell: (row) => SEER_SEXES[Number(lines[row][15])] ?? '' },
    { name: 'age', cell: (row) => ages[Number(lines[row].slice(16, 18))] ?? '' },
  );
  return { name, rowCount: lines.length, columns };
}

/** Eurostat's TSV files open with a column such as `freq,unit,sex,age,geo\TIME_PERIOD`. */
function withEurostatKeys(table: Table): Table {
  const [first, ...others] = table.columns;
  const names = /^(\w+(?:,\w+)+)\\\w+$/.exec(first?.name ?? '')?.[1].split(',');
  if (!names) return table;
  const keys = names.map((name, at): Column => ({
    name,
    cell: (row) => cellText(first.cell(row)).split(',')[at] ?? '',
  }));
  return { ...table, columns: [...keys, ...others] };
}

export async function* unpacked(blocks: AsyncIterable<Table> | Iterable<Table>): AsyncGenerator<Table> {
  let ages: string[] | undefined;
  for await (const table of blocks) {
    const lines = isSeer(table) && seerLines(table, ages === undefined);
    yield lines ? seerTable(table.name, lines, (ages ??= seerAges(lines))) : withEurostatKeys(table);
  }
}
