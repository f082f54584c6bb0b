// Our counterpart of the paper's figures 4 and 5: a panel for each tabu parameter.
import { effectOf, type Parameter, PARAMETERS } from './effects.js';
import { type Run, runsOf } from './runs.js';
import { LEVELS } from './scenarios.js';
import type { Result } from './trials.js';

const PANEL = { width: 330, height: 190, left: 55, top: 100, across: 385, down: 265 };
const TICKS = [0, 0.25, 0.5, 0.75, 1];
const THUMB_FILL = '#f6ecd0';

const SERIES = [
  ...LEVELS.areas.map((areas, at) => ({
    label: `${areas} areas`,
    stroke: `stroke="${['#0072b2', '#009e73', '#d55e00'][at]}" stroke-width="1.3"`,
    includes: (run: Run) => run.scenario.areas === areas,
  })),
  { label: 'all', stroke: 'stroke="#111" stroke-width="2.6"', includes: () => true },
];

const short = (value: number): number => Number(value.toPrecision(4));

const text = (x: number, y: number, content: string | number, style = ''): string =>
  `<text x="${short(x)}" y="${short(y)}" ${style}>${content}</text>`;

function panel(parameter: Parameter, runs: Run[]): string[] {
  const { width, height } = PANEL;
  const x = (value: number): number => short((width * value) / parameter.most);
  const y = (improvement: number): number => short(height * (1 - improvement));
  const [low, high] = parameter.thumbRange ?? [0, 0];
  const lines = SERIES.map(({ stroke, includes }) => {
    const points = effectOf(parameter, runs.filter(includes)).map((at) => [x(at.value), y(at.improvement)]);
    return `<polyline points="${points.join(' ')}" fill="none" ${stroke}/>`;
  });
  return [
    text(0, -10, parameter.title, 'font-weight="bold"'),
    `<rect x="${x(low)}" width="${x(high - low)}" height="${height}" fill="${THUMB_FILL}"/>`,
    ...TICKS.flatMap((tick) => [
      `<path d="M0 ${y(tick)}h${width}" stroke="#ddd"/>`,
      text(-6, y(tick) + 4, tick, 'text-anchor="end"'),
      text(tick * width, height + 17, short(tick * parameter.most), 'text-anchor="middle"'),
    ]),
    text(width / 2, height + 35, parameter.unit, 'text-anchor="middle"'),
    ...lines,
  ];
}

function legend(): string[] {
  const step = 110;
  const last = PANEL.left + SERIES.length * step;
  return [
    ...SERIES.flatMap(({ label, stroke }, at) => [
      `<path d="M${PANEL.left + at * step} 52h22" ${stroke}/>`,
      text(PANEL.left + at * step + 28, 56, label),
    ]),
    `<rect x="${last}" y="45" width="22" height="14" fill="${THUMB_FILL}"/>`,
    text(last + 28, 56, "the paper's rule of thumb"),
  ];
}

export function plotEffects(results: Result[]): string {
  const runs = runsOf(results, 'runs');
  const { left, top, across, down } = PANEL;
  const [width, height] = [2 * across + 30, top + 2 * down - 25];
  const title = `Mean improvement in accuracy over the start, in ${runs.length.toLocaleString('en')} runs`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(left, 28, title, 'font-size="17"'),
    ...legend(),
    ...PARAMETERS.flatMap((parameter, at) => [
      `<g transform="translate(${left + (at % 2) * across} ${top + (at >> 1) * down})">`,
      ...panel(parameter, runs),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}
