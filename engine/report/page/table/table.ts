import { formatNumber } from '../../text/format.js';
import { tableMeasures } from '../../data/groups.js';
import type { Measure, PageData } from '../../data/types.js';
import { labelsOf, shortRegionName } from '../../text/wording.js';
import { breakable, tagsOf, valueCell, wholeCell } from '../cells.js';
import { byId, type Child, element, fill } from '../dom.js';

const PAGE_ROWS = 12;

export interface RegionTable {
  /** The regions, as they are sorted at the moment. */
  order: Int32Array;
  mark: (region: number) => void;
  /** Shows the group that is now chosen, sorted by the same column. */
  refresh: () => void;
  /** Turns to a region's page, and gives its button. */
  buttonOf: (region: number) => HTMLElement | null;
}

/** Numbers in order of size, or else text with any digits in it read as numbers. */
function ranksOf(ids: (number | string)[]): ArrayLike<number> {
  if (ids.every((id) => typeof id === 'number')) return ids;
  const collator = new Intl.Collator('en', { numeric: true });
  const ranks = new Float64Array(ids.length);
  [...ids.keys()]
    .sort((a, b) => collator.compare(String(ids[a]), String(ids[b])))
    .forEach((region, rank) => (ranks[region] = rank));
  return ranks;
}

/** The headings of the columns that `cellsOf` fills. */
export const headingsOf = ({ regionNames }: PageData, measures: Measure[]): Child[][] => [
  ['Region'],
  ...(regionNames ? [['Id']] : []),
  ...labelsOf(measures).map(breakable),
];

export const cellsOf = (data: PageData, measures: Measure[], region: number): Child[] => [
  element(
    'th',
    { scope: 'row' },
    element('button', {}, shortRegionName(data, region)),
    ...tagsOf(data, region),
  ),
  data.regionNames && element('td', {}, String(data.regionIds[region])),
  ...measures.map((measure) => valueCell(measure, measure.regions, region)),
];

/** In an atlas, the row above the regions'. */
export const wholeRow = (data: PageData, measures: Measure[]): Child =>
  data.breakdown &&
  element(
    'tr',
    { className: 'whole' },
    element('th', { scope: 'row' }, 'Whole map'),
    data.regionNames && element('td'),
    ...measures.map(wholeCell),
  );

/** Shows a button that scrolls to the columns that are out of sight. */
function watchWidth(scroller: HTMLElement): void {
  const cue = byId('more-columns');
  const update = () => {
    const { scrollLeft, scrollWidth, clientWidth } = scroller;
    const hasMore = scrollLeft + clientWidth < scrollWidth - 1;
    cue.hidden = scrollWidth <= clientWidth;
    cue.textContent = hasMore ? 'More columns →' : '← First columns';
    const pinned = scroller.querySelector('th')?.offsetWidth ?? 0;
    scroller.style.scrollPaddingLeft = `${pinned}px`;
    // The button scrolls the first partly hidden column next to the regions' names.
    const next = [...scroller.querySelectorAll<HTMLElement>('thead th')].find(
      ({ offsetLeft, offsetWidth }) =>
        offsetLeft > scrollLeft + pinned + 1 && offsetLeft + offsetWidth > scrollLeft + clientWidth,
    );
    cue.onclick = () => (scroller.scrollLeft = hasMore ? (next?.offsetLeft ?? scrollWidth) - pinned : 0);
    scroller.classList.toggle('has-more', hasMore);
    scroller.classList.toggle('scrolled', scrollLeft > 0);
  };
  scroller.onscroll = update;
  const observer = new ResizeObserver(update);
  for (const each of [scroller, byId('table')]) observer.observe(each);
}

/** A page of regions at a time, so that any number of them stays quick. */
export function startTable(current: () => PageData, choose: (region: number) => void): RegionTable {
  const data = current();
  const { regionIds, regionNames } = data;
  let measures = tableMeasures(data);
  const keys = [
    ...(regionNames ? [regionNames, regionIds] : [regionIds]).map((labels) => () => ranksOf(labels)),
    ...measures.map((_, at) => () => measures[at].regions.values),
  ];
  const order = Int32Array.from(regionIds.keys());
  const body = element('tbody');
  const [previous, next] = [byId<HTMLButtonElement>('previous'), byId<HTMLButtonElement>('next')];
  let first = 0;
  let marked = -1;
  let sorting = { column: 0, sign: 1 };

  const row = (region: number) =>
    element(
      'tr',
      { className: region === marked ? 'marked' : '', onclick: () => choose(region) },
      ...cellsOf(data, measures, region),
    );
  const show = (from: number) => {
    first = from;
    const end = Math.min(order.length, first + PAGE_ROWS);
    fill(body, wholeRow(data, measures), ...[...order.subarray(first, end)].map(row));
    byId('range').textContent =
      `${formatNumber(first + 1)} to ${formatNumber(end)} of ${formatNumber(order.length)}`;
    previous.disabled = first === 0;
    next.disabled = end === order.length;
  };
  const mark = (region: number) => {
    marked = region;
    show(region < 0 ? first : PAGE_ROWS * Math.floor(order.indexOf(region) / PAGE_ROWS));
  };
  const sortBy = (column: number, sign = column === sorting.column ? -sorting.sign : 1) => {
    sorting = { column, sign };
    const values = keys[column]();
    const isMissing = (region: number) => Number(Number.isNaN(values[region]));
    order.sort((a, b) => isMissing(a) - isMissing(b) || sign * (values[a] - values[b]) || a - b);
    for (const heading of headings) heading.removeAttribute('aria-sort');
    headings[column].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    show(0);
  };
  const headings = headingsOf(data, measures).map((words, column) =>
    element('th', { scope: 'col' }, element('button', { onclick: () => sortBy(column) }, ...words)),
  );

  fill(byId('table'), element('thead', {}, element('tr', {}, ...headings)), body);
  previous.onclick = () => show(first - PAGE_ROWS);
  next.onclick = () => show(first + PAGE_ROWS);
  byId('pager').hidden = order.length <= PAGE_ROWS;
  byId('table').classList.toggle('named', regionNames !== undefined);
  sortBy(0, 1);
  watchWidth(byId('scroller'));
  return {
    order,
    mark,
    refresh() {
      measures = tableMeasures(current());
      byId('table-group').textContent = measures[0].group ?? '';
      sortBy(sorting.column, sorting.sign);
      mark(marked);
    },
    buttonOf(region) {
      mark(region);
      return body.querySelector('.marked button');
    },
  };
}
