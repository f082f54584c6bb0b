import type { Group } from '../option.js';
import { column, list, namedFile, oneOrMore, text, wordOrFile } from '../values.js';

/** The whole map's own population. */
export const OWN_STANDARD = 'map';
export const STANDARD_NAMES = ['us2000', 'esp2013', 'who'] as const;

export const RECORDS = {
  title: 'Records',
  options: {
    records: {
      type: list(namedFile),
      placeholder: '[NAME=]FILE',
      help: 'Table with any number of rows for an area, summed by id or by point; `NAME=` counts the rows',
      changesProblem: 'model',
      readBy: ['records'],
    },
    strata: {
      type: oneOrMore(column),
      help: "The records' column of ages, by each name that it has, and any further stratum such as sex",
      changesProblem: 'model',
      readBy: ['records'],
    },
    ages: {
      type: wordOrFile('years', 'census', 'seer'),
      help: 'What numbered age groups mean. A file has a code and a band on each row',
      changesProblem: 'model',
      readBy: ['records'],
    },
    by: {
      type: oneOrMore(text),
      placeholder: 'COL[=V,A..B]',
      help: 'Break every statistic down in `table.csv`, by each value of a column of the records or by these groups',
      changesProblem: 'no',
      readBy: ['records'],
    },
    standard: {
      type: wordOrFile(...STANDARD_NAMES, OWN_STANDARD),
      default: OWN_STANDARD,
      help: 'Standard population of `adjusted()`. A file of cases and people also gives `expected()` its rates',
      changesProblem: 'model',
    },
  },
} satisfies Group;
