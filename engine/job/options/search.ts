import { EFFORTS } from '../../solver/solve/types.js';
import type { Group } from '../option.js';
import { amount, choice, count, number } from '../values.js';

const drawn = { otherwise: 'Drawn', changesProblem: 'no' } as const;

export const SEARCH = {
  title: 'Search',
  introduction:
    'See [method](method.md). The same job and seed give the same assignments on any number of threads.',
  options: {
    method: {
      type: choice('fast', 'paper'),
      default: 'fast',
      help: '`paper` is the published algorithm and nothing more',
      changesProblem: 'no',
    },
    effort: {
      type: choice(...EFFORTS),
      default: 'normal',
      help: 'Work budget',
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
      help: 'Tasks that improve it in each round, up to 1,000',
      otherwise: 'By effort',
      changesProblem: 'no',
    },
    seed: {
      type: number({ whole: true }),
      default: 1,
      help: 'Seed of every random choice',
      changesProblem: 'no',
      sweep: true,
    },
    tabuLength: { type: count(), help: 'Moves for which a reversal is forbidden', ...drawn },
    maxImproving: { type: count(), help: 'Stop the tabu search after this many new bests', ...drawn },
    maxNonImproving: {
      type: count(),
      help: 'End a tabu stage after this many moves with no new best',
      ...drawn,
    },
    minImprovement: { type: amount, help: 'End it when ten new bests gain less than this share', ...drawn },
  },
} satisfies Group;
