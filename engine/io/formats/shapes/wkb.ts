import { viewOf } from '../../bytes.js';
import { LIMITS } from '../../limits.js';
import type { ShapeCollector } from './shape-collector.js';

const [POINT, LINE, POLYGON, MULTI_POINT, MULTI_POLYGON, COLLECTION] = [1, 2, 3, 4, 6, 7];
const [COMPOUND_CURVE, CURVE_POLYGON, MULTI_CURVE, MULTI_SURFACE] = [9, 10, 11, 12];
const [EXTENDED_Z, EXTENDED_M, EXTENDED_SRID] = [0x80000000, 0x40000000, 0x20000000];

/** Adds Well-Known Binary, in the ISO or the PostGIS dialect, to the current area. Returns its SRID, if it has one. */
export function addWkb(shapes: ShapeCollector, bytes: Uint8Array): number | undefined {
  const view = viewOf(bytes);
  let at = 0;
  let littleEndian = true;
  let srid: number | undefined;
  const take = (size: number) => {
    if (at + size > bytes.length) throw shapes.invalid('it is cut short');
    at += size;
    return at - size;
  };
  const integer = () => view.getUint32(take(4), littleEndian);

  function line(pointBytes: number): void {
    for (let left = integer(); left > 0; left--) {
      const start = take(pointBytes);
      shapes.point(view.getFloat64(start, littleEndian), view.getFloat64(start + 8, littleEndian));
    }
  }

  function geometry(depth: number, isInRing = false): void {
    if (depth > LIMITS.nesting) throw shapes.invalid('it is nested too deeply');
    littleEndian = bytes[take(1)] === 1;
    const code = integer();
    if (code & EXTENDED_SRID) srid = integer();
    const type = (code & 0xffff) % 1000;
    const isoExtras = Math.ceil(Math.floor((code & 0xffff) / 1000) / 2);
    const pointBytes =
      8 * (2 + isoExtras + Number((code & EXTENDED_Z) !== 0) + Number((code & EXTENDED_M) !== 0));

    if (isInRing) {
      if (type === LINE) line(pointBytes);
      else if (type !== COMPOUND_CURVE) throw shapes.curved();
      else for (let left = integer(); left > 0; left--) geometry(depth + 1, true);
    } else if (type === POINT) {
      const start = take(pointBytes);
      shapes.spot(view.getFloat64(start, littleEndian), view.getFloat64(start + 8, littleEndian));
    } else if (type === LINE) {
      line(pointBytes);
      shapes.endLine();
    } else if (type === POLYGON || type === CURVE_POLYGON) {
      // ArcGIS often exports straight rings under the types for curves.
      for (let left = integer(); left > 0; left--) {
        if (type === POLYGON) line(pointBytes);
        else geometry(depth + 1, true);
        shapes.endRing();
      }
      shapes.endPolygon();
    } else if (
      (type >= MULTI_POINT && type <= MULTI_POLYGON) ||
      type === COLLECTION ||
      [COMPOUND_CURVE, MULTI_CURVE, MULTI_SURFACE].includes(type)
    ) {
      for (let left = integer(); left > 0; left--) geometry(depth + 1);
    } else throw shapes.curved();
  }
  geometry(0);
  return srid;
}
