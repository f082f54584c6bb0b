// The profile's rows: a label, the region's figure, the whole map's, the chart and the comparison.
import { comparisonOf, groupWords, labelWords } from '../../data/groups.js';
import type { Measure, PageBreakdown, PageData } from '../../data/types.js';
import { explain, regionName } from '../../text/wording.js';
import { valueCell } from '../cells.js';
import { type Child, element } from '../dom.js';
import { axis, chart, intervalOf, scaleFor } from './interval.js';

interface Subject {
  data: PageData;
  breakdown: PageBreakdown;
  measure: Measure;
  region: number;
  group: number;
}

function withClass(className: string, cell: HTMLElement): HTMLElement {
  cell.classList.add(className);
  return cell;
}

/** `groupsByColumn` has the groups that get a row. `moreOf` gives what follows a column's rows. */
export function tableOf(
  { data, breakdown, measure, region, group: chosen }: Subject,
  groupsByColumn: number[][],
  choose: (labels: number[]) => void,
  moreOf: (column: number) => Child,
): HTMLElement {
  const { dimensions, groups, rowsPerGroup } = breakdown;
  const cells = measure.cells!;
  const comparison = comparisonOf(data, measure);
  // A region's count cannot be compared with the whole map's, so it gets no chart.
  const hasChart = measure.kind !== 'total';
  const cellsOf = (group: number) => [group * rowsPerGroup + region, (group + 1) * rowsPerGroup - 1];
  const intervalsOf = (group: number) =>
    cellsOf(group).map((cell) => intervalOf(cells, cell, cellsOf(group)[1]));
  const scale = scaleFor(
    groupsByColumn
      .flat()
      .flatMap(intervalsOf)
      .filter((each) => each !== undefined),
  );

  const row = (group: number, column: number) => {
    const [own, whole] = cellsOf(group);
    const compared = comparison && own % comparison.cells!.values.length;
    const label = labelWords(dimensions[column].labels[groups[group][column]]);
    const button = element('button', { onclick: () => choose(groups[group]) }, label);
    button.setAttribute('aria-pressed', String(group === chosen));
    const [ofRegion, ofWhole] = intervalsOf(group);
    return element(
      'tr',
      { className: group === chosen ? 'marked' : '' },
      element('th', { scope: 'row' }, button),
      withClass('own', valueCell(measure, cells, own)),
      withClass('whole', valueCell(measure, cells, whole)),
      hasChart &&
        element(
          'td',
          { className: 'chart' },
          chart(scale, ofRegion, ofWhole, comparison?.cells?.values[compared!] ?? 0),
        ),
      comparison &&
        withClass(
          'compared',
          cells.suppressed?.[own] ? element('td') : valueCell(comparison, comparison.cells, compared!),
        ),
    );
  };
  const heading = (className: string, ...words: Child[]) =>
    element('th', { scope: 'col', className }, ...words);
  const bodies = groupsByColumn.map((members, column) =>
    element(
      'tbody',
      {},
      element(
        'tr',
        { className: 'column' },
        element(
          'th',
          { scope: 'rowgroup', colSpan: 3 },
          `By ${dimensions[column].name} `,
          element('small', {}, groupWords(breakdown, groups[chosen], column)),
        ),
        hasChart && element('td', { className: 'chart' }, axis(scale)),
        comparison && element('td', { className: 'compared' }),
      ),
      ...members.map((group) => row(group, column)),
      moreOf(column),
    ),
  );
  const head = element(
    'tr',
    {},
    element('td'),
    heading('own', regionName(data, region)),
    heading('whole', 'Whole map'),
    hasChart && heading('chart', 'Percent of the whole map’s figure'),
    comparison && heading('compared', comparison.shortLabel),
  );
  return element('table', {}, element('thead', {}, head), ...bodies);
}

export function notesOf({ data, measure }: Subject, hasCutLines: boolean): HTMLElement {
  const comparison = comparisonOf(data, measure);
  const notes = [
    measure.kind !== 'total' &&
      'The point and its line are the region’s figure and limits. The upright line and its band are the whole map’s.',
    hasCutLines && 'A dashed line goes on past the end of the axis.',
    ...explain(comparison ? [measure, comparison] : [measure]),
    measure.cells?.suppressed && `${data.suppression}.`,
  ];
  return element('ul', { className: 'aside' }, ...notes.map((note) => !!note && element('li', {}, note)));
}
