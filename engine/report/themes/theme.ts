// One colouring of the map, with its legend.
import type { PageData, PageMap } from '../data/types.js';
import { HATCHED } from './palette.js';

export type MappedData = PageData & { map: PageMap };

/** A colour or a pattern, and what it means if the legend must say. */
export interface Fill {
  color: string;
  label?: string;
  /** The triangle that goes with it. */
  sign?: number;
}

/** An entry of the legend: a fill, a triangle, or both. */
export type Key = Partial<Fill> & { label: string };

export interface Theme {
  /** Empty where the colours show nothing but the regions. */
  title: string;
  subtitle: string;
  fills: Fill[];
  fillByArea: Uint8Array;
  /** Classes of a figure. `ticks` has their ends, so one more. */
  ramp?: { colors: string[]; ticks: string[] };
  /** 1 where the area's region is higher than the whole map, -1 where it is lower, and else 0. */
  signByArea?: Int8Array;
  note: string;
  /** The areas of one region may differ in colour. */
  showsAreas: boolean;
}

/** `fillOf` is asked about the areas that are in a region, and gives an index into `fills`. */
export function filled(data: PageData, fills: Fill[], fillOf: (area: number, region: number) => number) {
  const { regionByArea, reasons } = data;
  const fillByArea = new Uint8Array(regionByArea.length);
  regionByArea.forEach(
    (region, area) => (fillByArea[area] = region < 0 ? fills.length : fillOf(area, region)),
  );
  const label = reasons.length === 1 ? `Left out: ${reasons[0]}` : 'Left out: in no region';
  return { fills: [...fills, { color: HATCHED, label }], fillByArea };
}

export const SIGN_KEYS = [
  { sign: 1, label: 'Higher than the whole map' },
  { sign: -1, label: 'Lower than the whole map' },
];

/** The fills and triangles that the legend explains, of those that some area has for which `isShown` holds. */
export function keysOf(
  { fills, fillByArea, signByArea }: Theme,
  isShown: (area: number) => boolean = () => true,
): Key[] {
  const isUsed = new Uint8Array(fills.length);
  fillByArea.forEach((fill, area) => (isUsed[fill] ||= Number(isShown(area))));
  const signs = SIGN_KEYS.filter(
    ({ sign }) =>
      !fills.some((fill) => fill.sign === sign) &&
      signByArea?.some((own, area) => own === sign && isShown(area)),
  );
  return [
    ...signs,
    ...fills.flatMap(({ label, ...fill }, at) => (label && isUsed[at] ? { ...fill, label } : [])),
  ];
}
