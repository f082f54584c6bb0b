import { plot, shortened } from '../charts/plot.js';
import { withAddedLinks } from '../../messages/phrases.js';
import { renderDocument } from '../text/document.js';
import { counted, formatExact, formatNumber, formatPercent, formatTick } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { reproduce, section } from '../sections/section.js';
import { comparedMaps } from './maps.js';
import type { SweepInput } from './types.js';

/** Beyond this, the page shows an even spread of the runs. */
const MOST_ROWS = 200;
const MOST_LABELLED = 20;

type Row = SweepInput['rows'][number];

interface Quantity {
  label: string;
  of: (row: Row) => number;
}

const REGIONS: Quantity = { label: 'Regions', of: (row) => row.p ?? NaN };
const KEPT: Quantity = { label: 'Variance kept (%)', of: (row) => 100 * (1 - (row.ssdRatio ?? NaN)) };
const CUT: Quantity = { label: 'Links cut (%)', of: (row) => 100 * (row.cutShare ?? NaN) };

function describe(parameter: string, row: Row, hasVariance: boolean): string {
  const kept = hasVariance ? ` and keeps ${formatPercent(KEPT.of(row) / 100)} of the variance` : '';
  return `${parameter} ${formatExact(row.value)} gives ${counted(REGIONS.of(row), 'region')}${kept}`;
}

/** Seeds have no order, so their runs are summarized by a range and not by the first and last. */
function spreadOf(solved: Row[], hasVariance: boolean): string {
  const range = ({ of }: Quantity, format: (value: number) => string) => {
    const values = solved.map(of).sort((a, b) => a - b);
    return [...new Set([values[0], values[values.length - 1]].map(format))].join(' to ');
  };
  const kept = hasVariance
    ? `, and keep ${range(KEPT, (value) => formatPercent(value / 100))} of the variance`
    : '';
  return `The runs give ${range(REGIONS, formatNumber)} regions${kept}. Each is a good grouping, so they are no uniform sample of all.`;
}

const tipOf = (parameter: string, row: Row, hasVariance: boolean): string[] => [
  `${shortened(parameter, 22)} ${formatExact(row.value)}`,
  `${counted(REGIONS.of(row), 'region')}, of at most ${formatNumber(row.bound ?? NaN)}`,
  ...(hasVariance ? [`${formatPercent(KEPT.of(row) / 100)} of the variance kept`] : []),
  `${formatPercent(CUT.of(row) / 100)} of the links cut`,
];

function table(parameter: string, rows: Row[], hasVariance: boolean): Markup {
  const isCompared = rows.some((row) => row.assignments);
  const headings = [
    parameter,
    'Regions',
    `Upper bound${withAddedLinks(rows.some((row) => row.boundAssumesLinks))}`,
    ...(hasVariance ? ['Variance kept', 'SSD ratio'] : []),
    'Links cut',
    ...(isCompared ? ['Areas grouped otherwise', 'File'] : []),
  ];
  const cells = (row: Row) => {
    if (row.p === undefined)
      return html`<td colspan="${headings.length - 1}">No feasible grouping found</td>`;
    const variance = hasVariance
      ? [formatPercent(KEPT.of(row) / 100), formatNumber(row.ssdRatio ?? NaN)]
      : [];
    const texts = [
      formatNumber(row.p),
      formatNumber(row.bound ?? NaN),
      ...variance,
      formatPercent(CUT.of(row) / 100),
      ...(isCompared ? [formatNumber(row.differing ?? NaN), row.assignments] : []),
    ];
    return texts.map((text) => html`<td>${text}</td>`);
  };
  return html`<div class="scrolls full" tabindex="0" role="group" aria-label="Every setting">
    <table>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              <th scope="row">${formatExact(row.value)}</th>
              ${cells(row)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

function charts(parameter: string, solved: Row[], hasVariance: boolean): Markup {
  const setting: Quantity = { label: parameter, of: (row) => row.value };
  const line = (x: Quantity, y: Quantity) =>
    solved.map((row) => ({ x: x.of(row), y: y.of(row), tip: tipOf(parameter, row, hasVariance) }));
  const bySetting = (title: string, y: Quantity) =>
    plot({
      title,
      xLabel: parameter,
      yLabel: y.label,
      series: [{ points: line(setting, y), style: 'line' }],
    });

  // A weight on compactness hardly moves the number of regions: it trades variance kept for shape.
  const isAboutShape = /^(--)?compactness$/.test(parameter) || solved.every((row) => row.p === solved[0].p);
  const [x, y] = !hasVariance ? [REGIONS, CUT] : [isAboutShape ? CUT : REGIONS, KEPT];
  const isLabelled = solved.length <= MOST_LABELLED;
  const points = line(x, y).map((point, at) =>
    isLabelled ? { ...point, label: formatTick(solved[at].value) } : point,
  );
  // Seeds have no order, so there is no curve to draw through them.
  const isChance = parameter === 'seed';
  const tradeOff = section(
    'trade-off',
    'The trade-off',
    html`<p>
        Each point is one run${isLabelled && ', labelled with its setting'}.
        ${isChance ? 'All solve the same problem, so their spread is what chance does.' : 'Where the curve is flat, a change costs little.'}
      </p>
      <p class="aside">
        Variance kept is the share of the differences among areas that the regions still show. Links cut is
        the share of neighbouring areas that lie in different regions: with as many regions, rounder ones cut
        fewer.
      </p>`,
    plot({
      title: `${y.label} against ${x.label.toLowerCase()}`,
      xLabel: x.label,
      yLabel: y.label,
      series: [{ points, style: isChance ? 'dots' : 'line' }],
      isLarge: true,
    }),
  );
  if (isChance) return tradeOff;
  const regions = plot({
    title: 'Number of regions',
    xLabel: parameter,
    yLabel: REGIONS.label,
    series: [
      { points: line(setting, { label: 'Bound', of: (row) => row.bound ?? NaN }), style: 'reference' },
      { points: line(setting, REGIONS), style: 'line' },
    ],
    note: `The dashed line is the upper bound, which no grouping can pass${withAddedLinks(solved.some((row) => row.boundAssumesLinks))}.`,
  });
  const effects = section(
    'effects',
    'What the setting does',
    html`<p>The same runs, one figure at a time.</p>`,
    [regions, hasVariance && bySetting('Variance kept', KEPT), bySetting('Links cut by region borders', CUT)],
  );
  return html`${tradeOff}${effects}`;
}

function choosing({ parameter, reference, publishCommand }: SweepInput): Markup | false {
  if (reference === undefined || !publishCommand) return false;
  return section(
    'choose',
    'Take one further',
    html`<p>
      This writes every table, map and the report for ${parameter} ${formatExact(reference)}, with no new
      search. For another row, give its setting and its file.
    </p>`,
    html`<pre class="full"><code>${publishCommand}</code></pre>`,
  );
}

/** The page for `maxp sweep`. It is all markup, with no script. */
export function renderSweep(input: SweepInput): string {
  const { title, parameter, command, version } = input;
  const rows = input.rows.toSorted((a, b) => a.value - b.value);
  const solved = rows.filter((row) => row.p !== undefined);
  const hasVariance = solved.some((row) => (row.ssdRatio ?? 0) > 0);
  const ends = [...new Set([solved.at(0), solved.at(-1)])].filter((row) => row !== undefined);
  const failed = rows.length - solved.length;
  const step = Math.ceil(rows.length / MOST_ROWS);
  const thinned = (all: Row[]) => all.filter((row, at) => at % step === 0 || row.value === input.reference);
  const aboutRows =
    step > 1 &&
    html`<p>This table and the charts show one run in ${step}. <code>sweep.csv</code> has them all.</p>`;
  const body = html`<main>
    <header>
      <div>
        <p class="subject">${title}</p>
        <h1>
          ${parameter === 'seed' ? counted(rows.length, 'seed') : `${counted(rows.length, 'setting')} of ${parameter}`}
        </h1>
        <p class="lead">
          ${parameter === 'seed' && ends.length > 1 ? spreadOf(solved, hasVariance) : ends.length > 0 && `Setting ${ends.map((row) => describe(parameter, row, hasVariance)).join('; ')}.`}
          ${failed > 0 && `No feasible grouping was found for ${counted(failed, 'setting')}.`}
        </p>
      </div>
    </header>
    ${comparedMaps(input)} ${solved.length > 0 && charts(parameter, thinned(solved), hasVariance)}
    ${section('settings', 'Every setting', aboutRows, table(parameter, thinned(rows), hasVariance))}
    ${choosing(input)} ${reproduce(command, version)}
  </main>`;
  return renderDocument(title, body);
}
