import { type Crs, LON_LAT } from '../../../geometry/shapes.js';

export type DeclaredCrs = Partial<Crs>;

/** From a name such as `urn:ogc:def:crs:EPSG::27700`, as GeoJSON had before RFC 7946. */
export function crsFromMember(member: unknown): DeclaredCrs | undefined {
  const { name, code } = (member as { properties?: Record<string, unknown> } | null)?.properties ?? {};
  if (typeof code === 'number') return { epsg: code };
  const epsg = typeof name === 'string' ? /(?:EPSG|ESRI)\b.*\D(\d+)$/i.exec(name.slice(0, 200)) : null;
  return epsg ? { epsg: Number(epsg[1]) } : undefined;
}

export function crsFromEsri(reference: unknown): DeclaredCrs | undefined {
  const { latestWkid, wkid, wkt, wkt2 } = (reference ?? {}) as Record<string, unknown>;
  const [code, text] = [latestWkid ?? wkid, wkt ?? wkt2];
  if (typeof code === 'number') return { epsg: code };
  return typeof text === 'string' ? crsFromWkt(text) : undefined;
}

export function crsFromWkt(text: string | undefined, epsg?: number): DeclaredCrs {
  const definition = text?.trim() ?? '';
  if (/\bPROJ(CS|CRS)\s*\[/i.test(definition))
    return { kind: 'projected', definition, ...code(definition, epsg) };
  if (/\bGEO(GCS|GCRS|DCRS)\s*\[/i.test(definition)) {
    return { kind: 'geographic', definition, ...code(definition, epsg) };
  }
  return epsg ? { epsg } : {};
}

/** Only the last authority of a WKT is that of the whole. */
function code(definition: string, known?: number): { epsg?: number } {
  const epsg = known ?? Number(/(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/i.exec(definition)?.[1]);
  return epsg ? { epsg } : {};
}

export function fitsDegrees(xy: ArrayLike<number>): boolean {
  for (let at = 0; at < xy.length; at += 2) {
    if (Math.abs(xy[at]) > 360.001 || Math.abs(xy[at + 1]) > 90.001) return false;
  }
  return true;
}

/** Completes what a file declares from its coordinates. GeoJSON is often projected, and silent about it. */
export function resolveCrs(declared: DeclaredCrs, xy: Float64Array): Crs {
  if (declared.kind === 'projected') return { ...declared, kind: 'projected' };
  const saysDegrees = declared.kind === 'geographic' || declared.epsg === LON_LAT.epsg;
  if (!fitsDegrees(xy))
    return declared.epsg && !saysDegrees ? { ...declared, kind: 'projected' } : { kind: 'unknown' };
  return { ...declared, kind: saysDegrees || declared.epsg ? 'geographic' : 'unknown' };
}
