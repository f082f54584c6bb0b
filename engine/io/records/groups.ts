// The groups of `--by`. Their labels are published, so neither they nor their order depend on the order of the rows.
import { InputError } from '../../messages/errors.js';
import { count } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { keysOf, splitChoices, valueKey } from '../values/choice.js';
import { type Age, bandName, coarsest } from './ages/bands.js';
import type { Dimension } from './cube.js';
import { MOST_LABELS } from './read/axes.js';
import { choiceHolds, optionOf } from './rules.js';
import type { Part } from './settle/index.js';
import { labelsIn } from './settle/sample.js';
import type { Rule } from './types.js';

const UNKNOWN = 'Unknown';

interface Value {
  part: Part;
  label: number;
  text: string;
  age?: Age;
}

export interface Grouped {
  dimension: Dimension;
  /** For the parts that have the column: its axis, and the class of each label. */
  byPart: Map<Part, { axis: number; classByLabel: number[] }>;
}

/** Numbers by their size, and the rest by their letters, in the same order everywhere. */
function inOrder(a: string, b: string): number {
  const [left, right] = [a, b].map((text) =>
    text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  );
  return Number(left > right) - Number(left < right) || Number(a > b) - Number(a < b);
}

/** A value as the first file that has it writes it. `2: Female` in a later file joins `2` or `F`. */
function eachValue(values: Value[]): { labels: string[]; holds(label: string, value: Value): boolean } {
  const labelByKey = new Map<string, string>();
  const labelByValue = new Map<Value, string>();
  for (const part of new Set(values.map((value) => value.part))) {
    const earlier = new Map(labelByKey);
    for (const value of values.filter((own) => own.part === part).sort((a, b) => inOrder(a.text, b.text))) {
      const text = value.text || UNKNOWN;
      const label =
        labelByKey.get(valueKey(text)) ??
        keysOf(text)
          .map((key) => earlier.get(key))
          .find(Boolean) ??
        text;
      for (const key of keysOf(text)) if (!labelByKey.has(key)) labelByKey.set(key, label);
      labelByValue.set(value, label);
    }
  }
  const labels = [...new Set(labelByValue.values())].sort(inOrder);
  return { labels, holds: (label, value) => labelByValue.get(value) === label };
}

function groupsOf(rule: Rule, values: Value[]): ReturnType<typeof eachValue> {
  const holds = (choice: string, { text, age }: Value) =>
    choiceHolds(rule, choice, typeof age === 'string' ? UNKNOWN : text || UNKNOWN, age);
  if (rule.list !== undefined)
    return {
      labels: [
        ...new Set(
          splitChoices(
            rule.list,
            values.map(({ text }) => text),
          ),
        ),
      ],
      holds,
    };
  if (!values.every(({ age }) => age)) return eachValue(values);
  const bands = values.flatMap(({ age }) => (typeof age === 'object' ? age : []));
  const labels = coarsest(bands, 'the records').map(bandName);
  return { labels: bands.length < values.length ? [...labels, UNKNOWN] : labels, holds };
}

const yearsIn = (parts: Part[]): string[] => [
  ...new Set(parts.flatMap(({ source, years }) => source.about?.cube.years ?? years.covered)),
];

/** The people of a single year serve every period of the cases. */
function servesAllYears(part: Part, parts: Part[]): boolean {
  const own = parts.filter(({ measure }) => measure.name === part.measure.name);
  return part.isPeople && yearsIn(own).length === 1 && yearsIn(parts).length > 1;
}

export function groupBy(rule: Rule, parts: Part[]): Grouped {
  const byPart: Grouped['byPart'] = new Map();
  const values = parts.flatMap((part) => {
    const axis = part.axes.findIndex(({ rules }) =>
      rules.some(({ field, text }) => field === 'by' && text === rule.text),
    );
    if (axis < 0 || (axis === part.years.axis && servesAllYears(part, parts))) return [];
    byPart.set(part, { axis, classByLabel: [] });
    const { labels, ages } = part.axes[axis];
    return labelsIn(part, axis).map((label): Value => ({
      part,
      label,
      text: labels[label],
      age: ages?.[label],
    }));
  });
  if (values.length === 0) {
    const files = [...new Set(parts.map(({ file }) => file))].map(ref.file);
    throw new InputError(
      'no-such-column',
      say`${optionOf(rule)}: there is no column ${ref.column(rule.column)} in ${joined(files, ' or ')}, other
        than one that is summed.`,
    );
  }
  const { labels, holds } = groupsOf(rule, values);
  if (labels.length > MOST_LABELS)
    throw new InputError(
      'over-limit',
      say`${optionOf(rule)} makes more than ${count(MOST_LABELS)} groups, which is the limit.`,
    );
  const groups = labels.map((label): Dimension['groups'][number] => ({ label, classes: [] }));
  const memberships = values.map((value) => groups.filter(({ label }) => holds(label, value)));
  const keys = memberships.map((own) => own.map(({ label }) => labels.indexOf(label)).join());
  const classes = [...new Set(keys)].sort(inOrder);
  const samples: string[] = [];
  values.forEach(({ part, label, text, age }, at) => {
    const own = classes.indexOf(keys[at]);
    byPart.get(part)!.classByLabel[label] = own;
    if (samples[own] !== undefined) return;
    const isOwnLabel = rule.list === undefined && !age;
    samples[own] = typeof age === 'object' ? bandName(age) : isOwnLabel ? memberships[at][0].label : text;
    for (const group of memberships[at]) group.classes.push(own);
  });
  const empty = groups.find((group) => group.classes.length === 0);
  if (empty)
    throw new InputError(
      'unmatched-value',
      say`${optionOf(rule)}: no row that is kept has ${ref.value(empty.label)}.`,
    );
  if (
    [...byPart].some(
      ([{ years, source }, { axis }]) => axis === years.axis || source.about?.period === rule.column,
    )
  ) {
    const all = yearsIn(parts);
    for (const group of groups) {
      const isOwn = ({ part, label }: Value, at: number) =>
        memberships[at].includes(group) && part.years.byLabel[label];
      const written = values.map(isOwn);
      group.years = all.filter((year) => written.includes(year) || choiceHolds(rule, group.label, year));
    }
  }
  return { dimension: { name: rule.column, groups, samples }, byPart };
}
