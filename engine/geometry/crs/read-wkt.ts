/** Reads a coordinate system from WKT 1, as GDAL and Esri write it, and from WKT 2. */
import { unitOf, WEB_MERCATOR } from './methods.js';
import { shiftFrom } from './projjson.js';
import { DEGREE, type Description, type Shift, WORLD } from './system.js';

/** `KEYWORD[value, …, CHILD[…], …]` */
interface Node {
  keyword: string;
  values: string[];
  children: Node[];
}

const TOKEN = /(\w+)\s*[[(]|"((?:[^"]|"")*)"|([\])])|[^\s,"[\]()]+/g;
const DEEPEST = 20;

function parse(text: string): Node {
  const open: Node[] = [{ keyword: '', values: [], children: [] }];
  for (const [token, keyword, quoted, close] of text.matchAll(TOKEN)) {
    const parent = open[open.length - 1];
    if (keyword && open.length < DEEPEST) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    } else if (close && open.length > 1) open.pop();
    else parent.values.push(quoted?.replaceAll('""', '"') ?? token);
  }
  return open[0];
}

const childOf = (node: Node | undefined, keyword: RegExp): Node | undefined =>
  node?.children.find((child) => keyword.test(child.keyword));

const allIn = (node: Node | undefined, keyword: RegExp): Node[] =>
  node?.children.flatMap((child) => (keyword.test(child.keyword) ? [child] : allIn(child, keyword))) ?? [];

const sizeIn = (node: Node | undefined): number | undefined =>
  Number((childOf(node, /UNIT$/) ?? childOf(childOf(node, /^AXIS$/), /UNIT$/))?.values[1]) || undefined;

function statedShifts(root: Node, system: Node): Shift[] {
  const [toWgs84] = allIn(system, /^TOWGS84$/);
  if (toWgs84) return [[WORLD, toWgs84.values.map(Number)]];
  const [bound] = allIn(root, /^ABRIDGEDTRANSFORMATION$/);
  // Here the scale is written as a factor, not in parts per million.
  const values = allIn(bound, /^PARAMETER$/).map(({ values: [, value] }, at) =>
    at === 6 ? (+value - 1) * 1e6 : +value,
  );
  return shiftFrom(childOf(bound, /^METHOD$/)?.values[0], values);
}

/** GDAL marks the sphere of Web Mercator only in an extension, and the direction of Krovak only in its axes. */
function methodIn(system: Node): string {
  if (/\+proj=merc.*\+nadgrids=@null/.test(childOf(system, /^EXTENSION$/)?.values[1] ?? ''))
    return WEB_MERCATOR;
  const method = allIn(system, /^(PROJECTION|METHOD)$/).at(0)?.values[0] ?? '';
  const startsEast = /^east$/i.test(childOf(system, /^AXIS$/)?.values[1] ?? '');
  return method === 'Krovak' && startsEast ? 'Krovak (North Orientated)' : method;
}

export function readWkt(text: string): Description | undefined {
  const root = parse(text);
  const [system] = allIn(root, /^(PROJ(ECTED)?|GEO(G|D|GRAPHIC|DETIC))CR?S$/);
  const [ellipsoid] = allIn(system, /^(SPHEROID|ELLIPSOID)$/);
  if (!ellipsoid) return undefined;
  const geographic = childOf(system, /^(BASE)?GEO[GD]CR?S$/) ?? system;
  const meridian = childOf(geographic, /^PRIMEM/);
  const unit = sizeIn(system) ?? (system === geographic ? DEGREE : 1);
  const sizes: Record<string, number> = { metre: unit, degree: sizeIn(geographic) ?? DEGREE, unity: 1 };
  const [authority, code] = childOf(system, /^(AUTHORITY|ID)$/)?.values ?? [];
  return {
    name: system.values[0] ?? '',
    code: /^(EPSG|ESRI)$/i.test(authority) ? Number(code) : undefined,
    datum: {
      name: childOf(geographic, /DATUM$|^ENSEMBLE$/)?.values[0] ?? '',
      geographicName: geographic.values[0] ?? '',
      ellipsoid: [
        ellipsoid.values[0],
        Number(ellipsoid.values[1]) * (sizeIn(ellipsoid) ?? 1),
        Number(ellipsoid.values[2]),
      ],
      meridian: (Number(meridian?.values[1] ?? 0) * (sizeIn(meridian) ?? DEGREE)) / DEGREE,
      shifts: statedShifts(root, system),
    },
    unit,
    method: system === geographic ? undefined : methodIn(system),
    parameters: allIn(system, /^PARAMETER$/).map((node) => {
      const [name = '', value] = node.values;
      const size = (sizeIn(node) ?? sizes[unitOf(name)]) / (unitOf(name) === 'degree' ? DEGREE : 1);
      // A degree is written to 15 digits, which must not turn 90 into 89.99999999999.
      return { name, value: Number((Number(value) * size).toPrecision(13)) };
    }),
  };
}
