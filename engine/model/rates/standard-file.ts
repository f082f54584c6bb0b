// A standard population of the user's: ages and people, and perhaps sexes and cases too.
import { type Band, bandName, coarsest, readAge } from '../../io/records/ages/bands.js';
import { readAges } from '../../io/records/ages/labels.js';
import {
  isTotalWord,
  mentionsAge,
  mentionsEvents,
  mentionsPeople,
  mentionsSex,
} from '../../io/records/words.js';
import { valueKey } from '../../io/values/choice.js';
import { parseNumber } from '../../io/values/number-text.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';

export interface Standard {
  /** In words, for labels and messages. */
  name: string;
  bands: Band[];
  people: number[];
  /** Where it has a row for each sex, so that its bands repeat. */
  sexes?: string[];
  /** With these, it gives expected() its rates. */
  cases?: number[];
}

const numberOf = (cell = ''): number => parseNumber(cell, '.') ?? parseNumber(cell, ',') ?? NaN;
const isSex = (cell: string): boolean => ['female', 'male'].includes(valueKey(cell));

/** The positions of its columns. Two columns need no header. */
function columnsIn(header: string[], rows: string[][], refuse: (problem: Text) => never) {
  if (header.length === 2) return { age: 0, people: 1 };
  const all = [...header.keys()];
  const varied = all.filter((at) => new Set(rows.map((cells) => cells[at])).size > 1);
  const age =
    varied.find(
      (at) => mentionsAge(header[at]) && rows.some((cells) => typeof readAge(cells[at], false) === 'object'),
    ) ?? 0;
  const sex = varied.find((at) => mentionsSex(header[at]) || rows.some((cells) => isSex(cells[at])));
  const numbers = all.filter(
    (at) => at !== age && at !== sex && rows.every((cells) => !Number.isNaN(numberOf(cells[at]))),
  );
  const named = numbers.filter(
    (at) => mentionsPeople(header[at]) || /standard|weight|person.years/i.test(header[at]),
  );
  const cases = numbers.filter((at) => mentionsEvents(header[at]) && !named.includes(at));
  const people =
    named.length > 0 ? named : numbers.filter((at) => varied.includes(at) && !cases.includes(at));
  if (people.length !== 1 || cases.length > 1)
    refuse(`it is not clear which of its ${header.length} columns has the people`);
  return { age, sex, people: people[0], cases: cases.at(0) };
}

export function standardFromRows(name: string, table: string[][]): Standard {
  const refuse = (problem: Text): never => {
    throw new InputError(
      'bad-standard',
      say`${ref.option('standard')} ${ref.file(name)}: ${problem}. Give age bands that do not overlap, and each
        band's people or share. With more columns, name them age, sex, cases and people.`,
    );
  };
  const [header = []] = table;
  const all = header.length === 2 && !Number.isNaN(numberOf(header[1])) ? table : table.slice(1);
  if (all.length === 0) refuse('it has no rows');
  const { age, sex, people, cases } = columnsIn(header, all, refuse);
  const isOfBoth = (cells: string[]) => sex !== undefined && isTotalWord(cells[sex], 'sex');
  const rows = all.filter((cells) => readAge(cells[age], false) !== 'total' && !isOfBoth(cells));
  const bands = readAges(
    rows.map((cells) => cells[age]),
    { isComplete: true },
  ).map((band, row) => {
    if (typeof band !== 'object') return refuse(say`${ref.value(rows[row][age])} is no age band`);
    return numberOf(rows[row][people]) > 0
      ? band
      : refuse(`the band ${bandName(band)} has no positive number`);
  });
  const sexes = sex === undefined ? undefined : rows.map((cells) => valueKey(cells[sex]));
  for (const own of new Set(sexes ?? [undefined])) {
    const ofSex = bands.filter((_, row) => sexes?.[row] === own);
    if (coarsest(ofSex, name).length < ofSex.length) refuse('one band lies within another');
  }
  return {
    name: `the standard in ${name.replace(/.*[/\\]/, '')}`,
    bands,
    sexes,
    people: rows.map((cells) => numberOf(cells[people])),
    cases: cases === undefined ? undefined : rows.map((cells) => numberOf(cells[cases])),
  };
}
