// Reads STAT and SURVEY by the registry's forms. Column names may hold commas, colons and parentheses, so text is
// split only where that leaves real columns.
import { STATISTICS } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Source } from '../../solver/statistics/syntax.js';
import { InputError } from '../../messages/errors.js';
import { nearestName } from '../../messages/suggest.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { type AgeSetting, ageSource } from './ages.js';

const FORMS = Object.entries(STATISTICS).flatMap(([kind, { forms }]) =>
  forms.map((form) => ({ kind, ...form })),
);

/** Cuts `text` at the separators, in order, into parts that `accept` gives a name for. */
function splitInto(
  text: string,
  separators: string,
  accept: (part: string) => string | undefined,
): string[] | undefined {
  if (separators === '') {
    const name = accept(text);
    return name === undefined ? undefined : [name];
  }
  for (let at = text.indexOf(separators[0]); at >= 0; at = text.indexOf(separators[0], at + 1)) {
    const name = accept(text.slice(0, at));
    const rest = name === undefined ? undefined : splitInto(text.slice(at + 1), separators.slice(1), accept);
    if (name !== undefined && rest) return [name, ...rest];
  }
  return undefined;
}

function readForm(text: string, source: Source): Statistic | undefined {
  const [, call, inner] = /^\s*([a-z]+)\s*\((.*)\)\s*$/is.exec(text) ?? [];
  for (const form of FORMS) {
    if (form.call && form.call !== call?.toLowerCase()) continue;
    const reading = form.read(form.call ? inner : text, source);
    if (reading) return { kind: form.kind, ...reading };
  }
  return undefined;
}

/** What statistics are read from. */
export interface Setting extends AgeSetting, Pick<Source, 'survey' | 'isLimited' | 'locations'> {}

function sourceOf(setting: Setting, context: Text, split: Source['split']): Source {
  const { columns, survey, isLimited, locations } = setting;
  const source: Source = {
    ...ageSource(setting, context),
    split,
    numbers: (name, role) => columns.numbers(name, role === 'margin'),
    statistic: (text) => readForm(text, source),
    locations,
    survey,
    isLimited,
  };
  return source;
}

/** Finds the likeliest cause: an unknown column in a good form, a bad form, or an unknown column. */
function explain(text: string, setting: Setting, context: Text): never {
  const { columns } = setting;
  const anyWord = (part: string) => (/^[^,:()]+$/.test(part) ? part : undefined);
  const strictly: Source['split'] = (list, separators) =>
    splitInto(list, separators, anyWord)?.map((name) => columns.resolve(name, context));
  readForm(text, sourceOf(setting, context, strictly));
  const call = /^\s*([a-z]+)\(.*\)\s*$/is.exec(text)?.[1].toLowerCase();
  if (call === undefined) columns.resolve(text, context);
  const likely = nearestName(call ?? '', [...new Set(FORMS.flatMap((form) => form.call ?? []))]);
  const forms = FORMS.filter((form) => likely === undefined || form.call === likely);
  const usages = forms.map(({ usage }) => usage).join(', or ');
  throw new InputError(
    'bad-statistic',
    say`${context}: cannot read ${ref.value(text)}. Write ${usages}, with real column names.`,
  );
}

function read(text: string, setting: Setting, context: Text): Statistic | undefined {
  const find = (part: string) => setting.columns.find(part) ?? setting.columns.find(part.trim());
  const source = sourceOf(setting, context, (list, separators) => splitInto(list, separators, find));
  const bareColumn = STATISTICS.sum.forms[0].read(text, source);
  return bareColumn ? { kind: 'sum', ...bareColumn } : readForm(text, source);
}

/** Its columns run over all input areas. `context` opens any error message. */
export const parseStatistic = (text: string, setting: Setting, context: Text): Statistic =>
  read(text, setting, context) ?? explain(text, setting, context);

/** Reads `[LABEL=]STAT`. The label ends at the first `=` that leaves a statistic after it. */
export function parseLabelled(text: string, setting: Setting, context: Text): Statistic {
  const plain = read(text, setting, context);
  if (plain) return plain;
  const cuts = [...text.matchAll(/=/g)]
    .map(({ index }) => ({ title: text.slice(0, index).trim(), rest: text.slice(index + 1) }))
    .filter(({ title }) => title !== '' && title.split('(').length === title.split(')').length);
  for (const { title, rest } of cuts) {
    const statistic = read(rest, setting, context);
    if (statistic) return { ...statistic, title };
  }
  return explain(cuts.at(-1)?.rest ?? text, setting, context);
}
