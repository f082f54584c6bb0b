import { listUnassigned } from '../../model/figures/table.js';
import { counted } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { shortAreaNamer } from '../text/wording.js';
import type { ReportInput } from '../types.js';
import { chips, section } from './section.js';

const MOST_REASONS = 20;

export function leftOut(input: ReportInput): Markup | false {
  if (input.unassigned.length === 0) return false;
  const { unassigned, notKept } = listUnassigned(input);
  const nameOf = shortAreaNamer(input);
  const idsByReason = new Map<string, string[]>();
  for (const { id, reason } of unassigned) {
    if (!idsByReason.get(reason)?.push(id)) idsByReason.set(reason, [id]);
  }
  const groups = [...idsByReason].slice(0, MOST_REASONS).map(
    ([reason, ids]) =>
      html`<div class="full">
        <h3>${counted(ids.length, 'area')}: ${reason}</h3>
        ${chips(ids, (id) => html`<button data-area="${id}">${nameOf(input.ids.indexOf(id))}</button>`)}
      </div>`,
  );
  const more = idsByReason.size - MOST_REASONS;
  return section(
    'left-out',
    'Which areas are left out?',
    html`<p>
      ${notKept > 0 && `The job does not keep ${counted(notKept, 'area')} of the map.`}
      ${
        unassigned.length > 0 &&
        html`${counted(unassigned.length, notKept > 0 ? 'other area' : 'area')}
          ${unassigned.length === 1 ? 'is' : 'are'} in no region. Choose or search for one to see what is
          known of it; <code>summary.json</code> lists them all.`
      }
    </p>`,
    [groups, more > 0 && html`<p class="full">And ${counted(more, 'other reason')}.</p>`],
  );
}

/** The warnings, split into those of accepted doubts and the others. */
export const noticesOf = ({ warnings, accepted = [] }: ReportInput) => ({
  accepted: accepted.map((at) => warnings[at]),
  others: warnings.filter((_, at) => !accepted.includes(at)),
});

const listed = (id: string, title: string, lead: string, texts: string[]): Markup | false =>
  texts.length > 0 &&
  section(
    id,
    title,
    html`<p>${lead}</p>`,
    html`<ul class="warnings full">
      ${texts.map((text) => html`<li>${text}</li>`)}
    </ul>`,
  );

export function warnings(input: ReportInput): (Markup | false)[] {
  const { accepted, others } = noticesOf(input);
  return [
    listed(
      'accepted',
      'Accepted doubts',
      'Each of these would have stopped the run. The figures are right only if it was rightly accepted.',
      accepted,
    ),
    listed('warnings', 'Warnings', 'The run went ahead, but check these before you publish.', others),
  ];
}
