// A printed page has no pager or scrollbar, so it gets every row, in as many tables as the columns need.
import { formatNumber } from '../../text/format.js';
import { tableMeasures } from '../../data/groups.js';
import type { Measure, PageData } from '../../data/types.js';
import { byId, element, fill } from '../dom.js';
import { cellsOf, headingsOf, wholeRow } from './table.js';

/** About a hundred pages of one table. */
const MOST_ROWS = 5000;
/** The room beside the regions' names, in plain columns. One with a margin or limits takes two. */
const ROOM = 7;

function inSets(measures: Measure[]): Measure[][] {
  const sets: Measure[][] = [[]];
  let taken = 0;
  for (const measure of measures) {
    const width = measure.regions.margin || measure.regions.lower ? 2 : 1;
    if (taken + width > ROOM) sets.push([]);
    taken = taken + width > ROOM ? width : taken + width;
    sets[sets.length - 1].push(measure);
  }
  return sets;
}

export function preparePrinting(current: () => PageData, order: Int32Array): void {
  const data = current();
  const holder = byId('printed');
  const tableOf = (measures: Measure[]) => {
    const headings = headingsOf(data, measures).map((words) => element('th', { scope: 'col' }, ...words));
    const rows = Array.from(order.subarray(0, MOST_ROWS), (region) =>
      element('tr', {}, ...cellsOf(data, measures, region)),
    );
    return element(
      'table',
      {},
      element('thead', {}, element('tr', {}, ...headings)),
      element('tbody', {}, wholeRow(data, measures), ...rows),
    );
  };
  const cut = `These are the first ${formatNumber(MOST_ROWS)} of ${formatNumber(order.length)} regions. ${data.breakdown ? 'table' : 'regions'}.csv has them all.`;
  addEventListener('beforeprint', () =>
    fill(
      holder,
      order.length > MOST_ROWS && element('p', {}, cut),
      ...inSets(tableMeasures(current())).map(tableOf),
    ),
  );
  addEventListener('afterprint', () => fill(holder));
}
