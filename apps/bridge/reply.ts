// Results in the form that data frames are made from.
import { type Cell, readTable, toWkb } from '../../engine/data.js';
import { colorRegions, REGION_COLORS, regionGraph } from '../../engine/drawing.js';
import {
  assignmentColumns,
  breakdownColumns,
  type Publication,
  regionColumns,
  SILENT,
  type Summary,
  type Swept,
} from '../../engine/index.js';
import type { Held } from './held.js';

interface Column {
  name: string;
  values: Cell[];
}

/** What every call gives at once. */
interface Outline {
  /** For each row of the frame. */
  labels: Cell[];
  p: number;
  bound: number;
}

/** What needs the regions dissolved. */
interface Figures {
  regions: Column[];
  /** With `by`. */
  table?: Column[];
  /** As hexadecimal WKB, in the frame's own coordinates, which regions.geojson does not keep. */
  shapes?: string[];
  /** For each region, one that no neighbour has. */
  colors?: string[];
  summary: Summary;
}

const EMPTY_MULTIPOLYGON = '010600000000000000';

const asList = ({ name, values }: { name: string; values: ArrayLike<Cell> }): Column => ({
  name,
  values: Array.from(values),
});

export const outlineOf = (table: Publication['table'], bound: number): Outline => ({
  labels: Array.from<Cell>(assignmentColumns(table)[1].values),
  p: table.regionIds.length,
  bound,
});

export function figuresOf({ publication, summary }: { publication: Publication; summary: Summary }): Figures {
  const { table, polygons, facts } = publication;
  const hexOf = (wkb: Uint8Array | null) =>
    wkb ? Buffer.from(wkb.buffer).toString('hex') : EMPTY_MULTIPOLYGON;
  const { regionByArea, regionIds } = table;
  const borders = polygons && { left: polygons.topology.leftByArc, right: polygons.topology.rightByArc };
  const touching = borders && regionGraph(regionByArea, regionIds.length, facts().graph, borders);
  return {
    regions: regionColumns(table).map(asList),
    table: breakdownColumns(table)?.map(asList),
    shapes: polygons && regionIds.map((_, region) => hexOf(toWkb(polygons.regions, region))),
    colors: touching && Array.from(colorRegions(touching), (color) => REGION_COLORS[color]),
    summary,
  };
}

/** A column holds numbers if every cell is written as one would be, so that `01` stays text. */
function typedColumn(name: string, cells: string[]): Column {
  const isNumeric = cells.every((cell) => cell === '' || String(Number(cell)) === cell);
  return { name, values: cells.map((cell) => (cell === '' ? null : isNumeric ? Number(cell) : cell)) };
}

/** A sweep's tables are read from its files, as it keeps no run once that is written. */
export async function sweptOf({ reference, rows }: Swept, files: Held) {
  async function columnsIn(file: string): Promise<Column[]> {
    const [header, ...body] = await readTable({ read: async (name) => files.get(name) }, file, SILENT);
    return header.map((name, at) =>
      typedColumn(
        name,
        body.map((row) => row[at]),
      ),
    );
  }
  const labels: Column[] = [];
  for (const { value, assignments } of rows)
    if (assignments) labels.push({ ...(await columnsIn(assignments))[1], name: String(value) });
  return {
    reference,
    runs: await columnsIn('sweep.csv'),
    labels,
    disagreement: (await columnsIn('disagreement.csv'))[1].values,
    regions: await columnsIn('regions.csv'),
    table: files.has('table.csv') ? await columnsIn('table.csv') : undefined,
  };
}
