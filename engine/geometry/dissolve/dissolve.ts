import { groupBy, membersOf } from '../../solver/graph.js';
import { forEachArc } from '../topology/arcs.js';
import { LinesBuilder } from '../lines.js';
import { addEnclosedPolygons } from './polygonize.js';
import { firstRing, forEachRing, ShapesBuilder } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { buildTopology, type Topology } from '../topology/topology.js';

/** The union of each region's areas, as valid polygons. Areas of region -1 are left out. */
export function dissolve(
  shapes: Shapes,
  regionByArea: Int32Array,
  p: number,
  topology: Topology = buildTopology(shapes),
): Shapes {
  const { xy, arcOffsets } = topology;
  const regions = groupBy(regionByArea, p);
  const result = new ShapesBuilder(xy.length / 2);
  for (let region = 0; region < p; region++) {
    const border = new LinesBuilder(256);
    for (const area of membersOf(regions, region)) {
      forEachArc(
        topology,
        firstRing(topology, area),
        firstRing(topology, area + 1),
        (arc, reversed, across) => {
          if (across >= 0 && regionByArea[across] === region) return;
          border.addLine(xy, arcOffsets[arc], arcOffsets[arc + 1], reversed);
        },
      );
    }
    // Snapping flattens a region that is narrower than the distance: that one keeps its areas' own outline.
    if (addEnclosedPolygons(result, border.finish()) === 0) {
      addUnionOf(result, shapes, membersOf(regions, region));
    }
    result.endArea();
  }
  return result.finish(shapes.crs);
}

/** Adds the union of some areas as valid polygons, from their rings alone. */
export function addUnionOf(result: ShapesBuilder, shapes: Shapes, areas: Iterable<number>): void {
  const rings = new LinesBuilder();
  for (const area of areas) {
    for (let polygon = shapes.areaOffsets[area]; polygon < shapes.areaOffsets[area + 1]; polygon++) {
      forEachRing(shapes, polygon, (from, to, reversed) => rings.addLine(shapes.xy, from, to, reversed));
    }
  }
  addEnclosedPolygons(result, rings.finish());
}
