// Figures and marks as elements, for the panel, the tooltip and the table.
import type { Level, Measure, PageData } from '../data/types.js';
import { type Format, formatFor, valueAt } from '../text/wording.js';
import { type Child, element } from './dom.js';

const formatByMeasure = new WeakMap<Measure, Format>();

export function formatOf(measure: Measure): Format {
  const format = formatByMeasure.get(measure) ?? formatFor(measure);
  formatByMeasure.set(measure, format);
  return format;
}

/** A value, with its margin or limits beside it. */
export function valueCell(measure: Measure, level: Level | undefined, at: number): HTMLElement {
  if (!level || at < 0) return element('td');
  const [value, precision] = valueAt(level, at, formatOf(measure));
  const isSign = measure.kind === 'compared' && Math.abs(level.values[at]) === 1;
  const className = Number.isNaN(level.values[at]) ? 'blank' : isSign ? 'differs' : '';
  return element('td', { className }, value, precision !== '' && element('small', {}, ` ${precision}`));
}

/** The whole map's value. It is not compared with itself. */
export const wholeCell = (measure: Measure): HTMLElement =>
  valueCell(measure, measure.kind === 'compared' ? undefined : measure.whole, 0);

/** Lets a long column name wrap after an underscore, rather than inside a word. */
export const breakable = (name: string): Child[] =>
  /\S{16}/.test(name) ? name.split(/(?<=_)/).flatMap((part) => [part, element('wbr')]) : [name];

export function tagsOf({ marks }: PageData, region: number): Child[] {
  const tags = new Set(marks.filter((mark) => mark.region === region).map(({ tag }) => tag));
  return [...tags].flatMap((tag) => [
    ' ',
    element('span', { className: tag === 'new' ? 'tag' : 'tag warm' }, tag),
  ]);
}
