import { authorityOf } from './system.js';
import { type Crs, LON_LAT } from '../shapes.js';

/** Completes the CRS of a file that gives only a code, of EPSG or Esri, so that its unit and projection are known. */
export async function withDefinition(crs: Crs): Promise<Crs> {
  if (crs.definition || crs.projjson || crs.epsg === undefined || crs.epsg === LON_LAT.epsg) return crs;
  const { systemOf, toWkt } = await import('./index.js');
  const system = systemOf(crs);
  if (!system) return crs;
  const epsg = authorityOf(crs.epsg) === 'EPSG' ? crs.epsg : undefined;
  return { kind: system.projection ? 'projected' : 'geographic', definition: toWkt(system), epsg };
}

const isWkt1 = (definition = ''): boolean => /^\s*(GEOGCS|PROJCS)\s*\[/i.test(definition);
/** Esri starts the name of every datum so. */
const isEsris = (definition = ''): boolean => isWkt1(definition) && /DATUM\s*\[\s*"D_/.test(definition);

/** For a .prj file: the map's own WKT if that is Esri's, else a translation into Esri's names, else any WKT 1. */
export async function prjOf(crs: Crs): Promise<string | undefined> {
  const { definition } = crs;
  if (isEsris(definition)) return definition;
  const [{ systemOf, toWkt }, { toEsriWkt }] = await Promise.all([
    import('./index.js'),
    import('./write-esri.js'),
  ]);
  const system = systemOf(crs);
  return (system && toEsriWkt(system)) ?? (isWkt1(definition) ? definition : system && toWkt(system));
}

/** The CRS with its code, which a .prj file leaves out, and WKT in the usual names to go with that. */
export async function withCode(crs: Crs): Promise<{ code?: number; wkt?: string }> {
  const { epsg, definition } = crs;
  const own = definition?.includes('[') ? definition : undefined;
  if (epsg && own && !isEsris(own)) return { code: epsg, wkt: own };
  const { systemOf, toWkt } = await import('./index.js');
  const system = systemOf(crs);
  if (!system) return { code: epsg, wkt: own };
  return system.code ? { code: system.code, wkt: toWkt(system) } : { code: epsg, wkt: own ?? toWkt(system) };
}
