import { LAYER_FORMAT_NAMES } from '../../io/write/formats.js';
import type { Group } from '../option.js';
import { choice, column, list, number, onOff, pairs, text } from '../values.js';

export const OUTPUT = {
  title: 'Output',
  options: {
    stat: {
      type: list(text),
      placeholder: '[LABEL=]STAT',
      help: 'One more figure for each region: a statistic, a survey figure, `rate()`, `adjusted()` or `median()`',
      changesProblem: 'no',
      readsNumbers: true,
    },
    format: {
      type: list(choice(...LAYER_FORMAT_NAMES), { commas: true }),
      help: 'Also write regions and areas in these formats',
      changesProblem: 'no',
      needsFiles: true,
    },
    areaName: {
      type: column,
      help: "Areas' names, to show and search by. Regions get a readable, unique `name` from them",
      changesProblem: 'no',
    },
    suppress: {
      type: pairs(number({ above: 0 })),
      placeholder: 'COL=N',
      help: "Blank counts of COL under N, so that they cannot be worked out, and keep areas' own values out",
      changesProblem: 'no',
      readsNumbers: true,
    },
    public: {
      type: onOff,
      help: "Keep areas' own values out of every output and message, and suppress counts of records and rates' numerators under 16",
      changesProblem: 'no',
    },
    reveal: {
      type: list(column),
      help: 'This column is not confidential, so its values may be shown for each area',
      changesProblem: 'no',
    },
    report: {
      type: onOff,
      default: true,
      help: 'Write `report.html` and `map.svg`',
      changesProblem: 'no',
      needsFiles: true,
    },
  },
} satisfies Group;
