import type { Topology } from '../../geometry/topology/topology.js';
import { rulerFor } from '../../geometry/units.js';
import { quantile, sortedFinite } from '../quantiles.js';
import { arcBoxes, type Arcs, boxOf, boxSizes, groupBoxes, mergeFaces } from './arcs.js';
import { splitDots, withDots } from './dot-arcs.js';
import { layOut } from './layout.js';
import { isWorthSimplifying, simplify } from './simplify.js';
import type { Inset } from './united-states.js';

/** A map's borders on an integer grid, with y pointing down. It does not depend on the regions. */
export interface Drawing extends Arcs<Int32Array> {
  areaCount: number;
  width: number;
  height: number;
  /** The length of one step of the grid outside the insets, where that is known and about the same all over. */
  metresPerUnit?: number;
  insets: Inset[];
  /** Where the areas are points: the x and y of each, or -1. */
  dots?: Int32Array;
  /** The x and y of each given centre. */
  centers?: Int32Array;
}

/** A point costs the file about three bytes. */
const MOST_POINTS = 1_600_000;
/** Detail is the size of an area over the error allowed in its border. */
const BEST_DETAIL = 600;
const LEAST_DETAIL = 20;
const MOST_GRID_STEPS = 2 ** 28;

/**
 * Each border keeps the detail that the smaller of its two areas needs, so small areas stay accurate when zoomed into
 * and large ones take few points. Also gives the step of a grid that is fine enough for the small areas.
 */
function thin(arcs: Arcs, areaCount: number, extent: number): { arcs: Arcs; step: number } {
  const sizes = boxSizes(groupBoxes(arcBoxes(arcs), areaCount, arcs.left, arcs.right));
  const sizeOf = (area: number) => (area < 0 ? Infinity : sizes[area]);
  const small =
    quantile(
      sortedFinite(
        sizes.filter((size) => size > 0),
        20_000,
      ),
      0.02,
    ) || extent;
  const mostPoints = Math.max(MOST_POINTS, 2.5 * arcs.left.length);
  // Each pass keeps only points that the one before it kept, so it starts from those.
  for (let detail = BEST_DETAIL, thinned = arcs; ;) {
    thinned = !isWorthSimplifying(arcs)
      ? arcs
      : simplify(
          thinned,
          (arc) => Math.min(sizeOf(arcs.left[arc]), sizeOf(arcs.right[arc]), extent / 10) / detail,
        );
    const excess = thinned.xy.length / 2 / mostPoints;
    if (excess <= 1 || detail === LEAST_DETAIL) {
      return {
        arcs: thinned,
        step: Math.max(Math.min(small, extent / 10) / Math.min(detail, 200), extent / MOST_GRID_STEPS),
      };
    }
    // The points that are kept grow about as the square root of the detail.
    detail = Math.max(LEAST_DETAIL, detail / (1.3 * excess * excess));
  }
}

/**
 * Projects and simplifies the map. With `faceByArea`, each area is drawn as part of the one that it names,
 * or not at all for -1.
 * Undefined if no area has any extent.
 */
export function drawMap(
  topology: Topology,
  areaCount: number,
  faceByArea?: Int32Array,
  points?: Float64Array,
  centers?: Float64Array,
): Drawing | undefined {
  const { arcOffsets, leftByArc: left, rightByArc: right } = topology;
  const borders = { xy: topology.xy, arcOffsets, left, right };
  const shown = faceByArea ? mergeFaces(borders, faceByArea) : borders;
  if (shown.xy.length === 0) return undefined;
  const spots = (points ?? centers) && new Float64Array([...(points ?? []), ...(centers ?? [])]);
  const layout = layOut(spots ? withDots(shown, spots) : shown, rulerFor(topology));
  const box = boxOf(layout.arcs.xy);
  for (const inset of layout.insets) box.splice(0, 4, ...boxOf(inset.box, 0, 2, box));
  const [west, south, east, north] = box;
  if (!(east > west && north > south)) return undefined;

  const laid = spots && splitDots(layout.arcs, spots);
  const { arcs, step } = thin(laid?.arcs ?? layout.arcs, areaCount, Math.max(east - west, north - south));
  const toX = (x: number) => Math.round((x - west) / step);
  const toY = (y: number) => Math.round((north - y) / step);
  const xy = new Int32Array(arcs.xy.length);
  for (let at = 0; at < xy.length; at += 2) {
    xy[at] = Math.round((arcs.xy[at] - west) / step);
    xy[at + 1] = Math.round((north - arcs.xy[at + 1]) / step);
  }
  const onGrid = Int32Array.from(laid?.dots ?? [], (value, at) =>
    Number.isNaN(value) ? -1 : (at & 1 ? toY : toX)(value),
  );
  return {
    ...arcs,
    xy,
    dots: points && onGrid.slice(0, points.length),
    centers: centers && onGrid.slice(points?.length ?? 0),
    areaCount,
    width: Math.max(1, toX(east)),
    height: Math.max(1, toY(south)),
    metresPerUnit: layout.metresPerUnit && layout.metresPerUnit * step,
    insets: layout.insets.map(({ box: [x0, y0, x1, y1], ...inset }) => ({
      ...inset,
      box: [toX(x0), toY(y1), toX(x1), toY(y0)],
    })),
  };
}
