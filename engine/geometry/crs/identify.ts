/** Turns what a file says into EPSG's terms, and finds the listed system that it is, if any. */
import { METHODS, roleOf, unitOf, type ValueByRole, valuesByRole, WEB_MERCATOR } from './methods.js';
import { listedDatum, listedMethod, listedSystem, systemsOn } from './registry.js';
import {
  authorityOf,
  type Axis,
  DEGREE,
  type Description,
  isClose,
  type Projection,
  sizeOf,
  spelling,
  type System,
} from './system.js';

const WEB_MERCATOR_NAME = /pseudomercator|webmercator|google|popularvisuali/;
const WGS84_SPHERE = /popularvisualisation|wgs1984majorauxiliarysphere/;
const WEB_MERCATOR_CODE = 3857;

/** WKT 1 has one name for several methods, which its parameters tell apart. */
function methodName(
  { name, method = '', parameters }: Description,
  { lat_0, lat_1, lat_2, k_0 = 1 }: ValueByRole,
): string {
  const written = spelling(method);
  if (written.startsWith('mercator') && WEB_MERCATOR_NAME.test(spelling(name))) return WEB_MERCATOR;
  if (written === 'mercator') return `Mercator (variant ${lat_1 === undefined ? 'A' : 'B'})`;
  if (written === 'polarstereographic')
    return `Polar Stereographic (variant ${Math.abs(lat_0 ?? 0) === 90 ? 'A' : 'B'})`;
  if (written === 'transversemercator' && k_0 < 0) return 'Transverse Mercator (South Orientated)';
  if (written === 'krovak' && parameters.some((each) => each.name === 'X_Scale' && each.value < 0))
    return 'Krovak (North Orientated)';
  if (written === 'lambertconformalconic') {
    if (lat_2 !== undefined) return `Lambert Conic Conformal (2SP${k_0 === 1 ? '' : ' Michigan'})`;
    return `Lambert Conic Conformal (1SP${lat_1 === undefined || lat_1 === lat_0 ? '' : ' variant B'})`;
  }
  return (
    [...METHODS].find(
      ([, { wkt }]) => wkt.some((other) => spelling(other) === written) && written !== 'krovak',
    )?.[0] ?? method
  );
}

function projectionOf(description: Description): Projection {
  const given = valuesByRole(description.parameters);
  const method = methodName(description, given);
  const listed = listedMethod(method);
  if (!listed || !METHODS.has(listed.method)) {
    return { method, code: 0, parameters: description.parameters.map((each) => ({ ...each, code: 0 })) };
  }
  const { lat_0, lat_1, alpha = 90, k_0 = 1 } = given;
  const standIns: ValueByRole = {
    lat_0: lat_1,
    lat_1: /behrmann/i.test(description.method ?? '') ? 30 : lat_0,
    lat_2: lat_1,
    alpha,
    gamma: alpha,
  };
  const values = { ...standIns, ...given, k_0: Math.abs(k_0) };
  const parameters = listed.parameters.map((parameter) => {
    const own = description.parameters.find(({ name }) => spelling(name) === spelling(parameter.name));
    const role = roleOf(parameter.name);
    // Variant B has two latitudes, and Esri calls the natural origin's a standard parallel.
    const isParallel = method.includes('1SP variant B') && parameter.name.includes('Latitude of natural');
    const value = role === 'k_0' ? values.k_0 : (own?.value ?? (isParallel ? lat_1 : role && values[role]));
    return { ...parameter, value: value ?? 0 };
  });
  return { ...listed, parameters };
}

function axesOf(size: number, projection: Projection | undefined): Axis[] {
  const [type, usual] = projection ? ['LinearUnit', 'metre'] : ['AngularUnit', 'degree'];
  const unit = isClose(size, sizeOf(usual), 1e-12)
    ? usual
    : { type, name: 'unknown', conversion_factor: size };
  const [x, y] = !projection
    ? ['Longitude', 'Latitude']
    : projection.method.includes('South Orient')
      ? ['Westing', 'Southing']
      : ['Easting', 'Northing'];
  return [
    { name: x, abbreviation: x[0], direction: x === 'Westing' ? 'west' : 'east', unit },
    { name: y, abbreviation: y[0], direction: y === 'Southing' ? 'south' : 'north', unit },
  ];
}

/** WKT 1 cannot say that a projection takes the earth for a sphere. */
const familyOf = ({ projection }: System): string | undefined =>
  projection?.method.replace(' (Spherical)', '');

/** To about a centimetre on the ground. */
function isSame(a: System, b: System): boolean {
  const [own, other] = [a.projection?.parameters ?? [], b.projection?.parameters ?? []];
  return (
    familyOf(a) === familyOf(b) &&
    isClose(sizeOf(a.axes[0].unit), sizeOf(b.axes[0].unit), a.projection ? 1e-9 : 1e-9 * DEGREE) &&
    own.length === other.length &&
    own.every(({ name, value }) =>
      isClose(
        value,
        other.find((each) => each.name === name)?.value ?? NaN,
        unitOf(name) === 'metre' ? 0.01 : 1e-7,
      ),
    )
  );
}

export function identify(description: Description): System {
  const byCode = description.code === undefined ? undefined : listedSystem(description.code);
  if (byCode && !byCode.projection === !description.method) return byCode;

  const { name, unit, datum: stated } = description;
  const projection = description.method === undefined ? undefined : projectionOf(description);
  const isOnSphere = projection?.method.includes('Mercator') && WGS84_SPHERE.test(spelling(stated.name));
  const webMercator = listedSystem(WEB_MERCATOR_CODE) as System;
  const listed = isOnSphere ? webMercator.datum : listedDatum(stated);
  // A shift that the file states is the one that its maker used.
  const isShifted = stated.shifts.some(([, parameters]) => parameters.some((value) => value !== 0));
  const system = { name, datum: listed ?? stated, axes: axesOf(unit, projection), projection };
  if (isOnSphere) system.projection = projectionOf({ ...description, method: WEB_MERCATOR });

  const equals = systemsOn(system.datum).filter((other) => isSame(system, other));
  const found =
    equals.find(
      (other) => spelling(other.name) === spelling(name) && authorityOf(other.code ?? 0) === 'EPSG',
    ) ??
    equals.at(0) ??
    system;
  return isShifted ? { ...found, datum: { ...found.datum, shifts: stated.shifts } } : found;
}
