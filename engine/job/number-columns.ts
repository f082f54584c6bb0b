// Records are summed as they are read, before the job's statistics are parsed, so their columns are picked by mention.
import { expandRanges } from '../solver/statistics/syntax.js';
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

/** Tells whether the job, or one of `more`, reads a column of that name as numbers. */
export function usesAsNumbers(job: Job, more: string[] = []): (name: string) => boolean {
  const texts = JOB_OPTIONS.filter(([, option]) => option.readsNumbers)
    .flatMap(([field]) => textsOf(job[field]))
    .concat(more)
    .map((text) => nameKey(expandRanges(text).replace(OF_TEXT, '')));
  return (name) => {
    const key = nameKey(name);
    return texts.some((text) => {
      for (let at = text.indexOf(key); at >= 0 && key !== ''; at = text.indexOf(key, at + 1))
        if (BEFORE.test(text.slice(0, at)) && AFTER.test(text.slice(at + key.length))) return true;
      return false;
    });
  };
}
