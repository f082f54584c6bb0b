import type { Group } from '../option.js';
import { column, list, namedFile, wordOrFile } from '../values.js';

/** The whole map's own population. */
export const OWN_STANDARD = 'map';
export const STANDARD_NAMES = ['us2000', 'esp2013', 'who'] as const;

export const RECORDS = {
  title: 'Records',
  introduction: 'See [records](records.md) for case files, age bands and adjusted rates.',
  options: {
    records: {
      type: list(namedFile),
      placeholder: '[NAME=]FILE',
      help: 'Table with any number of rows for an area, summed by id or by point; `NAME=` counts the rows',
      changesProblem: 'model',
      readBy: ['records'],
    },
    strata: {
      type: column,
      help: "The records' column of ages or age bands, for `adjusted()` and `expected()`",
      changesProblem: 'model',
      readBy: ['records'],
    },
    standard: {
      type: wordOrFile(...STANDARD_NAMES, OWN_STANDARD),
      default: OWN_STANDARD,
      help: 'Standard population of `adjusted()`',
      changesProblem: 'model',
    },
  },
} satisfies Group;
