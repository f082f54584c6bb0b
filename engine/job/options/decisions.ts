import type { Group } from '../option.js';
import { column, columnOrFile, file } from '../values.js';

export const DECISIONS = {
  title: 'Decisions',
  options: {
    nest: {
      type: columnOrFile,
      placeholder: 'COL|FILE',
      help: 'Regions nest in these larger units, or in the regions of an `assignments.csv`: large ones are split, and small ones grouped whole',
      changesProblem: 'cells',
    },
    lock: {
      type: column,
      help: 'Areas that share a value are exactly one region, named by it; empty cells are free',
      changesProblem: 'cells',
      readBy: ['tables'],
    },
    together: {
      type: column,
      help: 'Areas that share a value are in one region; empty cells are free',
      changesProblem: 'cells',
      readBy: ['tables'],
    },
    apart: {
      type: column,
      help: 'Areas that share a value are in different regions; empty cells are free',
      changesProblem: 'cells',
      readBy: ['tables'],
    },
    links: {
      type: file,
      help: 'A table `from,to,linked` that adds (1) or cuts (0) links between neighbours, or lines that cut those they cross',
      changesProblem: 'model',
    },
  },
} satisfies Group;
