// The job's further layers: the points of `--centers`, and the lines of `--links`.
import { isSameCrs, type LineLayer, type Points } from '../../geometry/shapes.js';
import { isLonLat } from '../../geometry/units.js';
import { namedPointsOf } from '../../io/centers.js';
import type { Dataset } from '../../io/dataset.js';
import { withGeometryColumn } from '../../io/formats/shapes/geometry-column.js';
import { LayerChoice } from '../../io/layers.js';
import { rowsOf } from '../../io/load.js';
import { readSource } from '../../io/source.js';
import type { Reading, Sources } from '../../io/sources.js';
import type { Table } from '../../io/table.js';
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { GivenCenters, LinkEdits } from '../../model/types.js';
import { requireGeometry } from '../../model/geography/places.js';
import { isBlank } from './side-tables.js';

/** Of a file with several layers, it takes the only one that has what is wanted. */
async function readLayer(
  source: Omit<Reading, 'layers'>,
  wanted: 'points' | 'lines',
  context: Text,
): Promise<Table> {
  async function read(layers: Reading['layers']): Promise<Table> {
    const reading = { ...source, layers };
    return withGeometryColumn(await readSource(reading), reading, false, { lines: wanted === 'lines' });
  }
  let names: string[] = [];
  const first = await read({
    pick(file, noun, layers) {
      if (noun === 'sheet' || layers.length < 2) return new LayerChoice().pick(file, noun, layers);
      names = layers.map(({ name }) => name);
      return layers[0];
    },
  });
  if (names.length === 0) return first;
  const tables = [first];
  for (const name of names.slice(1)) tables.push(await read(new LayerChoice(name)));
  const fitting = tables.filter((table) => table[wanted]);
  if (fitting.length === 1) return fitting[0];
  throw new InputError(
    'which-layer',
    say`${context} has ${fitting.length} layers of ${wanted} among ${ref.some(names.map(ref.value))}. Save
      the one that you mean as a file of its own.`,
  );
}

const unconverted = (context: Text, { name }: Dataset): InputError =>
  new InputError(
    'unconverted-crs',
    say`${context} says where on the globe it lies, and the coordinates of ${ref.file(name)} cannot be
      converted to degrees. Give the map with its coordinate system or its longitudes and latitudes, or give
      both files in the same coordinates.`,
  );

/** In degrees, unless the layer is in the map's own coordinates. One that does not say is taken to be. */
async function degreesOf(layer: Points, map: Points): Promise<Float64Array | undefined> {
  const { pointsInLonLat } = await import('../../geometry/crs/project.js');
  const areBothUnknown =
    layer.crs.kind === 'unknown' && !isLonLat(map) && (await pointsInLonLat(map)) === undefined;
  return isSameCrs(layer.crs, map.crs) || areBothUnknown ? undefined : pointsInLonLat(layer);
}

export async function readCenters(
  name: string,
  dataset: Dataset,
  files: Sources,
  log: Log,
): Promise<GivenCenters> {
  const context = say`${ref.option('centers')} ${ref.file(name)}`;
  const geometry = requireGeometry(dataset, ref.option('centers'));
  const { names, points } = namedPointsOf(
    await readLayer({ name, files, log }, 'points', context),
    context,
    log,
  );
  async function onto(map: Points): Promise<Float64Array> {
    const degrees = await degreesOf(points, map);
    if (!degrees) return points.xy;
    const xy = await (await import('../../geometry/crs/onto-map.js')).degreesOntoMap(degrees, map);
    if (xy) return xy;
    throw unconverted(context, dataset);
  }
  const onMap = await onto(geometry);
  return {
    context,
    names,
    onMap,
    amongPoints: dataset.shapes && dataset.points ? await onto(dataset.points) : onMap,
  };
}

async function crossingsOf(lines: LineLayer, dataset: Dataset, context: Text): Promise<LinkEdits> {
  const { innerPointsOf } = await import('../../geometry/measures/inner-points.js');
  const { pointsInLonLat } = await import('../../geometry/crs/project.js');
  const { crossingTest } = await import('../../geometry/neighbors/crossings.js');
  const geometry = requireGeometry(dataset, context);
  const points = dataset.shapes ? innerPointsOf(dataset.shapes) : geometry;
  const degrees = await degreesOf(lines, points);
  if (!degrees) return { isCrossed: crossingTest(lines, points.xy, isLonLat(points)) };
  const areas = await pointsInLonLat(points);
  if (areas) return { isCrossed: crossingTest({ ...lines, xy: degrees }, areas, true) };
  throw unconverted(context, dataset);
}

/** A table of links to add and cut, or lines that cut those that they cross. */
export async function readLinkEdits(
  name: string,
  dataset: Dataset,
  files: Sources,
  log: Log,
): Promise<LinkEdits> {
  if (await isBlank(files, name)) return { rows: [] };
  const context = say`${ref.option('links')} ${ref.file(name)}`;
  const table = await readLayer({ name, files, log, ids: new Set(dataset.ids) }, 'lines', context);
  const rows = rowsOf(table);
  // A table of links may come with a line drawn for each.
  if (['from', 'to'].every((title) => rows[0].some((cell) => cell.trim().toLowerCase() === title)))
    return { rows };
  if (table.lines) return crossingsOf(table.lines, dataset, context);
  if (!table.shapes && !table.points) return { rows };
  throw new InputError(
    'bad-links',
    say`${context} has ${table.shapes ? 'polygons' : 'points'}. Give lines, such as the middle of a river,
      or a table with the columns from, to and linked.`,
  );
}
