// A region's figure for each label of each column, beside the whole map's. The other columns stay as chosen.
import { differsByGroup, groupFinder } from '../../data/groups.js';
import type { Measure, PageBreakdown, PageData } from '../../data/types.js';
import { formatNumber } from '../../text/format.js';
import { capitalized, joined, regionName } from '../../text/wording.js';
import { byId, element, fill } from '../dom.js';
import { notesOf, tableOf } from './profile-table.js';

/** How many labels of a column are shown until the reader asks for the rest. */
const FIRST_ROWS = 40;

export interface Profile {
  show: (region: number, group: number) => void;
}

/** The estimates that differ between groups, or else the counts. */
function figuresOf({ measures }: PageData, breakdown: PageBreakdown): Measure[] {
  const own = measures.filter((measure) => measure.of === undefined && differsByGroup(measure, breakdown));
  const estimates = own.filter(({ kind }) => kind !== 'total');
  return estimates.length > 0 ? estimates : own;
}

export function startProfile(
  data: PageData,
  breakdown: PageBreakdown,
  choose: (labels: number[]) => void,
): Profile {
  const [heading, about, holder] = ['profile-heading', 'profile-about', 'profile-chart'].map(byId);
  const list = byId<HTMLSelectElement>('profile-figure');
  const figures = figuresOf(data, breakdown);
  const groupOf = groupFinder(breakdown);
  const isOpen = breakdown.dimensions.map(() => false);
  byId('profile').hidden = figures.length === 0;
  fill(list, ...figures.map(({ label }) => element('option', {}, capitalized(label))));

  const show = (region: number, group: number) => {
    const measure = figures[list.selectedIndex];
    list.onchange = () => show(region, group);
    byId('profile-choice').hidden = region < 0 || figures.length < 2;
    heading.textContent = region < 0 ? 'A region’s profile' : `Profile of ${regionName(data, region)}`;
    about.textContent = `Choose a region ${data.map ? 'on the map or ' : ''}in the table to compare it with the whole map, group by group.`;
    if (region < 0 || !measure) return fill(holder);
    about.textContent = `${joined(capitalized(measure.label), capitalized(measure.unit ?? ''))}.`;
    const chosen = breakdown.groups[group];
    const all = breakdown.dimensions.map(({ labels }, column) =>
      labels
        .map((_, label) => groupOf(chosen.map((own, at) => (at === column ? label : own))))
        .filter((each) => each >= 0),
    );
    const shown = all.map((members, column) =>
      members.filter((each, at) => isOpen[column] || at < FIRST_ROWS || each === group),
    );
    const moreOf = (column: number) => {
      const rest = all[column].length - shown[column].length;
      const onclick = () => {
        isOpen[column] = true;
        show(region, group);
      };
      return (
        rest > 0 &&
        element(
          'tr',
          {},
          element('th', { colSpan: 3 }, element('button', { onclick }, `${formatNumber(rest)} more`)),
        )
      );
    };
    // Replacing the table would lose the keyboard's focus.
    const focused = [...holder.querySelectorAll('tbody')].findIndex((body) =>
      body.contains(document.activeElement),
    );
    const subject = { data, breakdown, measure, region, group };
    const table = tableOf(subject, shown, choose, moreOf);
    fill(holder, table, notesOf(subject, table.querySelector('.cut') !== null));
    holder.querySelectorAll<HTMLElement>('.marked button')[focused]?.focus({ preventScroll: true });
  };
  return { show };
}
