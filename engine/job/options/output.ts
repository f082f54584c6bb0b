import { LAYER_FORMAT_NAMES } from '../../io/write/formats.js';
import type { Group } from '../option.js';
import { choice, column, list, number, onOff, pairs, text } from '../values.js';

export const OUTPUT = {
  title: 'Output',
  introduction: 'See [output](output.md).',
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
      help: "Where a region's sum of COL is under N, blank it and every figure made from it",
      changesProblem: 'no',
      readsNumbers: true,
    },
    public: {
      type: onOff,
      help: "Keep areas' own values out of every output and message",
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
