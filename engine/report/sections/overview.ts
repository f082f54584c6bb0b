import { withAddedLinks } from '../../messages/phrases.js';
import { counted, formatNumber, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { regionSizes } from '../data/page-data.js';
import { quantile, sortedFinite } from '../quantiles.js';
import type { ReportInput } from '../types.js';
import { noticesOf } from './notices.js';
import { figures } from './section.js';
import { hasVariance } from './variance.js';

function againstBound(p: number, { bound, boundAssumesLinks, centers, target }: ReportInput): string {
  if (centers) return 'Each holds one of the centres, which the map marks with diamonds.';
  if (target) return `They were drawn toward a ${target.column} total of ${formatNumber(target.size)} each.`;
  const links = withAddedLinks(boundAssumesLinks);
  if (p >= bound) return `No grouping under these rules can have more regions${links}.`;
  return `No grouping under these rules can have more than ${formatNumber(bound)} regions${links}, and that bound may be out of reach.`;
}

function verdict(input: ReportInput): string {
  const { faults = [], farParts = [], rules, bound } = input;
  if (input.isCarried) return 'The regions were given, and the areas’ figures are carried onto them.';
  if (faults.length > 0)
    return `This grouping breaks some of its rules. None that follows them can have more than ${counted(bound, 'region')}${withAddedLinks(input.boundAssumesLinks)}.`;
  const apart = `On the ground, ${counted(farParts.length, 'region')} ${farParts.length === 1 ? 'lies' : 'lie'} in far parts, because an area does.`;
  return [
    `Every region is connected${farParts.length > 0 ? ' through its areas' : ''}${rules.length > 0 ? ' and follows the rules below' : ''}.`,
    ...(farParts.length > 0 ? [apart] : []),
    againstBound(input.regionIds.length, input),
  ].join(' ');
}

function aboutPrivacy({ suppressed }: ReportInput, sizes: Float64Array): string {
  const single = sizes.filter((size, region) => size === 1 && !suppressed?.[region]).length;
  if (single === 0) return 'This report holds figures for regions only.';
  const which =
    single === 1 ? 'One region is a single area' : `${formatNumber(single)} regions are single areas`;
  return `${which}, whose own figures this report therefore shows: --min-areas 2 rules that out. It holds no other area’s own values.`;
}

export function notForPublication({ smallCounts = [] }: ReportInput): Markup | false {
  if (smallCounts.length === 0) return false;
  return html`<p class="not-for-publication" role="note">
    <strong>Not for publication.</strong> This report shows small counts of ${smallCounts.join(' and ')}. Run
    the job with --public to leave them blank.
  </p>`;
}

type Notice = Markup | false;

/** Links to the sections that a result's maker should read. The `grave` ones put its figures in doubt. */
export function noticeLinks(input: ReportInput): { grave: Notice[]; others: Notice[] } {
  const leftOut = input.regionByArea.filter((region) => region < 0).length;
  const { accepted, others } = noticesOf(input);
  return {
    grave: [
      !!input.faults?.length && html`<a href="#faults">${counted(input.faults.length, 'fault')}</a>`,
      accepted.length > 0 && html`<a href="#accepted">${counted(accepted.length, 'accepted doubt')}</a>`,
    ],
    others: [
      leftOut > 0 && html`<a href="#left-out">${counted(leftOut, 'area')} left out</a>`,
      others.length > 0 && html`<a href="#warnings">${counted(others.length, 'warning')}</a>`,
    ],
  };
}

export const notices = (links: Notice[]): Notice =>
  links.some(Boolean) && html`<p class="notices">${links}</p>`;

/** The number of regions, what can be said of them, and the main scores. */
export function summaryOf(input: ReportInput): { headline: string; lead: string; scores: Markup } {
  const p = input.regionIds.length;
  const sizes = regionSizes(input);
  const assigned = sizes.reduce((sum, size) => sum + size, 0);
  const median = quantile(sortedFinite(sizes), 0.5);

  const items: [string, string][] = [
    [formatNumber(median), `${median === 1 ? 'area' : 'areas'} in the median region`],
  ];
  // Centres and a target set the number of regions, so the bound is no measure of the result.
  if (!input.centers && !input.target && !input.isCarried)
    items.unshift([formatPercent(p / input.bound), 'of the upper bound on regions']);
  if (hasVariance(input)) items.push([formatPercent(1 - input.scores.ssd.ratio), 'of the variance kept']);

  return {
    headline: `${counted(p, 'region')} from ${counted(assigned, 'area')}`,
    lead: `${verdict(input)} ${input.regionsOnly ? aboutPrivacy(input, sizes) : ''}`,
    scores: figures(items),
  };
}

export function overview(input: ReportInput): Markup {
  const { headline, lead, scores } = summaryOf(input);
  const { grave, others } = noticeLinks(input);
  return html`<header>
    <div>
      <p class="subject">${input.title}</p>
      <h1>${headline}</h1>
      <p class="lead">${lead}</p>
      ${notices([...grave, ...others])}
    </div>
    ${scores}
  </header>`;
}
