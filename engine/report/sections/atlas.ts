// With `--by` the page opens as an atlas, for the public. How the regions were made comes after it.
import type { PageBreakdown, PageData } from '../data/types.js';
import { counted } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { capitalized, inWords } from '../text/wording.js';
import type { ReportInput } from '../types.js';
import { explorer, regionTable } from './explorer.js';
import { noticeLinks, notices, summaryOf } from './overview.js';
import { section } from './section.js';

export const atlasTitle = ({ measures }: PageData): string => capitalized(measures[0].label);

const profile = html`<section id="profile" class="wide" aria-labelledby="profile-heading">
  <div class="words">
    <h2 id="profile-heading" tabindex="-1">A region’s profile</h2>
    <p id="profile-about"></p>
  </div>
  <div>
    <label id="profile-choice" class="on-screen" hidden
      >Figure
      <select id="profile-figure"></select
    ></label>
    <div id="profile-chart"></div>
  </div>
</section>`;

function aboutSize({ mostColumns }: PageBreakdown): Markup | false {
  if (mostColumns === undefined) return false;
  const held =
    mostColumns === 0 ? 'only the totals' : `the groups of up to ${counted(mostColumns, 'column')} at a time`;
  return html`<p id="held" class="aside">
    The table is too large for one page, which holds ${held}. table.csv has every group.
  </p>`;
}

export function atlas(input: ReportInput, data: PageData, breakdown: PageBreakdown): Markup {
  const { unit } = data.measures[0];
  const { headline, lead, scores } = summaryOf(input);
  const { grave, others } = noticeLinks(input);
  const columns = inWords(breakdown.dimensions.map(({ name }) => name));
  return html`<header class="of-atlas">
      <div>
        <p class="subject">${counted(data.regionIds.length, 'region')}, by ${columns}</p>
        <h1>${atlasTitle(data)}</h1>
        ${unit && html`<p class="lead">${capitalized(unit)}.</p>`} ${notices(grave)} ${aboutSize(breakdown)}
      </div>
    </header>
    <div id="atlas">
      <div id="groups" class="on-screen" role="group" aria-label="Choose a group"></div>
      ${data.map && explorer(data)} ${profile} ${regionTable(data, input.notes)}
    </div>
    ${section(
      'method',
      'How were the regions made?',
      html`<p>${headline} of ${input.title}. ${lead}</p>
        ${notices(others)}`,
      html`<div class="full">${scores}</div>`,
    )}`;
}
