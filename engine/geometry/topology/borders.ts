import { cutAtAntimeridian } from '../crs/antimeridian.js';
import { traceArcs, type OnStacked, type Topology } from './arcs.js';
import type { PairSearch } from './close-pairs.js';
import { boxOf, type Box } from '../lines.js';
import { findPrecision, type Precision } from '../precision.js';
import { orientRings } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { rulerFor, type Ruler } from '../units.js';

/** A map's arcs by identical vertices, and what it takes to judge the open ones. */
export interface Borders {
  topology: Topology;
  ruler: Ruler;
  precision: Precision;
  extent: Box;
}

export function traceBorders(shapes: Shapes, onStacked?: OnStacked): Borders {
  const ruler = rulerFor(shapes);
  const topology = traceArcs(orientRings(ruler.lonLat ? cutAtAntimeridian(shapes) : shapes), onStacked);
  return { topology, ruler, precision: findPrecision(topology.xy), extent: boxOf(topology.xy) };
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
