// The map itself: fills, lines and labels.
import { CENTER_MARK, centersIn, diamondAt, DOT_COLOR, dotsIn } from '../map/dots.js';
import { type Geometry, insetsIn, isInView, type View, type Overlay } from '../map/geometry.js';
import { type BorderKind, type BorderPen, bordersIn, type Pen, RING_RADIUS, ringsIn } from '../map/pens.js';
import { placeSigns, type Sign, signStyle, triangleAt } from '../map/signs.js';
import { type Content, type Markup, trusted } from '../text/markup.js';
import { DOTTED, DOTTED_GROUND, HATCHED, LEFT_OUT_COLOR, PATTERN_INK } from '../themes/palette.js';
import type { MappedData, Theme } from '../themes/theme.js';
import { shortRegionName } from '../text/wording.js';
import { type Label, LINE_HEIGHT, placeLabels } from './labels.js';
import { arcsByFace, pathOf, traceArcs, UNITS_PER_PIXEL } from './paths.js';
import { type Attributes, INK, MUTED, tag, text, widthOf } from './svg.js';

/** With more regions than this in view, those of one colour share a path. */
const MOST_PATHS = 10_000;
const GROUP_BY_KIND: Record<BorderKind, string> = {
  area: 'areas',
  'inner-unit': 'units-within-regions',
  coast: 'outline',
  region: 'borders',
  unit: 'units',
};

export interface Scene {
  data: MappedData;
  geometry: Geometry;
  overlay: Overlay;
  theme: Theme;
}

/** Patterns are measured in the units of paths. */
export const PATTERNS = [
  tag(
    'pattern',
    { id: HATCHED, width: 40, height: 40, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
    tag('rect', { width: 40, height: 40, fill: '#fff' }),
    tag('rect', { width: 9, height: 40, fill: PATTERN_INK }),
  ),
  tag(
    'pattern',
    { id: DOTTED, width: 40, height: 40, patternUnits: 'userSpaceOnUse' },
    tag('rect', { width: 40, height: 40, fill: DOTTED_GROUND }),
    tag('circle', { cx: 20, cy: 20, r: 7, fill: PATTERN_INK }),
  ),
];

export const paintOf = (color: string): string => (color.startsWith('#') ? color : `url(#${color})`);

export const inUnits = (...content: Content[]): Markup =>
  tag('g', { transform: `scale(${1 / UNITS_PER_PIXEL})` }, content);

export const strokeOf = ({ color, alpha, width, dashes = [] }: Pen): Attributes => ({
  stroke: color,
  'stroke-opacity': alpha,
  'stroke-width': width * UNITS_PER_PIXEL,
  'stroke-dasharray': dashes.map((dash) => dash * UNITS_PER_PIXEL).join(' ') || undefined,
});

/** A face is what one path fills: a region, or else all that has one fill. */
function facesOf({ data, geometry, theme }: Scene, view: View) {
  const { regionByArea, regionIds } = data;
  const isShown = (area: number) => isInView(geometry.boxByArea, area, view);
  const regions = new Set(regionByArea.filter((region, area) => region >= 0 && isShown(area)));
  const isByRegion = !theme.showsAreas && regions.size <= MOST_PATHS;
  const faces = theme.fills.map(({ color }) => ({ id: color === HATCHED ? 'left-out' : undefined, color }));
  const faceByRegion = new Map<number, number>();
  const faceByArea = regionByArea.map((region, area) => {
    const fill = theme.fillByArea[area];
    if (!isShown(area)) return -1;
    if (region < 0 || !isByRegion) return fill;
    const face = { id: `region-${regionIds[region]}`, color: theme.fills[fill].color };
    if (!faceByRegion.has(region)) faceByRegion.set(region, faces.push(face) - 1);
    return faceByRegion.get(region) ?? -1;
  });
  return arcsByFace(geometry, faceByArea, faces.length)
    .map((arcs, face) => ({ ...faces[face], arcs }))
    .filter(({ arcs }) => arcs.length > 0);
}

function isDark(color: string): boolean {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125;
}

/** Each label has a halo in its region's colour, which hides the lines behind it. */
function drawLabels(labels: Label[], { fills, fillByArea }: Theme): Markup {
  const draw = (styleOf: (ground: string) => Attributes) =>
    labels.map(({ area, x, y, size, lines }) => {
      const { color } = fills[fillByArea[area]];
      const style = { 'font-size': size, ...styleOf(color === DOTTED ? DOTTED_GROUND : color) };
      const top = y + size * (0.35 - (LINE_HEIGHT * (lines.length - 1)) / 2);
      return lines.map((line, at) => line !== '' && text(line, x, top + at * size * LINE_HEIGHT, style));
    });
  const halos = draw((ground) => ({ fill: ground, stroke: ground }));
  const names = draw((ground) => ({ fill: isDark(ground) ? '#fff' : INK }));
  return tag(
    'g',
    { 'text-anchor': 'middle' },
    tag('g', { id: 'halos', 'stroke-width': 2.5, 'aria-hidden': 'true' }, halos),
    tag('g', { id: 'labels' }, names),
  );
}

export const drawSign = (sign: Omit<Sign, 'region'>, strokeWidth = 1): Markup =>
  tag('path', { d: triangleAt(sign), ...signStyle(sign.sign), 'stroke-width': strokeWidth });

/** A region's triangle goes on the first line of its label, if it has one. */
function aboveLabel(sign: Sign, labels: Label[]): Sign {
  const label = labels.find(({ region }) => region === sign.region);
  if (!label) return sign;
  const { x, y, size, lines } = label;
  return { ...sign, x, y: y - (size * LINE_HEIGHT * (lines.length - 1)) / 2 - 1, radius: size / 2 };
}

function drawInsets(geometry: Geometry, view: View): Content {
  return insetsIn(geometry, view).map(({ label, frame: [x, y, width, height] }) => [
    tag('rect', { x, y, width, height, fill: 'none', stroke: '#b4bac2', 'stroke-width': 0.6 }),
    widthOf(label, 8) < width - 4 && text(label, x + 3, y + 10, { 'font-size': 8, fill: MUTED }),
  ]);
}

/** With what the legend must explain: the pens used, and how many labels, rings, dots, centres and triangles there are. */
export interface Body {
  content: Content;
  pens: BorderPen[];
  labels: number;
  rings: number;
  dots: number;
  centers: number;
  signs: number;
}

export function drawBody(scene: Scene, view: View): Body {
  const { data, geometry, overlay, theme } = scene;
  const faces = facesOf(scene, view);
  // Areas' borders would only clutter a figure of the regions.
  const hasAreas = theme.showsAreas || !(theme.ramp || theme.signByArea);
  const borders = bordersIn(geometry, overlay, view).filter(([{ kind }]) => hasAreas || kind !== 'area');
  const isWanted = new Uint8Array(geometry.left.length);
  for (const arcs of [...faces.map((face) => face.arcs), ...borders.map(([, members]) => members)])
    for (const arc of arcs) isWanted[arc] = 1;
  const traced = traceArcs(geometry, view, isWanted);
  const path = (arcs: Iterable<number>, more: Attributes) =>
    tag('path', { ...more, d: trusted(pathOf(traced, arcs)) });

  const fills = faces.map(({ id, color, arcs }) => path(arcs, { id, fill: paintOf(color) }));
  const lines = Object.entries(GROUP_BY_KIND).map(([kind, id]) => {
    const paths = borders
      .filter(([pen]) => pen.kind === kind)
      .map(([pen, arcs]) => path(arcs, strokeOf(pen)));
    return paths.length > 0 && tag('g', { id, fill: 'none' }, paths);
  });
  const rings = ringsIn(geometry, overlay, view).map(([cx, cy]) =>
    tag('circle', { cx, cy, r: RING_RADIUS, fill: 'none', stroke: LEFT_OUT_COLOR, 'stroke-width': 0.7 }),
  );
  const dots = dotsIn(geometry, overlay, view)
    .filter(([, , r]) => r > 0)
    .map(([cx, cy, r]) => tag('circle', { cx, cy, r }));
  const centers = centersIn(geometry, view).map(([x, y]) => tag('path', { d: diamondAt(x, y) }));
  const { fill, stroke, width } = CENTER_MARK;
  const signs = placeSigns(geometry, data.regionByArea, view, theme.signByArea);
  const signed = new Set(signs.map(({ region }) => region));
  const labels = placeLabels(
    geometry,
    data.regionByArea,
    view,
    (region) => shortRegionName(data, region),
    (region) => signed.has(region),
  );
  return {
    content: [
      inUnits(tag('g', { id: 'regions' }, fills), lines),
      dots.length > 0 && tag('g', { id: 'points', fill: DOT_COLOR }, dots),
      rings,
      centers.length > 0 && tag('g', { id: 'centers', fill, stroke, 'stroke-width': width }, centers),
      drawInsets(geometry, view),
      drawLabels(labels, theme),
      signs.length > 0 &&
        tag(
          'g',
          { id: 'signs' },
          signs.map((sign) => drawSign(aboveLabel(sign, labels))),
        ),
    ],
    pens: borders.map(([pen]) => pen),
    labels: labels.length,
    rings: rings.length,
    dots: dots.length,
    centers: centers.length,
    signs: signs.length,
  };
}
