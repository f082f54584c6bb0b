// A spreadsheet turns 01001020100 into 1001020100, whose first five digits are another county's.
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** `--derive name=left(column,length)`. */
interface Cut {
  name: string;
  column?: string;
  length: number;
  log: Log;
}

/** The digits of a state's, a county's and a tract's code. */
const CENSUS_CUTS = [2, 5, 11];
const CENSUS_NAME = /geo_?id|fips|tract/i;
const SHORTEST_CODE = 4;

/**
 * In the seven states whose codes start with 0, every code has lost it, so all still have one length. Nearly every
 * county's code is odd, which tells where it ends.
 */
function areShortGeoids(codes: string[], { column = 'GEOID', length }: Cut): boolean {
  const digits = codes[0].length;
  if (!CENSUS_NAME.test(column) || !CENSUS_CUTS.includes(length) || length > digits) return false;
  if (!codes.every((code) => /^[1245689]/.test(code))) return false;
  const areOdd = (at: number) =>
    codes.filter((code) => Number(code[at]) % 2 === 1).length > 0.8 * codes.length;
  if (digits === 4) return /fips/i.test(column) && areOdd(3);
  // A county subdivision's code has ten digits too. There the fifth is the last of the county's, and the state comes before 57.
  const couldBeWhole = areOdd(4) && codes.every((code) => Number(code.slice(0, 2)) <= 56);
  return (digits === 10 || digits === 14) && areOdd(3) && !couldBeWhole;
}

/** The cells with the zero that they have lost, where their lengths prove that. */
export function withLostZeros(cells: string[], cut: Cut): string[] {
  const { name, log } = cut;
  const codes = cells.filter(Boolean);
  if (codes.length === 0 || !codes.every((code) => /^[1-9]\d*$/.test(code))) return cells;
  const lengths = [...new Set(codes.map(({ length }) => length))].sort((a, b) => a - b);
  const [shortest, longest] = [lengths[0], lengths[lengths.length - 1]];
  if (shortest === longest && !areShortGeoids(codes, cut)) return cells;
  const reads = say`${ref.option('derive', name)}: left() reads codes of
    ${lengths.length > 1 ? `${shortest} to ${longest}` : shortest} digits`;
  if (longest - shortest > 1 || longest < SHORTEST_CODE) {
    log.doubt('lost-zeros', name, {
      finding: say`${reads}. If the shorter ones have lost leading zeros, they are cut at the wrong place.`,
      remedy: 'Save the column as text, with its zeros.',
      reading: 'cut them as they are',
    });
    return cells;
  }
  log.warn('lost-zeros', say`${reads}. Those of ${shortest} have lost a leading zero, which is put back.`);
  return cells.map((cell) => cell && cell.padStart(shortest + 1, '0'));
}

/** Without their zeros, state 1 with county 11 is state 11 with county 1. */
export function checkJoinedCodes(
  joined: string[],
  parts: string[][],
  { name, log }: Pick<Cut, 'name' | 'log'>,
): void {
  const rowByText = new Map(joined.map((text, row) => [text, row]));
  const clashes = (text: string, row: number) =>
    text !== '' && parts.some((cells) => cells[row] !== cells[rowByText.get(text)!]);
  if (!joined.some(clashes)) return;
  log.doubt('lost-zeros', name, {
    finding: say`${ref.option('derive', name)}: concat() makes the same text of different cells, as when
      codes have lost their leading zeros.`,
    remedy: "Put a mark between them, as in concat(A,'-',B).",
    reading: 'take those for the same',
  });
}
