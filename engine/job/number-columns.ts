// Records are summed as they are read, before the job's statistics are parsed, so their columns are picked by mention.
import { expandRanges } from '../solver/statistics/syntax.js';
import type { Use } from '../io/records/types.js';
import { nameKey } from '../io/table.js';
import { isRecord, type Job } from './job.js';
import { JOB_OPTIONS } from './options/index.js';

/** What can stand beside a column's name in a statistic or an expression. */
const BEFORE = /(^|[,(:=+\-*/−×÷`"])\s*$/;
const AFTER = /^\s*($|[,):+\-*/−×÷`"])/;
/** These functions of --derive read text. */
const OF_TEXT = /\b(left|concat)\s*\((?:[^()]|\([^()]*\))*\)/gi;

function textsOf(value: unknown): string[] {
  if (!isRecord(value)) return [value].flat().filter((item) => typeof item === 'string');
  return Object.entries(value).map(([key, item]) => (typeof item === 'string' ? item : key));
}

const RATE = /\b(?:rate|adjusted|expected)\s*\((.*)\)/s;
/** These read each area's value as a trait, which is not summed. */
const OF_TRAIT = /\b(?:mean|min|max|range)\s*\([^,()]*/g;

const plain = (text: string): string => nameKey(expandRanges(text).replace(OF_TEXT, ''));

/** Where a text has the name as a whole. */
function mentionsOf(key: string, text: string): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(key); at >= 0 && key !== ''; at = text.indexOf(key, at + 1))
    if (BEFORE.test(text.slice(0, at)) && AFTER.test(text.slice(at + key.length))) found.push(at);
  return found;
}

/** Tells how the job, or one of `more`, reads a column of that name as numbers, if it does. */
export function usesOfColumns(job: Job, more: string[] = []): (name: string) => Use | undefined {
  const textsIn = (isLeftOut: (field: string) => boolean) =>
    JOB_OPTIONS.filter(([field, option]) => option.readsNumbers && !isLeftOut(field))
      .flatMap(([field]) => textsOf(job[field]))
      .concat(more)
      .map(plain);
  const all = textsIn(() => false);
  const sums = textsIn((field) => ['attrs', 'weight', 'fill'].includes(field)).map((text) =>
    text.replace(OF_TRAIT, '('),
  );
  const rates = all.flatMap((text) => RATE.exec(text)?.[1].trim() ?? []);
  function useInRate(key: string, derived: string[] = []): Use | undefined {
    const places = rates.flatMap((text) => mentionsOf(key, text));
    if (places.length > 0) return places.some((at) => at > 0) ? 'people' : 'cases';
    // The parts of a sum are what the sum is.
    return Object.entries(job.derive)
      .filter(([name, text]) => !derived.includes(name) && mentionsOf(key, plain(text)).length > 0)
      .map(([name]) => useInRate(nameKey(name), [...derived, name]))
      .find(Boolean);
  }
  return (name) => {
    const key = nameKey(name);
    const isIn = (texts: string[]) => texts.some((text) => mentionsOf(key, text).length > 0);
    if (!isIn(all)) return undefined;
    return useInRate(key) ?? (isIn(sums) ? 'sum' : 'attribute');
  };
}
