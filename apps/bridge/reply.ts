// A result in the form that data frames are made from.
import { type Cell, toWkb } from '../../engine/data.js';
import { colorRegions, REGION_COLORS, regionGraph } from '../../engine/drawing.js';
import { assignmentColumns, breakdownColumns, type Publication, regionColumns } from '../../engine/index.js';

interface Column {
  name: string;
  values: Cell[];
}

interface Reply {
  /** For each row of the frame. */
  labels: Cell[];
  regions: Column[];
  /** With `by`. */
  table?: Column[];
  /** As hexadecimal WKB, in the frame's own coordinates, which regions.geojson does not keep. */
  shapes?: string[];
  /** For each region, one that no neighbour has. */
  colors?: string[];
}

const EMPTY_MULTIPOLYGON = '010600000000000000';

const asList = ({ name, values }: { name: string; values: ArrayLike<Cell> }): Column => ({
  name,
  values: Array.from(values),
});

export function replyOf({ table, polygons, facts }: Publication): Reply {
  const [, labels] = assignmentColumns(table);
  const hexOf = (wkb: Uint8Array | null) =>
    wkb ? Buffer.from(wkb.buffer).toString('hex') : EMPTY_MULTIPOLYGON;
  const { regionByArea, regionIds } = table;
  const borders = polygons && { left: polygons.topology.leftByArc, right: polygons.topology.rightByArc };
  const touching = borders && regionGraph(regionByArea, regionIds.length, facts().graph, borders);
  return {
    labels: Array.from<Cell>(labels.values),
    regions: regionColumns(table).map(asList),
    table: breakdownColumns(table)?.map(asList),
    shapes: polygons && regionIds.map((_, region) => hexOf(toWkb(polygons.regions, region))),
    colors: touching && Array.from(colorRegions(touching), (color) => REGION_COLORS[color]),
  };
}
