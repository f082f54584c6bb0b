import { formatTick } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { type Scale, scaleAround } from './scale.js';

export const WIDTH = 380;

export interface Point {
  x: number;
  y: number;
  /** Written beside the point. */
  label?: string;
  /** Lines that show while the point is under the pointer, or has the focus. */
  tip?: string[];
}

export interface Series {
  points: Point[];
  style: 'line' | 'reference' | 'dots' | 'cloud' | 'chosen';
}

export interface Plot {
  title: string;
  xLabel: string;
  yLabel: string;
  series: Series[];
  note?: string;
  /** Set for a chart that takes the page's full width. */
  isLarge?: boolean;
}

/** Text in a chart cannot wrap. The heading above it has the whole name. */
export const shortened = (label: string, most: number): string =>
  [...label].length > most ? `${[...label].slice(0, most - 1).join('')}…` : label;

export function xAxis(x: Scale, baseline: number, label: string, width = WIDTH): Markup {
  const ticks = x.ticks.map(
    (tick) =>
      html`<path class="axis" d="M${x.place(tick)} ${baseline}v4" />
        <text x="${x.place(tick)}" y="${baseline + 17}" text-anchor="middle">${formatTick(tick)}</text>`,
  );
  return html`${ticks}<text x="${width / 2}" y="${baseline + 35}" text-anchor="middle">${label}</text>`;
}

function marks({ points, style }: Series, x: Scale, y: Scale): Markup {
  const places = points.map((point) => [x.place(point.x), y.place(point.y)]);
  const isJoined = style === 'line' || style === 'reference';
  const line = isJoined && html`<polyline class="${style}" points="${places.join(' ')}" />`;
  const radius = style === 'chosen' ? 4.5 : points.length > 20 && isJoined ? 2 : 3;
  let lastLabel = [-Infinity, -Infinity];
  const dots = places.map(([across, down], at) => {
    const { label } = points[at];
    const hasRoom = Math.abs(across - lastLabel[0]) > 44 || Math.abs(down - lastLabel[1]) > 13;
    if (label && hasRoom) lastLabel = [across, down];
    return html`<circle
        class="${style === 'dots' ? 'line' : style}"
        cx="${across}"
        cy="${down}"
        r="${radius}"
      />
      ${!!label && hasRoom && html`<text class="label" x="${across + 5}" y="${down + 15}">${label}</text>`}`;
  });
  return html`${line}${dots}`;
}

const TIP = { letter: 6.6, line: 16, padding: 7, gap: 10 };

/** Needs no script. The box opens toward the middle of the chart. */
function hoverOf({ tip, ...point }: Point, x: Scale, y: Scale, room: number[]): Markup | false {
  if (!tip) return false;
  const lines = tip.map((line) => shortened(line, 34));
  const [across, down] = [x.place(point.x), y.place(point.y)];
  const width = Math.round(TIP.letter * Math.max(...lines.map((line) => line.length))) + 2 * TIP.padding;
  const height = TIP.line * lines.length + 2 * TIP.padding;
  const left = Math.max(0, across > room[0] / 2 ? across - TIP.gap - width : across + TIP.gap);
  const top = down > room[1] / 2 ? down - TIP.gap - height : down + TIP.gap;
  return html`<g class="point" tabindex="0" aria-label="${tip.join(', ')}">
    <circle cx="${across}" cy="${down}" r="8" />
    <g class="point-tip" transform="translate(${Math.round(left)} ${Math.round(top)})">
      <rect width="${width}" height="${height}" rx="4" />
      ${lines.map((line, at) => html`<text x="${TIP.padding}" y="${TIP.padding + 12 + at * TIP.line}">${line}</text>`)}
    </g>
  </g>`;
}

/** Lines and dots on two axes. Points without a value are left out, and a plot with none is not drawn. */
export function plot({ title, xLabel, yLabel, note, isLarge, ...rest }: Plot): Markup | false {
  const series = rest.series.map(({ points, style }) => ({
    style,
    points: points.filter((point) => Number.isFinite(point.x + point.y)),
  }));
  const points = series.flatMap((each) => each.points);
  if (points.length === 0) return false;
  const [width, baseline] = isLarge ? [480, 290] : [WIDTH, 170];
  const x = scaleAround(
    points.map((point) => point.x),
    52,
    width - (isLarge ? 36 : 16),
  );
  const y = scaleAround(
    points.map((point) => point.y),
    baseline,
    26,
  );
  const grid = y.ticks.map(
    (tick) =>
      html`<path class="grid" d="M52 ${y.place(tick)}H${width - 4}" />
        <text x="46" y="${y.place(tick) + 4}" text-anchor="end">${formatTick(tick)}</text>`,
  );
  return html`<figure class="${isLarge ? 'large' : ''}">
    <h3>${title}</h3>
    <svg viewBox="0 0 ${width} ${baseline + 40}" role="img" aria-label="${yLabel}, by ${xLabel}">
      <text y="13">${yLabel}</text>
      ${grid}
      <path class="axis" d="M52 ${baseline}H${width - 4}" />
      ${xAxis(x, baseline, shortened(xLabel, 40), width + 40)} ${series.map((each) => marks(each, x, y))}
      ${points.map((point) => hoverOf(point, x, y, [width, baseline]))}
    </svg>
    ${note !== undefined && html`<figcaption>${note}</figcaption>`}
  </figure>`;
}
