// Small maps of one set of areas, all in one frame.
import type { Arcs } from '../map/arcs.js';
import type { Drawing } from '../map/drawing.js';
import { type Geometry, indexGeometry, insetsIn, type View } from '../map/geometry.js';
import { type Content, html, type Markup, trusted } from '../text/markup.js';
import { arcsByFace, pathOf, traceArcs, UNITS_PER_PIXEL } from '../picture/paths.js';

export class SmallMaps {
  readonly geometry: Geometry;
  private readonly view: View;
  private readonly arcs: Arcs;

  /** Borders get the detail that shows at a longer side of this many pixels. */
  constructor(drawing: Drawing, side: number) {
    this.geometry = indexGeometry(drawing);
    const scale = side / Math.max(drawing.width, drawing.height);
    this.view = { scale, x: 0, y: 0, width: drawing.width * scale, height: drawing.height * scale };
    this.arcs = traceArcs(this.geometry, this.view, new Uint8Array(drawing.left.length).fill(1));
  }

  /** The path around each of `count` sets of areas. An area of face -1 is in none. */
  faces(faceByArea: Int32Array, count: number): Markup[] {
    return arcsByFace(this.geometry, faceByArea, count).map((arcs) => trusted(pathOf(this.arcs, arcs)));
  }

  /** The path of the lines between areas of different groups, and of the coast. */
  borders(groupByArea: Int32Array): Markup {
    const { left, right } = this.geometry;
    const between = [...left.keys()].filter((arc) => groupByArea[left[arc]] !== groupByArea[right[arc]]);
    return trusted(pathOf(this.arcs, between));
  }

  picture(label: string, content: Content): Markup {
    const inUnits = (pixels: number) => Math.round(pixels * UNITS_PER_PIXEL);
    const frames = insetsIn(this.geometry, this.view).map(({ label: name, frame }) => {
      const [x, y, width, height] = frame.map(inUnits);
      return html`<rect class="inset" x="${x}" y="${y}" width="${width}" height="${height}"
        ><title>${name}</title></rect
      >`;
    });
    const box = `0 0 ${inUnits(this.view.width)} ${inUnits(this.view.height)}`;
    return html`<svg class="small-map" viewBox="${box}" role="img" aria-label="${label}">
      ${content}${frames}
    </svg>`;
  }
}
