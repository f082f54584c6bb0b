// These steer the command and have no bearing on the result. A job file may hold them, but a Job leaves them out.
import type { Group } from '../option.js';
import { count, file, onOff } from '../values.js';

export const COMMAND = {
  title: 'Running',
  options: {
    // Each command declares its own --out, as the meaning differs.
    out: { type: file, help: 'Folder for the results', changesProblem: 'no', flag: false },
    threads: {
      type: count(1024),
      help: 'Most threads to use; a short search starts none',
      otherwise: 'All cores',
      changesProblem: 'no',
    },
    quiet: { type: onOff, help: 'Print only warnings and errors', changesProblem: 'no' },
    json: {
      type: onOff,
      help: 'Print the result as JSON; for `run`, that is the summary',
      changesProblem: 'no',
    },
  },
} satisfies Group;
