import { EFFORTS } from '../../solver/solve/types.js';
import type { Group } from '../option.js';
import { amount, choice, count, number } from '../values.js';

export const SEARCH = {
  title: 'Search',
  options: {
    effort: {
      type: choice(...EFFORTS),
      default: 'normal',
      help: 'How hard to search',
      changesProblem: 'no',
    },
    seed: {
      type: number({ whole: true }),
      default: 1,
      help: 'Seed of every random choice',
      changesProblem: 'no',
      sweep: true,
    },
  },
} satisfies Group;

const drawn = { otherwise: 'Random', changesProblem: 'no' } as const;

export const TUNING = {
  title: 'Search tuning',
  options: {
    method: {
      type: choice('fast', 'paper'),
      default: 'fast',
      help: '`paper` is the published algorithm and nothing more',
      changesProblem: 'no',
    },
    starts: {
      type: count(1000),
      default: 100,
      help: 'Tasks that grow a first partition, up to 1,000',
      changesProblem: 'no',
    },
    draws: {
      type: count(1000),
      help: 'Tasks that improve the partition in each round, up to 1,000',
      otherwise: 'By effort',
      changesProblem: 'no',
    },
    tabuLength: { type: count(), help: 'Moves for which the tabu search forbids a reversal', ...drawn },
    maxImproving: { type: count(), help: 'Stop the tabu search after this many new bests', ...drawn },
    maxNonImproving: {
      type: count(),
      help: 'End a stage of the tabu search after this many moves with no new best',
      ...drawn,
    },
    minImprovement: {
      type: amount,
      help: 'End such a stage when ten new bests gain less than this share',
      ...drawn,
    },
  },
} satisfies Group;
