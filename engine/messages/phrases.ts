export const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (value: number, noun: string): string =>
  `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** Text from a file, made safe and short enough for a terminal. */
export const printable = (text: string): string =>
  (text.length > 80 ? `${text.slice(0, 77)}...` : text).replace(/\p{Cc}/gu, ' ');

/** The first few items: `a, b, c and 12 more`. */
export function sample(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).map(printable).join(', ');
  return items.length > most ? `${shown} and ${count(items.length - most)} more` : shown;
}

export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Follows a bound on p. Under `--islands link`, other links than those that maxp chose might allow more regions. */
export const withAddedLinks = (boundAssumesLinks?: boolean): string =>
  boundAssumesLinks ? ' with the links that maxp added' : '';

export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');
