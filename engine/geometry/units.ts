import { extentOf } from './lines.js';
import type { Crs, Shapes } from './shapes.js';

type Located = Pick<Shapes, 'xy' | 'crs'>;

/** Whether coordinates are degrees. A map without a CRS is taken to be in degrees if it fits. */
export function isLonLat({ xy, crs }: Located): boolean {
  if (crs.kind === 'projected') return false;
  const [west, south, east, north] = extentOf(xy);
  // A file may claim degrees and hold metres, as GeoJSON without a `crs` member does.
  const margin = crs.kind === 'geographic' ? 10 : 1e-6;
  const widest = crs.kind === 'geographic' ? 360 : 180;
  return west >= -widest - margin && east <= 360 + margin && south >= -90 - margin && north <= 90 + margin;
}

/** Measures short distances on the ground. */
export interface Ruler {
  lonLat: boolean;
  unit: 'm' | 'map units';
  /** The length of one unit of y, at `y`. */
  scale(y: number): number;
  /** The length of a unit of x over that of a unit of y, at `y`. */
  aspect(y: number): number;
}

const EARTH_RADIUS = 6378137;
const ECCENTRICITY_SQUARED = 0.00669438;
const RADIANS = Math.PI / 180;

export function rulerFor(map: Located): Ruler {
  if (isLonLat(map)) {
    const cosine = (latitude: number): number => evenSeries(latitude * RADIANS, -1);
    const flatness = (cos: number): number => 1 - ECCENTRICITY_SQUARED * (1 - cos * cos);
    return {
      lonLat: true,
      unit: 'm',
      scale(y) {
        const w = flatness(cosine(y));
        return (EARTH_RADIUS * RADIANS * (1 - ECCENTRICITY_SQUARED)) / (w * Math.sqrt(w));
      },
      aspect(y) {
        const cos = cosine(y);
        return Math.max(0.001, (cos * flatness(cos)) / (1 - ECCENTRICITY_SQUARED));
      },
    };
  }
  const metres = map.crs.kind === 'projected' ? metresPerUnit(map.crs) : undefined;
  const scale = isWebMercator(map.crs)
    ? (y: number) => 1 / evenSeries(y / EARTH_RADIUS, 1)
    : () => metres ?? 1;
  return { lonLat: false, unit: metres ? 'm' : 'map units', scale, aspect: () => 1 };
}

/** The Taylor series of cos (sign -1) or cosh (sign 1): neighbours must not depend on a machine's Math.cos. */
function evenSeries(x: number, sign: number): number {
  const s = sign * x * x;
  const tail = 1 / 40_320 + s * (1 / 3_628_800 + s * (1 / 479_001_600 + s / 87_178_291_200));
  return 1 + s * (1 / 2 + s * (1 / 24 + s * (1 / 720 + s * tail)));
}

/** The cosine of an angle in degrees, the same on every machine. */
export function cosineOf(degrees: number): number {
  const turned = Math.abs(degrees) % 360;
  const angle = Math.min(turned, 360 - turned);
  return angle > 90 ? -evenSeries((180 - angle) * RADIANS, -1) : evenSeries(angle * RADIANS, -1);
}

const isWebMercator = ({ epsg, definition = '' }: Crs): boolean =>
  epsg === 3857 || /Pseudo.Mercator|Mercator_Auxiliary_Sphere/i.test(definition);

const METRES_BY_PROJ_UNIT = new Map([
  ['ft', 0.3048],
  ['us-ft', 1200 / 3937],
  ['yd', 0.9144],
  ['km', 1000],
  ['mi', 1609.344],
]);

interface ProjJson {
  source_crs?: ProjJson;
  components?: ProjJson[];
  coordinate_system?: { axis?: { unit?: string | { conversion_factor?: number } }[] };
}

/** Undefined where the CRS has no definition. */
export function metresPerUnit({ definition, projjson }: Crs): number | undefined {
  if (projjson) {
    const whole = JSON.parse(projjson) as ProjJson;
    const unit = (whole.source_crs ?? whole.components?.[0] ?? whole).coordinate_system?.axis?.[0]?.unit;
    return typeof unit === 'object' ? unit.conversion_factor : 1;
  }
  if (!definition) return undefined;
  if (!definition.includes('[')) {
    const factor = Number(/\+to_meter=(\S+)/.exec(definition)?.[1]);
    return factor || (METRES_BY_PROJ_UNIT.get(/\+units=(\S+)/.exec(definition)?.[1] ?? '') ?? 1);
  }
  // The axes' unit is the last one before any vertical or target system.
  const [horizontal] = definition.split(/VERT_?CS|VERTCRS|TARGETCRS/i);
  const units = [...horizontal.matchAll(/\b(?:LENGTH)?UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.e+-]+)/gi)];
  return Number(units.at(-1)?.[1]) || undefined;
}
