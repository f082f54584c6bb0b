// A list for each column of `--by`.
import { groupFinder, groupWords, labelWords } from '../../data/groups.js';
import type { PageBreakdown } from '../../data/types.js';
import { capitalized } from '../../text/wording.js';
import { type Address, remember } from '../address.js';
import { byId, element, fill } from '../dom.js';

export interface Chooser {
  choose: (labels: number[]) => void;
  restore: (address: Address) => void;
}

export function startChooser(breakdown: PageBreakdown, show: (group: number) => void): Chooser {
  const { dimensions, groups } = breakdown;
  const groupOf = groupFinder(breakdown);
  const bar = byId('groups');
  const notice = element('p', { id: 'no-group' });
  notice.setAttribute('role', 'status');

  /** Keeps the label of column `first`. Any other label becomes All if the page lacks that combination. */
  const nearest = (wanted: number[], first: number) =>
    [first, ...dimensions.keys()].reduce((labels, column) => {
      const more = labels.map((label, at) => (at === column ? wanted[at] : label));
      return groupOf(more) < 0 ? labels : more;
    }, groups[0]);

  const choose = (wanted: number[], first = 0) => {
    const labels = nearest(wanted, first);
    const dropped = dimensions.filter((_, at) => labels[at] !== wanted[at]).map(({ name }) => name);
    notice.textContent =
      dropped.length > 0
        ? `This page has no figures for ${groupWords(breakdown, wanted)}. It shows All for ${dropped.join(' and ')}.`
        : '';
    lists.forEach((list, at) => (list.selectedIndex = labels[at]));
    remember(
      Object.fromEntries(
        dimensions.map((own, at) => [`by.${own.name}`, labels[at] > 0 ? own.labels[labels[at]] : undefined]),
      ),
    );
    show(groupOf(labels));
  };

  const lists: HTMLSelectElement[] = dimensions.map(({ name, labels }, at) => {
    const list = element('select', {
      name,
      onchange: () =>
        choose(
          lists.map((each) => each.selectedIndex),
          at,
        ),
    });
    for (const label of labels) list.append(element('option', { value: label }, labelWords(label)));
    return list;
  });
  fill(
    bar,
    ...lists.map((list) => element('label', {}, element('span', {}, capitalized(list.name)), list)),
    notice,
  );
  // The bar stays at the top of the screen, and must not cover what is scrolled to.
  new ResizeObserver(() => byId('atlas').style.setProperty('--lists', `${bar.offsetHeight}px`)).observe(bar);

  return {
    choose,
    restore(address) {
      const asked = dimensions.map(({ name, labels }) => address[`by.${name}`] ?? labels[0]);
      const wanted = dimensions.map(({ labels }, at) => labels.indexOf(asked[at]));
      choose(wanted.map((label) => Math.max(0, label)));
      const unknown = wanted.indexOf(-1);
      if (unknown >= 0)
        notice.textContent = `This page has no ${dimensions[unknown].name} “${asked[unknown]}”. It shows All.`;
    },
  };
}
