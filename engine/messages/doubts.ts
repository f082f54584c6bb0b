/** The codes that `--accept` takes. Stored jobs hold them, so none is ever removed. docs/reference/input.md explains each. */
export const DOUBT_CODES = [
  // Maps
  'partial-layer',
  'several-points',
  'stray-vertex',
  'unknown-datum',
  'unknown-encoding',
  // Cells
  'bracketed-numbers',
  'decimal-mark',
  'hidden-as-zero',
  'lookalike-values',
  'mixed-percents',
  'possible-code',
  'short-rows',
  'unsaved-formulas',
  // Matching
  'damaged-summary',
  'doubtful-join',
  'join-by-row',
  'labels-by-row',
  'lost-zeros',
  'neighbors-by-row',
  'neighbors-disagree',
  'unmatched-rows',
  'unmatched-value',
  // Records
  'areas-without-people',
  'cases-not-divided',
  'column-not-read',
  'groups-without-people',
  'records-without-age',
  'hidden-rows',
  'mixed-measures',
  'people-in-two-files',
  'people-or-events',
  'possible-total',
  'records-without-area',
  'repeated-people',
  'total-differs',
  'unused-standard-ages',
  'years-differ',
  'years-stated',
  // Figures
  'census-label-changed',
  'cv-above-one',
  'large-group',
  'not-a-count',
  'not-a-margin',
  'not-a-part',
  'unknown-unit',
] as const;

export type DoubtCode = (typeof DOUBT_CODES)[number];

/** A name loses its folders, which differ from one machine to the next and in the cloud. */
export const acceptOf = (code: string, name?: string): string =>
  name === undefined ? code : `${code}:${name.replace(/^.*[/\\](?=.*\.\w+$)/, '')}`;

export function splitAccept(given: string): { code: string; name?: string } {
  const [code, ...rest] = given.split(':');
  return { code: code.trim().toLowerCase(), name: rest.length > 0 ? rest.join(':').trim() : undefined };
}

const loosely = (text: string): string =>
  text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');

/** Whether a value of `--accept` covers the doubt `accept`. A code alone covers every name. */
export function covers(given: string, accept: string): boolean {
  const { code, name } = splitAccept(given);
  return name === undefined
    ? code === splitAccept(accept).code
    : loosely(acceptOf(code, name)) === loosely(accept);
}
