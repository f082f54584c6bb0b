import { cutAtAntimeridian } from '../crs/antimeridian.js';
import { traceArcs, type Topology } from './arcs.js';
import type { PairSearch } from './close-pairs.js';
import { extentOf, type Box } from '../lines.js';
import { findPrecision, type Precision } from '../precision.js';
import { orientRings } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { rulerFor, type Ruler } from '../units.js';

/** A map's arcs by identical vertices, and what it takes to judge the open ones. */
export interface Borders {
  topology: Topology;
  /** Flat pairs of areas that have the same segment but no arc in common, as duplicate polygons do. */
  stacked: number[];
  ruler: Ruler;
  precision: Precision;
  extent: Readonly<Box>;
}

/** Neighbours, shapes' measures, dissolving and drawing all start from the borders, which are slow to trace. */
const bordersByShapes = new WeakMap<Shapes, Borders>();

export function traceBorders(shapes: Shapes): Borders {
  const known = bordersByShapes.get(shapes);
  if (known) return known;
  const ruler = rulerFor(shapes);
  const stacked: number[] = [];
  const topology = traceArcs(orientRings(ruler.lonLat ? cutAtAntimeridian(shapes) : shapes), (a, b) => {
    if (a !== stacked.at(-2) || b !== stacked.at(-1)) stacked.push(a, b);
  });
  const borders = {
    topology,
    stacked,
    ruler,
    precision: findPrecision(topology.xy),
    extent: extentOf(topology.xy),
  };
  bordersByShapes.set(shapes, borders);
  return borders;
}

/** How far to search, in map units, to cover both rounding and a distance on the ground anywhere on the map. */
export function reachOf(
  { ruler, precision, extent }: Borders,
  distance: number,
): Required<Pick<PairSearch, 'reachX' | 'reachY'>> {
  const farthest = Math.max(-extent[1], extent[3]);
  const reachY = distance / Math.min(ruler.scale(0), ruler.scale(farthest));
  const slack = precision.noise + 2 * precision.step;
  return { reachX: reachY / ruler.aspect(farthest) + slack, reachY: reachY + slack };
}
