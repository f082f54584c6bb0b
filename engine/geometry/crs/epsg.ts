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

/** WKT 1, which a .prj file and a GeoPackage hold: the map's own, else a translation. */
export async function wktOf(crs: Crs): Promise<string | undefined> {
  if (crs.definition && /^\s*(GEOGCS|PROJCS)\s*\[/i.test(crs.definition)) return crs.definition;
  if (crs.epsg === LON_LAT.epsg || !(crs.epsg || crs.definition || crs.projjson)) return undefined;
  const { systemOf, toWkt } = await import('./index.js');
  const system = systemOf(crs);
  return system && toWkt(system);
}
