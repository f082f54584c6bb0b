import { formatNumber } from '../../text/format.js';
import type { PageData } from '../../data/types.js';
import { byId, element, fill } from '../dom.js';
import { type Match, searcher } from './search.js';
import type { Select } from '../selection.js';

/** The search box. It selects only what is surely meant, and offers the rest. */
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
    const { matches, count, isSure } = search(input.value);
    const has = data.areaNames || data.regionNames ? 'id or name' : 'id';
    if (count === 0) return fill(list, `No area or region has the ${has} “${query}”.`);
    if (!isSure) return offer(`${formatNumber(count)} matches. Choose one:`, matches, count);
    select(matches[0].selection, true);
    // A few are hint enough, and the figures must stay in sight below them.
    if (count > 1) offer('Also:', matches.slice(1, 4), count - 1);
    else fill(list);
  };
}
