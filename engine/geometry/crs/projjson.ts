/** PROJJSON, the form that GeoParquet requires. */
import { systemsOn } from './registry.js';
import { unitOf } from './methods.js';
import {
  authorityOf,
  meridianName,
  type Axis,
  type Datum,
  DEGREE,
  type Description,
  type Shift,
  sizeOf,
  type System,
  type Unit,
  WORLD,
} from './system.js';

type Measure = number | { value: number; unit?: Unit };

interface Operation {
  method: { name: string };
  parameters?: { name: string; value: number; unit?: Unit }[];
}

interface Frame {
  name: string;
  ellipsoid: {
    name: string;
    semi_major_axis?: Measure;
    semi_minor_axis?: Measure;
    radius?: Measure;
    inverse_flattening?: number;
  };
  prime_meridian?: { longitude: Measure };
}

interface Json {
  name?: string;
  id?: { authority: string; code: number | string };
  source_crs?: Json;
  transformation?: Operation;
  components?: Json[];
  base_crs?: Json;
  datum?: Frame;
  datum_ensemble?: Frame;
  conversion?: Operation;
  coordinate_system?: { axis: Axis[] };
}

const measured = (measure: Measure | undefined, usual = 1): number =>
  typeof measure === 'object' ? (measure.value * sizeOf(measure.unit)) / usual : (measure ?? 0);

/** From the transformation that a system is bound to. */
export function shiftFrom(method: string | undefined, values: number[]): Shift[] {
  if (!/Geocentric translations|Position Vector|Coordinate Frame/i.test(method ?? '')) return [];
  const sign = /Coordinate Frame/i.test(method ?? '') ? -1 : 1;
  return [[WORLD, values.slice(0, 7).map((value, at) => (at >= 3 && at < 6 ? sign * value : value))]];
}

export function readProjJson(text: string): Description | undefined {
  const whole = JSON.parse(text) as Json;
  const horizontal = whole.components?.[0] ?? whole;
  const system = horizontal.source_crs?.components?.[0] ?? horizontal.source_crs ?? horizontal;
  const geographic = system.base_crs ?? system;
  const frame = geographic.datum ?? geographic.datum_ensemble;
  if (!frame?.ellipsoid) return undefined;
  const { name, semi_major_axis, semi_minor_axis, radius, inverse_flattening } = frame.ellipsoid;
  const [major, minor] = [measured(semi_major_axis ?? radius), measured(semi_minor_axis)];
  const { method, parameters: shift = [] } = horizontal.transformation ?? {};
  return {
    name: system.name ?? '',
    code: /^(EPSG|ESRI)$/i.test(system.id?.authority ?? '') ? Number(system.id?.code) : undefined,
    datum: {
      name: frame.name,
      geographicName: geographic.name ?? '',
      ellipsoid: [
        name,
        major,
        inverse_flattening ?? (minor > 0 && minor < major ? major / (major - minor) : 0),
      ],
      meridian: measured(frame.prime_meridian?.longitude, DEGREE),
      shifts: shiftFrom(
        method?.name,
        shift.map(({ value }) => value),
      ),
    },
    unit: sizeOf(system.coordinate_system?.axis[0].unit ?? (system.conversion ? 'metre' : 'degree')),
    method: system.conversion?.method.name,
    parameters: (system.conversion?.parameters ?? []).map((parameter) => ({
      name: parameter.name,
      value: Number(measured(parameter, unitOf(parameter.name) === 'degree' ? DEGREE : 1).toPrecision(13)),
    })),
  };
}

const idOf = (code: number | undefined) => (code ? { authority: authorityOf(code), code } : undefined);

const LATITUDE_LONGITUDE: Axis[] = [
  { name: 'Geodetic latitude', abbreviation: 'Lat', direction: 'north', unit: 'degree' },
  { name: 'Geodetic longitude', abbreviation: 'Lon', direction: 'east', unit: 'degree' },
];

function geographicJson(
  { name, geographicName, ellipsoid: [shape, radius, flattening], meridian }: Datum,
  axis: Axis[],
): object {
  const size = flattening ? { semi_major_axis: radius, inverse_flattening: flattening } : { radius };
  return {
    type: 'GeographicCRS',
    name: geographicName,
    datum: {
      type: 'GeodeticReferenceFrame',
      name,
      ellipsoid: { name: shape, ...size },
      prime_meridian: meridian ? { name: meridianName(meridian), longitude: meridian } : undefined,
    },
    coordinate_system: { subtype: 'ellipsoidal', axis },
  };
}

/** The systems on the meridian of Paris are in grads. */
const baseAxesOf = (datum: Datum): Axis[] =>
  (datum.meridian ? systemsOn(datum).find(({ projection }) => !projection)?.axes : undefined) ??
  LATITUDE_LONGITUDE;

export function toProjJson({ name, code, datum, axes, projection }: System): object {
  if (!projection) return { ...geographicJson(datum, axes), name, id: idOf(code) };
  return {
    type: 'ProjectedCRS',
    name,
    base_crs: geographicJson(datum, baseAxesOf(datum)),
    conversion: {
      name: 'unnamed',
      method: { name: projection.method, id: idOf(projection.code) },
      parameters: projection.parameters.map((each) => ({
        name: each.name,
        value: each.value,
        unit: unitOf(each.name),
        id: idOf(each.code),
      })),
    },
    coordinate_system: { subtype: 'Cartesian', axis: axes },
    id: idOf(code),
  };
}
