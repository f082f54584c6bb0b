import { KIND_OF_PLACE } from './kind-of-place.js';

/** The digits of an id such as `5.09e+08`. R writes a round number so where that is shorter, and loses nothing. */
export function roundId(id: string): string | undefined {
  const [, first, rest = '', power] = /^([1-9])(?:\.(\d+)e|[eE])\+(\d\d)$/.exec(id) ?? [];
  return Number(power) >= id.length ? first + rest.padEnd(Number(power), '0') : undefined;
}

/** NHGIS's GISJOIN is a G and the GEOID, with a zero after the state and, if there is one, after the county. */
export const fromGisJoin = (id: string): string =>
  id.replace(/^G(\d\d)0(?:(\d{3})0(\d{5,10})?|(\d{5}))?$/, '$1$2$3$4');

/** A spreadsheet that takes a code for a number may set off its thousands. */
const GROUPED = /^[1-9]\d{0,2}([.,\s'’])\d{3}(\1\d{3})*$/;

/** An id without what spreadsheets and the Census Bureau add or lose: `1400000US06001`, `06001`, `6001.0` are one. */
export function looseId(id: string): string {
  const bare = (id[0] === 'G' && id.length > 7 ? fromGisJoin(id) : id).replace(
    /^'|^\d{3}[0-9A-Z]{4}US(?=.)/,
    '',
  );
  if (bare.length > 4 && GROUPED.test(bare)) return bare.replace(/\D/g, '');
  const number = /^0*(\d+?)(?:[.,](?=\d)(\d*?)0*)?$/.exec(bare.length > 40 ? '' : bare);
  if (number) return number[2] ? `${number[1]}.${number[2]}` : number[1];
  return roundId(bare) ?? bare.normalize('NFC').toLowerCase().replace(KIND_OF_PLACE, '');
}

const SHARED = -1;

function positionsOf(ids: readonly string[], key: (id: string) => string): Map<string, number> {
  const positionByKey = new Map<string, number>();
  ids.forEach((id, at) => {
    if (id === '') return;
    const itsKey = key(id);
    const { size } = positionByKey;
    if (positionByKey.set(itsKey, at).size === size) positionByKey.set(itsKey, SHARED);
  });
  return positionByKey;
}

/** Finds an id in a list: as written, else loosely if only one fits. Returns -1 for none. */
export function idFinder(ids: readonly string[]): (id: string) => number {
  const exact = positionsOf(ids, (id) => id);
  let loose: Map<string, number> | undefined;
  return (id) => exact.get(id) ?? (loose ??= positionsOf(ids, looseId)).get(looseId(id)) ?? -1;
}

/** For each of the distinct ids in `wanted`, its position in `offered`, or -1. No position is given twice. */
export function matchIds(wanted: readonly string[], offered: readonly string[]): Int32Array {
  const positions = new Int32Array(wanted.length);
  if (wanted.length === offered.length && wanted.every((id, at) => id === offered[at])) {
    return positions.map((_, at) => at);
  }
  const find = idFinder(offered);
  const claims = new Int32Array(offered.length);
  wanted.forEach((id, at) => {
    positions[at] = find(id);
    if (positions[at] >= 0) claims[positions[at]]++;
  });
  // With "01" and "1" both wanted, an offered "1" belongs to "1" alone.
  return positions.map((position, at) =>
    claims[position] > 1 && offered[position] !== wanted[at] ? -1 : position,
  );
}
