import { membersOf } from '../../../solver/graph.js';
import { CENTER_MARK, centersIn, diamondAt, DOT_COLOR, dotsIn } from '../../map/dots.js';
import { type Geometry, insetsIn, type View, type Overlay } from '../../map/geometry.js';
import { bordersIn, type Pen, RING_RADIUS, ringsIn } from '../../map/pens.js';
import { type Sign, signStyle, triangleAt } from '../../map/signs.js';

type Context = CanvasRenderingContext2D;

/** Shows on a light page and on a dark one. */
const GREY = '#7c8591';
/** A canvas takes more than twice as long over a path twice as long. */
const POINTS_PER_PATH = 400;

export function strokeArcs(context: Context, geometry: Geometry, view: View, arcs: number[], pen: Pen): void {
  const { arcOffsets, xy } = geometry;
  const { scale } = view;
  Object.assign(context, { strokeStyle: pen.color, globalAlpha: pen.alpha, lineWidth: pen.width });
  context.lineJoin = pen.width > 1.5 ? 'round' : 'bevel';
  context.lineCap = pen.width > 1.5 ? 'round' : 'butt';
  context.setLineDash(pen.dashes ?? []);
  context.beginPath();
  let points = 0;
  for (const arc of arcs) {
    const last = 2 * arcOffsets[arc + 1] - 2;
    let x = xy[2 * arcOffsets[arc]] * scale + view.x;
    let y = xy[2 * arcOffsets[arc] + 1] * scale + view.y;
    context.moveTo(x, y);
    for (let at = 2 * arcOffsets[arc] + 2; at <= last; at += 2) {
      const nextX = xy[at] * scale + view.x;
      const nextY = xy[at + 1] * scale + view.y;
      if (at < last && Math.abs(nextX - x) + Math.abs(nextY - y) < 1) continue;
      x = nextX;
      y = nextY;
      context.lineTo(x, y);
      points++;
    }
    if (points < POINTS_PER_PATH) continue;
    context.stroke();
    context.beginPath();
    points = 0;
  }
  context.stroke();
  context.globalAlpha = 1;
  context.setLineDash([]);
}

export function drawSign(context: Context, sign: Sign): void {
  const { fill, stroke } = signStyle(sign.sign);
  const triangle = new Path2D(triangleAt(sign));
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1.1 });
  context.fill(triangle);
  context.stroke(triangle);
}

/** The arcs around a set of areas. */
export function outlineOf(geometry: Geometry, areas: Iterable<number>): number[] {
  const arcs = new Set<number>();
  for (const area of areas) {
    for (const arc of membersOf(geometry.arcsByArea, area)) if (!arcs.delete(arc)) arcs.add(arc);
  }
  return [...arcs];
}

/** Everything that lies on top of the fills: borders, dots, centres, rings and frames. Borders outside `part` of the view are skipped. */
export function drawLines(
  context: Context,
  geometry: Geometry,
  overlay: Overlay,
  view: View,
  part: View,
): void {
  for (const [pen, arcs] of bordersIn(geometry, overlay, part))
    strokeArcs(context, geometry, view, arcs, pen);
  context.fillStyle = DOT_COLOR;
  for (const [x, y, radius] of dotsIn(geometry, overlay, view)) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
  Object.assign(context, {
    fillStyle: CENTER_MARK.fill,
    strokeStyle: CENTER_MARK.stroke,
    lineWidth: CENTER_MARK.width,
  });
  for (const [x, y] of centersIn(geometry, view)) {
    const diamond = new Path2D(diamondAt(x, y));
    context.fill(diamond);
    context.stroke(diamond);
  }
  Object.assign(context, {
    strokeStyle: GREY,
    fillStyle: GREY,
    lineWidth: 1,
    font: '10px system-ui, sans-serif',
  });
  for (const [x, y] of ringsIn(geometry, overlay, view)) {
    context.beginPath();
    context.arc(x, y, RING_RADIUS, 0, 2 * Math.PI);
    context.stroke();
  }
  context.lineWidth = 0.5;
  for (const {
    label,
    frame: [left, top, width, height],
  } of insetsIn(geometry, view)) {
    context.strokeRect(left, top, width, height);
    if (context.measureText(label).width < width - 6) context.fillText(label, left + 4, top + 12);
  }
}
