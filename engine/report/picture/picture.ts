// The map as a picture to publish. It needs no browser: map.svg and "Save this view" are both made here.
import { counted } from '../text/format.js';
import { type Box, groupBoxes } from '../map/arcs.js';
import { insetsIn, isInView, metresPerPixel, type View } from '../map/geometry.js';
import { joined } from '../text/wording.js';
import { type Body, drawBody, PATTERNS, type Scene } from './body.js';
import { partOf, wholeOf } from './extent.js';
import { flow, keys, ramp, scaleBar } from './legend.js';
import { type Block, FONTS, INK, MUTED, paragraph, placed, tag } from './svg.js';

/** In pixels, of which 96 make an inch. With a title and a legend, the picture fits a page of A4 or Letter. */
const WIDTH = 760;
const MARGIN = 20;
const ROOM = WIDTH - 2 * MARGIN;
const MOST_HEIGHT = 760;

export interface Framing {
  /** The part of the drawing to show. By default, all the regions. */
  box?: Box;
  title?: string;
  source?: string;
}

/** The whole map, unless far areas that are left out, such as islands, would make the regions much smaller. */
function usualBox({ geometry, overlay }: Scene): Box {
  const whole: Box = [0, 0, geometry.width, geometry.height];
  const [x0, y0, x1, y1] = groupBoxes(
    geometry.boxByArea,
    1,
    overlay.regionByArea.map((region) => Math.min(0, region)),
  );
  const margin = Math.max(x1 - x0, y1 - y0) / 50;
  const regions: Box = [x0 - margin, y0 - margin, x1 + margin, y1 + margin];
  return geometry.insets.length === 0 && margin > 0 && viewOf(regions).scale > 1.25 * viewOf(whole).scale
    ? regions
    : whole;
}

function viewOf([x0, y0, x1, y1]: Box): View {
  const scale = Math.min(ROOM / (x1 - x0), MOST_HEIGHT / (y1 - y0));
  return { scale, x: -x0 * scale, y: -y0 * scale, width: (x1 - x0) * scale, height: (y1 - y0) * scale };
}

function mapBlock({ content }: Body, { width, height }: View, isCropped: boolean): Block {
  const frame = { width, height };
  const cropped = [
    tag('clipPath', { id: 'frame' }, tag('rect', frame)),
    tag('g', { 'clip-path': 'url(#frame)' }, content),
    tag('rect', { ...frame, fill: 'none', stroke: INK, 'stroke-width': 0.6 }),
  ];
  return { ...frame, content: isCropped ? cropped : content };
}

/** The classes and the scale share a row where they can, and the keys follow. */
function legendBlock(scene: Scene, view: View, body: Body): Block {
  const metres = metresPerPixel(scene.geometry, view);
  const scale = metres === undefined ? undefined : scaleBar(metres);
  const room = ROOM - (scale ? scale.width + 24 : 0);
  const classes = scene.theme.ramp && ramp(scene.theme.ramp);
  const rest = flow(keys(scene, view, body, room), room);
  const top = classes ? classes.height + 8 : 0;
  const scaleTop = classes && classes.width > room ? top : 0;
  return {
    width: ROOM,
    height: Math.max(top + rest.height, scale ? scaleTop + scale.height : 0),
    content: [
      classes && placed(classes, 0, 0, 'classes'),
      placed(rest, 0, top, 'keys'),
      scale && placed(scale, ROOM - scale.width, scaleTop, 'scale'),
    ],
  };
}

function notesOf(
  { data, geometry, theme }: Scene,
  view: View,
  { labels, signs }: Body,
  isUsual: boolean,
): string {
  const { boxByArea, sizeByArea } = geometry;
  const beyond = sizeByArea.filter(
    (size, area) => isUsual && size > 0 && !isInView(boxByArea, area, view),
  ).length;
  const signed = new Set(
    theme.signByArea &&
      data.regionByArea.filter((_, area) => theme.signByArea?.[area] && isInView(boxByArea, area, view)),
  );
  return [
    theme.note,
    signed.size > signs && `No room for the triangle of ${counted(signed.size - signs, 'region')}.`,
    beyond > 0 && `Beyond the frame: ${counted(beyond, 'area')} left out.`,
    labels > 0 && !data.regionNames && 'Regions are labelled with their ids, where there is room.',
    insetsIn(geometry, view).length > 0 && 'Framed parts have their own scales.',
  ]
    .filter(Boolean)
    .join(' ');
}

export interface Picture {
  svg: string;
  title: string;
}

export function drawPicture(scene: Scene, framing: Framing = {}): Picture {
  const { data, geometry, theme } = scene;
  const { source = data.source, box } = framing;
  const { width, height } = geometry;
  const shown: Box = box
    ? [Math.max(0, box[0]), Math.max(0, box[1]), Math.min(width, box[2]), Math.min(height, box[3])]
    : usualBox(scene);
  const view = viewOf(shown);
  const body = drawBody(scene, view);
  const isCropped = shown[0] > 0 || shown[1] > 0 || shown[2] < width || shown[3] < height;
  const extent = box ? partOf(scene, view) : wholeOf(scene);
  const title = framing.title?.trim() || theme.title || extent;
  // Under a title of the user's, the figure must still be named.
  const subtitle = joined(...[theme.title, theme.subtitle, extent].filter((words) => words !== title));

  const rows: [id: string, gap: number, block: Block][] = [
    ['title', 0, paragraph(title, 20, ROOM, { 'font-weight': 'bold' })],
    ['subtitle', 3, paragraph(subtitle, 13, ROOM, { fill: MUTED })],
    ['map', 16, mapBlock(body, view, isCropped)],
    ['legend', 18, legendBlock(scene, view, body)],
    ['notes', 10, paragraph(notesOf(scene, view, body, !box), 10, ROOM, { fill: MUTED })],
    ['source', 4, paragraph(source, 10, ROOM, { fill: MUTED })],
  ];
  let bottom = MARGIN;
  const content = rows.map(([id, gap, block]) => {
    if (block.height === 0) return false;
    bottom += gap + block.height;
    return placed(block, id === 'map' ? (WIDTH - block.width) / 2 : MARGIN, bottom - block.height, id);
  });
  const page = { width: WIDTH, height: Math.ceil(bottom + MARGIN) };
  const { markup } = tag(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...page,
      viewBox: `0 0 ${page.width} ${page.height}`,
      'font-family': FONTS,
      fill: INK,
      'fill-rule': 'evenodd',
      'stroke-linejoin': 'round',
    },
    tag('title', {}, title),
    tag('defs', {}, PATTERNS),
    tag('rect', { ...page, fill: '#fff' }),
    content,
  );
  return { svg: markup, title };
}
