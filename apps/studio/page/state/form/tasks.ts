// The tasks that a user starts from. Each asks a few questions, and turns the answers into options.
import type { Settings } from '../../../types.js';
import { type Answers, type Question, shareOf } from './question.js';

export interface Task {
  title: string;
  about: string;
  questions: Question[];
  /** Of these optional questions and options, one is needed. */
  needsOneOf?: string[];
  /** Options that matter enough to this task to stand beside its questions. */
  optionsOf(answers: Answers, options: Settings): string[];
  settingsOf(answers: Answers, options: Settings): Settings;
}

/** The text, if its question was answered. */
const given = (answer: string | undefined, text = answer): string[] => (answer && text ? [text] : []);

const rates: Task = {
  title: 'Stable disease rates',
  about: 'Zones that are large enough to publish rates for',
  questions: [
    { key: 'cases', label: 'Cases', kind: 'column', field: 'min' },
    { key: 'people', label: 'Population', kind: 'column', field: 'stat' },
    {
      key: 'leastCases',
      label: 'Fewest cases',
      kind: 'number',
      field: 'min',
      initial: '16',
      isOptional: true,
      hint: '16 give a relative standard error of 25%.',
    },
    {
      key: 'leastPeople',
      label: 'Fewest people',
      kind: 'number',
      field: 'min',
      isOptional: true,
      hint: 'With this alone, cases move no border.',
    },
    { key: 'age', label: 'Age, to adjust rates', kind: 'record column', field: 'strata', isOptional: true },
    {
      key: 'otherAge',
      label: 'Age in the other file',
      kind: 'record column',
      field: 'strata',
      isOptional: true,
      after: 'age',
      hint: 'If it has another name there.',
    },
    {
      key: 'years',
      label: 'Years of cases',
      kind: 'number',
      field: 'stat',
      isOptional: true,
      hint: 'How many, if the files do not say.',
    },
    { key: 'title', label: 'Name of the rate', kind: 'text', field: 'stat', isOptional: true },
  ],
  needsOneOf: ['leastCases', 'leastPeople'],
  optionsOf: ({ age }, { records }) => [
    ...(age ? ['standard', 'ages'] : []),
    ...(records?.length ? ['keep', 'by'] : []),
    ...['nest', 'attrs', 'areaName'],
  ],
  settingsOf({ cases, people, leastCases, leastPeople, years, age, otherAge, title }) {
    const rate = `${age ? 'adjusted' : 'rate'}(${cases},${people},100000${years && `,${years}`})`;
    return {
      min: [
        ...given(leastCases, `${cases}=${leastCases}`),
        ...given(leastPeople, `${people}=${leastPeople}`),
      ],
      stat: [title ? `${title}=${rate}` : rate],
      strata: [...new Set([...given(age), ...given(otherAge)])],
    };
  },
};

const survey: Task = {
  title: 'Reliable survey estimates',
  about: 'Margins of error that are small enough to use',
  questions: [
    { key: 'estimate', label: 'Estimate', kind: 'column', field: 'maxCv', marginKey: 'margin' },
    { key: 'margin', label: 'Its margin of error', kind: 'column', field: 'maxCv' },
    {
      key: 'whole',
      label: 'As a share of',
      kind: 'column',
      field: 'maxCv',
      marginKey: 'wholeMargin',
      isOptional: true,
    },
    { key: 'wholeMargin', label: 'That total’s margin', kind: 'column', field: 'maxCv', isOptional: true },
    {
      key: 'cv',
      label: 'Largest CV, %',
      kind: 'number',
      field: 'maxCv',
      initial: '12',
      isPercent: true,
      hint: 'The standard error over the estimate.',
    },
  ],
  optionsOf: () => ['errors', 'attrs', 'areaName'],
  settingsOf({ estimate, margin, whole = '', wholeMargin = '', cv }) {
    const part = `${estimate}:${margin}`;
    return {
      maxCv: [
        `${whole && wholeMargin ? `proportion(${part},${whole}:${wholeMargin})` : part}=${shareOf(cv)}`,
      ],
    };
  },
};

const equal: Task = {
  title: 'Equal territories',
  about: 'A set number, a set size, or one round each centre',
  questions: [
    { key: 'size', label: 'Equal in', kind: 'column', field: 'equal' },
    {
      key: 'regions',
      label: 'Number of territories',
      kind: 'number',
      field: 'maxRegions',
      isOptional: true,
      isWhole: true,
    },
    { key: 'target', label: 'Size of each', kind: 'number', field: 'target', isOptional: true },
    {
      key: 'slack',
      label: 'Tolerance, ± %',
      kind: 'number',
      field: 'equal',
      initial: '5',
      isPercent: true,
      isOptional: true,
      hint: 'Empty sets no limit.',
    },
    {
      key: 'reach',
      label: 'Farthest from a centre',
      kind: 'number',
      field: 'max',
      isOptional: true,
      after: 'centers',
      hint: 'In km, in a straight line.',
    },
  ],
  needsOneOf: ['regions', 'target', 'centers'],
  optionsOf: () => ['centers', 'within', 'areaName'],
  settingsOf: ({ size, regions, target, slack, reach }, { centers, weightBy }) => ({
    equal: given(slack, `${size}=${shareOf(slack)}`),
    maxRegions: given(regions),
    target: given(target, `${size}=${target}`),
    max: given(reach, `distance()=${reach}`),
    // Travel to a centre is counted by the people who make it.
    weightBy: centers?.length && !weightBy?.length ? [size] : [],
  }),
};

const plain: Task = {
  title: 'Plain max-p',
  about: 'As many regions as a minimum total allows',
  questions: [
    { key: 'size', label: 'Column to add up', kind: 'column', field: 'min' },
    { key: 'floor', label: 'Least total', kind: 'number', field: 'min' },
  ],
  optionsOf: () => ['attrs', 'within', 'areaName'],
  settingsOf: ({ size, floor }) => ({ min: [`${size}=${floor}`] }),
};

const own: Task = {
  title: 'My own rules',
  about: 'Any mix of floors, ceilings and limits on error',
  questions: [],
  optionsOf: () => ['min', 'max', 'maxCv', 'attrs', 'areaName'],
  settingsOf: () => ({}),
};

export const TASKS: ReadonlyMap<string, Task> = new Map(Object.entries({ rates, survey, equal, plain, own }));

/** Optional questions that make sense only with each other. */
export const PAIRED: Record<string, string> = { whole: 'wholeMargin', wholeMargin: 'whole' };
