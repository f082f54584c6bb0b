import type { Group } from '../option.js';
import { file, onOff, share } from '../values.js';

export const UPDATES = {
  title: 'Updates',
  options: {
    previous: {
      type: file,
      help: 'Update earlier assignments, and keep their region ids',
      changesProblem: 'no',
    },
    idMap: {
      type: file,
      help: '`old,new` ids of areas that were renumbered',
      changesProblem: 'model',
      readBy: ['tables'],
    },
    stability: {
      type: share,
      placeholder: 'S',
      default: 0.5,
      help: 'From 0 (search afresh) to 1 (move only what must move)',
      changesProblem: 'no',
      sweep: true,
    },
    updates: {
      type: onOff,
      help: 'In the cloud: update the latest result when the data changes',
      changesProblem: 'no',
      needsFiles: true,
      flag: false,
    },
  },
} satisfies Group;
