import type { Group } from '../option.js';
import { choice, column, count, file, number, oneOrMore, pairs, share } from '../values.js';

export const CONSTRAINTS = {
  title: 'Constraints',
  options: {
    min: {
      type: pairs(number()),
      placeholder: 'STAT=V',
      help: "Inclusive floor on a column's sum, or on `mean()`, `ratio()`, `min()`, `max()`, `range()` or `expected()`",
      changesProblem: 'model',
      readsNumbers: true,
      sweep: true,
    },
    max: {
      type: pairs(number()),
      placeholder: 'STAT=V',
      help: 'Inclusive ceiling, likewise, or on `distance()` or a margin of error, `moe(SURVEY)`',
      changesProblem: 'model',
      readsNumbers: true,
      sweep: true,
    },
    minAreas: { type: count(), help: 'Fewest areas in a region', changesProblem: 'model', sweep: true },
    maxAreas: { type: count(), help: 'Most areas in a region', changesProblem: 'model', sweep: true },
    maxCv: {
      type: pairs(number({ above: 0 })),
      placeholder: 'SURVEY=V',
      help: 'Largest coefficient of variation of `EST:MOE`, `proportion(E:M,E:M)`, `ratio(E:M,E:M)` or `adjusted()`',
      changesProblem: 'model',
      readsNumbers: true,
      sweep: true,
    },
    errors: {
      type: choice('moe90', 'se'),
      default: 'moe90',
      help: 'Error columns hold 90% margins, or standard errors',
      changesProblem: 'model',
    },
    zeroMoe: {
      type: choice('all', 'largest'),
      default: 'all',
      help: 'Which margins of zero estimates count',
      changesProblem: 'model',
    },
    cvExemptBelow: {
      type: share,
      placeholder: 'P',
      default: 0,
      help: 'Exempt proportions below this from their CV limit',
      changesProblem: 'model',
      sweep: true,
    },
    within: {
      type: oneOrMore(column),
      help: 'No region crosses a change in this column',
      changesProblem: 'model',
    },
    equal: {
      type: pairs(share),
      placeholder: 'COL=SHARE',
      help: 'With `--max-regions`, `--target` or `--centers`: each region is within this share of the mean',
      changesProblem: 'value',
      readsNumbers: true,
      sweep: true,
    },
    target: {
      type: pairs(number({ above: 0 })),
      placeholder: 'COL=V',
      help: 'Regions of about this size: as many as the total over V, rounded',
      changesProblem: 'cells',
      readsNumbers: true,
      sweep: true,
    },
    centers: {
      type: file,
      help: 'Points, such as offices. Each region holds exactly one, and takes its name',
      changesProblem: 'model',
    },
    maxRegions: {
      type: count(),
      help: 'Make exactly this many regions; if fewer are found, those, with a warning',
      changesProblem: 'model',
      sweep: true,
    },
  },
} satisfies Group;
