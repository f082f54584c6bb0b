/** Parses GAL (each id, a count and its neighbours) and GWT (a link and its weight on each line). */
import { InputError } from '../../messages/errors.js';
import { IntList } from '../formats/int-list.js';
import { checkLimit, LIMITS } from '../limits.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { damaged } from '../../messages/damaged.js';
import { Words } from './words.js';

export interface Links {
  /** The distinct ids of the file. */
  ids: string[];
  /** From, to, from, to, …, as positions in `ids`. */
  pairs: Int32Array;
  /** The id column that the header names. */
  idColumn?: string;
  /** How many areas the header announces. */
  areaCount?: number;
  /** The ids that have an entry, in order. A GAL file has one for every area; a GWT file leaves islands out. */
  entries?: Int32Array;
}

/** `n` alone, or `0 n map idColumn`, where the map's name may have spaces and either may be a placeholder. */
function parseHeader(words: string[]): Pick<Links, 'areaCount' | 'idColumn'> | undefined {
  if (words.length === 1 && /^\d+$/.test(words[0])) return { areaCount: Number(words[0]) };
  if (!/^[01]$/.test(words[0]) || !/^\d+$/.test(words[1])) return undefined;
  if (words.length === 3 && Number.isFinite(Number(words[2]))) return undefined;
  const idColumn = words.length < 4 ? '' : words[words.length - 1].replaceAll('"', '');
  const isNamed = !/^(|unknown|na|null|none)$/i.test(idColumn);
  return { areaCount: Number(words[1]), idColumn: isNamed ? idColumn : undefined };
}

function readGal(words: Words, areaCount: number, file: string): Pick<Links, 'pairs' | 'entries'> {
  const pairs = new IntList();
  const listed = new Uint8Array(Math.min(areaCount, LIMITS.rows));
  const fault = (cause: Text) =>
    new InputError(
      'damaged-file',
      say`${ref.file(file)} is not valid GAL at line ${words.line}: ${cause}. Correct it, or write the file
        again.`,
    );
  const entries = new IntList();
  while (words.next()) {
    const from = words.id();
    if (entries.length === areaCount) throw fault(`the header announces only ${counted(areaCount, 'area')}`);
    if (listed[from]) throw fault(say`${ref.value(words.text())} has a second entry`);
    listed[from] = 1;
    entries.push(from);
    const degree = words.nextOnLine() ? words.count() : -1;
    if (degree < 0) throw fault('an id without spaces and its number of neighbours are expected');
    for (let link = 0; link < degree; link++) {
      if (!words.next())
        throw damaged(file, say`it ends within the neighbours of ${ref.value(words.ids[from])}`);
      pairs.push(from);
      pairs.push(words.id());
    }
    if (words.nextOnLine())
      throw fault(say`${ref.value(words.ids[from])} does not have ${counted(degree, 'neighbour')}`);
  }
  if (entries.length < areaCount) {
    throw damaged(file, `it lists ${entries.length} of the ${areaCount} areas that it announces`);
  }
  return { pairs: pairs.view(), entries: entries.view() };
}

function readGwt(words: Words, file: string): Int32Array {
  const pairs = new IntList();
  while (words.next()) {
    pairs.push(words.id());
    const hasTarget = words.nextOnLine();
    if (hasTarget) pairs.push(words.id());
    if (!hasTarget || !words.nextOnLine() || Number.isNaN(Number(words.text())) || words.nextOnLine()) {
      throw new InputError(
        'damaged-file',
        say`${ref.file(file)} is not valid GWT at line ${words.line}: two ids and a weight are expected.
          Correct it, or write the file again.`,
      );
    }
  }
  return pairs.view();
}

export function parseLinks(utf8: Uint8Array, file: string): Links {
  checkLimit(file, utf8.length, LIMITS.textBytes, 'bytes of text');
  const top = new Words(utf8, file);
  const header = parseHeader(top.readLine());
  const isGwt =
    /\.[gk]wt(\.gz)?$/i.test(file) || (!/\.gal(\.gz)?$/i.test(file) && top.readLine().length === 3);
  const words = new Words(utf8, file);
  if (header) words.readLine();
  if (isGwt) return { ...header, pairs: readGwt(words, file), ids: words.ids };
  if (header?.areaCount === undefined) {
    throw new InputError(
      'damaged-file',
      say`${ref.file(file)} is not a GAL or GWT file: its first line should be the number of areas, or "0
        count map id-column".`,
    );
  }
  return { ...header, ...readGal(words, header.areaCount, file), ids: words.ids };
}
