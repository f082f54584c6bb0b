import { formatNumber } from '../../text/format.js';
import type { PageData } from '../../data/types.js';
import { byId, element, fill } from '../dom.js';
import { type Match, searcher } from './search.js';
import type { Select } from '../selection.js';

/** The search box. It selects an unambiguous match, and lists the others. */
export function startFinder(data: PageData, select: Select): void {
  const input = byId<HTMLInputElement>('query');
  const list = byId('matches');
  const search = searcher(data);
  const offer = (words: string, matches: Match[], count: number) => {
    const buttons = matches.map(({ label, selection }) => {
      const onclick = () => {
        fill(list);
        select(selection, true);
        byId('details').querySelector('h3')?.focus({ preventScroll: true });
      };
      return element('button', { onclick }, label);
    });
    const more = count > matches.length && `and ${formatNumber(count - matches.length)} more`;
    fill(list, words, element('p', { className: 'chips' }, ...buttons, more));
  };
  input.oninput = () => fill(list);
  byId('find').onsubmit = (event) => {
    event.preventDefault();
    const query = input.value.trim();
    if (query === '') return;
    const { sure, others, count } = search(input.value);
    const has = data.areaNames || data.regionNames ? 'id or name' : 'id';
    if (!sure && count === 0) return fill(list, `No area or region has the ${has} “${query}”.`);
    if (!sure) return offer(`${formatNumber(count)} matches. Choose one:`, others, count);
    select(sure.selection, true);
    // Only a few are listed, so that the figures below them stay in sight.
    if (count > 0) offer('Also:', others.slice(0, 3), count);
    else fill(list);
  };
}
