/** A coordinate system in one form, whatever it was written in. Values are in degrees and metres. */

export type Box = [west: number, south: number, east: number, north: number];

/** To WGS 84: three translations, and perhaps three rotations and a scale, as in TOWGS84. */
export type Shift = [validIn: Box, parameters: number[]];

export interface Datum {
  name: string;
  /** Of its system of longitude and latitude. */
  geographicName: string;
  /** A sphere's inverse flattening is 0. */
  ellipsoid: [name: string, radius: number, inverseFlattening: number];
  /** Degrees east of Greenwich. */
  meridian: number;
  /** The best first. */
  shifts: Shift[];
}

/** As in PROJJSON. */
export type Unit = string | { type?: string; name?: string; conversion_factor: number };

export interface Axis {
  name: string;
  abbreviation: string;
  direction: string;
  unit: Unit;
}

/** By EPSG's name and code, which is 0 if it has none. */
export interface Parameter {
  name: string;
  code: number;
  value: number;
}

export interface Projection {
  method: string;
  code: number;
  parameters: Parameter[];
}

export interface System {
  name: string;
  code?: number;
  datum: Datum;
  axes: Axis[];
  projection?: Projection;
}

/** What a file says, in its own words. */
export interface Description {
  name: string;
  code?: number;
  datum: Datum;
  /** Metres in a unit of a projected system, radians in one of a geographic system. */
  unit: number;
  method?: string;
  parameters: Omit<Parameter, 'code'>[];
}

export const WORLD: Box = [-180, -90, 180, 90];
export const DEGREE = Math.PI / 180;

/** In metres, radians or plain ratios. */
export const sizeOf = (unit: Unit | undefined): number =>
  typeof unit === 'object' ? unit.conversion_factor : unit === 'degree' ? DEGREE : 1;

/** EPSG keeps its codes under 32768, and Esri numbers its own above. 900913 is the old name of Web Mercator. */
export const authorityOf = (code: number): string => (code < 32768 || code === 900913 ? 'EPSG' : 'ESRI');

/** Programs differ in letter case and punctuation, and Esri starts a datum's name with `D_`. */
export const spelling = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^d_|[ _]ensemble$/g, '')
    .replace(/[^a-z\d+]/g, '');

export const isClose = (a: number, b: number, tolerance: number): boolean => Math.abs(a - b) <= tolerance;

/** Readers compare it. In a system of grads, it alone tells them that the meridian of Paris is given in degrees. */
export const meridianName = (degrees: number): string =>
  degrees === 0 ? 'Greenwich' : isClose(degrees, 2.3372, 1e-4) ? 'Paris' : 'unknown';
