// What the job gives to name regions by. It is read with the model, and used when there is a partition.
import { areaBox, asSpecks } from '../../geometry/rings.js';
import type { Shapes } from '../../geometry/shapes.js';
import { rulerFor } from '../../geometry/units.js';
import type { Dataset } from '../../io/dataset.js';
import type { Columns } from '../columns/columns.js';
import type { Parents } from '../decisions/parents.js';
import { decisionIn } from '../decisions/read.js';
import { type Labels, placesOf, unitNamer } from './places.js';
import * as ref from '../../messages/ref.js';
import type { Text } from '../../messages/text.js';

/** Each list runs over the input areas. */
export interface Naming {
  areaNames?: string[];
  unitByArea?: Int32Array;
  unitNames?: string[];
  /** The units are the regions of a parent level. */
  isLevel?: boolean;
  places: string[];
  /** The cells of `--lock`, or else the names of centres. A region takes the first that it holds. */
  locks?: string[];
  /** The x and y of each area's middle, on one scale. */
  middles?: Float64Array;
}

function middlesOf(shapes: Shapes, count: number): Float64Array {
  const ruler = rulerFor(shapes);
  const middles = new Float64Array(2 * count);
  for (let area = 0; area < count; area++) {
    const [west, south, east, north] = areaBox(shapes, area);
    middles.set([(west + east) / 2, (south + north) / 2], 2 * area);
  }
  if (!ruler.lonLat) return middles;
  const latitudes = middles.filter((value, at) => at % 2 === 1 && Number.isFinite(value));
  const aspect = ruler.aspect(latitudes.reduce((sum, value) => sum + value, 0) / latitudes.length);
  return middles.map((value, at) => (at % 2 === 0 ? value * aspect : value));
}

function unitsOf(labels: Labels): Pick<Naming, 'unitByArea' | 'unitNames'> {
  if (!labels.units) return {};
  const distinct = [...new Set(labels.units)].filter(Boolean);
  const indexByUnit = new Map(distinct.map((unit, index) => [unit, index]));
  return {
    unitByArea: Int32Array.from(labels.units, (unit) => indexByUnit.get(unit) ?? -1),
    unitNames: distinct.map(unitNamer(labels)),
  };
}

/** Areas without names of their own go by their parent's. */
function levelOf({ levels: [{ groupByArea }], names }: Parents, hasAreaNames: boolean): Partial<Naming> {
  const level = { isLevel: true, unitByArea: groupByArea, unitNames: names };
  return hasAreaNames
    ? level
    : { ...level, places: Array.from(groupByArea, (parent) => names[parent] ?? '') };
}

/** Undefined where the job gives nothing to name regions by. Areas that are not in `rows` have no say in the names. */
export function readNaming(
  job: { areaName?: string; nest?: string; lock?: string; parents?: Parents },
  columns: Columns,
  { ids, shapes, points }: Dataset,
  rows: Int32Array,
  centers?: { rows: Int32Array; names: string[] },
): Naming | undefined {
  const cellsOf = (name: string | undefined, option: Text) =>
    name === undefined ? undefined : columns.text(columns.resolve(name, option));
  const areaNames = cellsOf(job.areaName, ref.option('areaName'));
  const { parents } = job;
  const units = parents ? undefined : cellsOf(job.nest, ref.option('nest'));
  const locks = cellsOf(job.lock, ref.option('lock'))?.map(decisionIn) ?? (centers && ids.map(() => ''));
  if (locks) centers?.rows.forEach((row, center) => (locks[row] ||= centers.names[center]));
  if (!areaNames && !units && !parents && !locks) return undefined;
  const isIn = new Uint8Array(ids.length);
  for (const row of rows) isIn[row] = 1;
  const onRows = (cells?: string[]) => cells?.map((cell, row) => (isIn[row] ? cell : ''));
  const labels = { ids, names: onRows(areaNames), units: onRows(units) };
  const outlines = shapes ?? (points && asSpecks(points));
  return {
    areaNames,
    ...unitsOf(labels),
    places: placesOf(labels),
    ...(parents && levelOf(parents, areaNames !== undefined)),
    locks,
    middles: outlines && middlesOf(outlines, ids.length),
  };
}
