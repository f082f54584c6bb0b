/** Reads one cell as people and spreadsheets write numbers. */

export type DecimalMark = '.' | ',';

/** The Census Bureau's code for the margin of a controlled estimate, which its tables print as `*****`. */
export const CONTROLLED = -555555555;

const MISSING =
  /^(|-{1,3}|[–—]|\.{1,3}|\*{1,3}|n|\(x\)|null|none|nan|na|<na>|n\/a|n\.a\.|\\n|#n\/a|#div\/0!|#null!|#num!|#value!)$/i;
const UNSIGNED = /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
// Groups of two are the Indian lakh and crore.
const GROUPED = /^[1-9]\d{0,2}(?:([.,\s'’])(?:\d{2}\1)*\d{3}(?:\1\d{3})*)$/;

/** Splits off what surrounds the digits: a sign, a margin's ±, accounting brackets, a currency, `%`, a top or bottom code. */
function digitsAndSign(text: string): { digits: string; sign: number } {
  const narrow = text.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'));
  const margin = /^\(?(?:±|\+\/?[-−])\s*(.*?)\)?$/.exec(narrow);
  let digits = (margin?.[1] ?? narrow)
    .replace(/^'/, '')
    .replace(/^([-−–+(]?)\s*\p{Sc}\s*|\s*[\p{Sc}%](?=\)?$)/gu, '$1');
  const bracketed = /^\((.*)\)$/.exec(digits);
  if (bracketed) return { digits: bracketed[1], sign: -1 };
  const sign = /^[-−–]/.test(digits) ? -1 : 1;
  digits = digits.replace(/^[-−–+]\s?|(?<=\d)[-+]$/g, '');
  return { digits, sign };
}

function unsignedValue(digits: string, mark: DecimalMark): number | undefined {
  const [whole, fraction, extra] = digits.split(mark);
  if (extra !== undefined || (mark === ',' && whole.includes('.') && !GROUPED.test(whole))) return undefined;
  const bare = GROUPED.test(whole) ? whole.replace(/\D/g, '') : whole;
  const plain = fraction === undefined ? bare : `${bare}.${fraction}`;
  return UNSIGNED.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** The value of trimmed text: NaN if it says "missing", undefined if it is no number. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > 400) return undefined;
  if (MISSING.test(text)) return NaN;
  if (text === '*****') return CONTROLLED;
  if (/^(true|false)$/i.test(text)) return Number(text.length === 4);
  const { digits, sign } = digitsAndSign(text);
  const value = unsignedValue(digits, mark);
  return value === undefined ? undefined : sign * value;
}

/** The decimal mark that text can only be read with; `either` if both work and differ, as for `1,234`. */
export function markOf(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const withPoint = parseNumber(text, '.');
  const withComma = parseNumber(text, ',');
  if (Object.is(withPoint, withComma)) return undefined;
  return withComma === undefined ? '.' : withPoint === undefined ? ',' : 'either';
}

export const isNumberText = (text: string): boolean =>
  /\d/.test(text) && (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
