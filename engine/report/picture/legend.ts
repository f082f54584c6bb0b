import { roundStep } from '../charts/scale.js';
import { formatNumber } from '../text/format.js';
import { CENTER_MARK, diamondAt, DOT_COLOR } from '../map/dots.js';
import { isInView, type View } from '../map/geometry.js';
import type { BorderKind } from '../map/pens.js';
import type { Content } from '../text/markup.js';
import { BORDER_COLOR, HATCHED, LEFT_OUT_COLOR } from '../themes/palette.js';
import { keysOf, type Theme } from '../themes/theme.js';
import { type Body, drawSign, inUnits, paintOf, type Scene, strokeOf } from './body.js';
import { type Attributes, type Block, INK, paragraph, placed, tag, text, widthOf } from './svg.js';

const SIZE = 11;
const METRES_PER_MILE = 1609.344;
const METRES_PER_FOOT = 0.3048;
const OUTLINE = { stroke: BORDER_COLOR, 'stroke-opacity': 0.6 };

export function ramp({ colors, ticks }: NonNullable<Theme['ramp']>): Block {
  const widest = Math.max(...ticks.map((tick) => widthOf(tick, SIZE)));
  const step = Math.max(46, widest + 8);
  const left = widthOf(ticks[0], SIZE) / 2;
  return {
    width: left + colors.length * step + widest / 2,
    height: 30,
    content: [
      colors.map((fill, at) => tag('rect', { x: left + at * step, width: step, height: 13, fill })),
      tag('rect', {
        x: left,
        width: colors.length * step,
        height: 13,
        fill: 'none',
        ...OUTLINE,
        'stroke-width': 0.5,
      }),
      ticks.map((tick, at) =>
        text(tick, left + at * step, 27, { 'font-size': SIZE, 'text-anchor': 'middle' }),
      ),
    ],
  };
}

/** Kilometres above the line and miles below, or metres and feet. */
export function scaleBar(metresPerPixel: number): Block {
  const least = 50 * metresPerPixel;
  const units: [string, number][] = [
    least > 500 ? ['km', 1000] : ['m', 1],
    least > METRES_PER_MILE / 2 ? ['mi', METRES_PER_MILE] : ['ft', METRES_PER_FOOT],
  ];
  const bars = units.map(([unit, metres]) => {
    const count = roundStep(least / metres);
    return { label: `${formatNumber(count)} ${unit}`, length: (count * metres) / metresPerPixel };
  });
  const [above, below] = bars.map(({ length }) => length.toFixed(1));
  return {
    width: Math.max(...bars.map(({ length }) => length)),
    height: 30,
    content: [
      tag('path', {
        d: `M0 9v10M0 14H${above}v-5M0 14H${below}v5`,
        fill: 'none',
        stroke: INK,
        'stroke-width': 0.8,
      }),
      bars.map(({ label, length }, at) =>
        text(label, length - 3, at ? 25 : 10, { 'font-size': 10, 'text-anchor': 'end' }),
      ),
    ],
  };
}

function key(symbol: Content, label: string, room: number): Block {
  const words = paragraph(label, SIZE, room - 26);
  return {
    width: 26 + words.width,
    height: words.height,
    content: [inUnits(symbol), placed(words, 26, 0)],
  };
}

/** A key for each fill and kind of line that is in view. */
export function keys({ data, geometry, theme }: Scene, view: View, body: Body, room: number): Block[] {
  const fills = keysOf(theme, (area) => isInView(geometry.boxByArea, area, view)).map(
    ({ color, label, sign }) => {
      const swatch =
        color &&
        tag('rect', {
          y: 10,
          width: 200,
          height: 120,
          fill: paintOf(color),
          ...OUTLINE,
          'stroke-width': 5,
        });
      const triangle = sign !== undefined && drawSign({ sign, x: 100, y: 70 + 5 * sign, radius: 50 }, 10);
      return key(
        [swatch, triangle],
        color === HATCHED && body.rings > 0 ? `${label} (ringed if tiny)` : label,
        room,
      );
    },
  );
  const unit = data.map.units?.column;
  const labelByKind: [BorderKind, string][] = [
    ['unit', `Region border on a ${unit} line`],
    ['region', unit ? `Region border within a ${unit}` : 'Region border'],
    ['inner-unit', `${unit} line within a region`],
    ['area', geometry.dots ? 'Halfway between points' : 'Area border'],
  ];
  const lines = labelByKind.flatMap(([kind, label]) => {
    const pen = body.pens.find((each) => each.kind === kind);
    if (!pen) return [];
    const ground = kind === 'area' && tag('rect', { y: 10, width: 200, height: 120, fill: '#9db4cc' });
    const line = tag('path', { d: 'M0 70h200', ...strokeOf(pen) });
    return key([ground, line], label[0].toUpperCase() + label.slice(1), room);
  });
  const mark = (style: Attributes, label: string) =>
    key(tag('circle', { cx: 100, cy: 70, ...style }), label, room);
  const { fill, stroke, width, radius } = CENTER_MARK;
  const diamond = tag('path', {
    d: diamondAt(100, 70, 10 * radius),
    fill,
    stroke,
    'stroke-width': 10 * width,
  });
  const dots = [
    body.centers > 0 && key(diamond, 'Centre', room),
    body.dots > 0 && mark({ r: 20, fill: DOT_COLOR }, 'Point'),
    geometry.dots &&
      body.rings > 0 &&
      mark({ r: 35, fill: 'none', stroke: LEFT_OUT_COLOR, 'stroke-width': 7 }, 'Left out'),
  ];
  return [...fills, ...lines, ...dots.filter((dot) => !!dot)];
}

/** Sets blocks side by side, in as many rows as they need. */
export function flow(blocks: Block[], room: number): Block {
  let [x, top, height] = [0, 0, 0];
  const content = blocks.map((block) => {
    if (x > 0 && x + block.width > room) [x, top] = [0, height + 5];
    const drawn = placed(block, x, top);
    x += block.width + 18;
    height = Math.max(height, top + block.height);
    return drawn;
  });
  return { width: room, height, content };
}
