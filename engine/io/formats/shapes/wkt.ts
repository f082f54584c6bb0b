import { LIMITS } from '../../limits.js';
import type { ShapeCollector } from './shape-collector.js';

const WORD = /\s*([A-Z]*)\s*(?:ZM|Z|M)?\s*(EMPTY)?/iy;
const MARK = /\s*([(),]?)/y;
const POSITION = /\s*([^\s(),]+)\s+([^\s(),]+)[^(),]*/y;
/** A multipoint's members may be bare positions. */
const AHEAD = /(?=\s*([(E]?))/iy;
const COLLECTIONS = ['MULTIPOLYGON', 'MULTISURFACE', 'GEOMETRYCOLLECTION'];

/** Adds Well-Known Text to the current area. Heights and measures are passed over. */
export function addWkt(shapes: ShapeCollector, text: string): void {
  let at = 0;
  const malformed = () => shapes.invalid(at < text.length ? 'its WKT is malformed' : 'its WKT is cut short');
  function take(pattern: RegExp): string[] {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (!found) throw malformed();
    at = pattern.lastIndex;
    return found;
  }

  function list(readItem: () => void): void {
    if (take(MARK)[1] !== '(') throw malformed();
    let mark: string;
    do readItem();
    while ((mark = take(MARK)[1]) === ',');
    if (mark !== ')') throw malformed();
  }

  /** The type that is written next, else the one that its place implies. Undefined for an empty geometry. */
  function nextType(implied: string): string | undefined {
    const [, word, empty] = take(WORD);
    const type = word.toUpperCase().replace(/(ZM|Z|M)$/, '');
    return empty || type === 'EMPTY' ? undefined : type || implied;
  }

  function position(): void {
    const [, x, y] = take(POSITION);
    shapes.point(Number(x), Number(y));
  }

  function spot(): void {
    const [, x, y] = take(POSITION);
    shapes.spot(Number(x), Number(y));
  }

  function line(isSegment = false): void {
    const type = nextType('LINESTRING');
    if (type === 'LINESTRING') list(position);
    else if (type === 'COMPOUNDCURVE' && !isSegment) list(() => line(true));
    else if (type !== undefined) throw shapes.curved();
  }

  function geometry(depth: number, implied = 'POLYGON'): void {
    if (depth > LIMITS.nesting) throw shapes.invalid('it is nested too deeply');
    const type = nextType(depth > 0 ? implied : '');
    if (type === undefined) return;
    if (type === 'POLYGON' || type === 'CURVEPOLYGON') {
      list(() => {
        line();
        shapes.endRing();
      });
      shapes.endPolygon();
    } else if (COLLECTIONS.includes(type)) list(() => geometry(depth + 1));
    else if (type === 'POINT') list(spot);
    else if (type === 'MULTIPOINT') list(() => (take(AHEAD)[1] ? geometry(depth + 1, 'POINT') : spot()));
    else if (type === 'MULTILINESTRING') list(() => geometry(depth + 1, 'LINESTRING'));
    else if (type === 'LINESTRING') {
      list(position);
      shapes.endLine();
    } else throw malformed();
  }

  geometry(0);
  if (text.slice(at).trim() !== '') throw malformed();
}
