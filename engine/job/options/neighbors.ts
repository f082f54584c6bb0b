import type { Group } from '../option.js';
import { amount, choice, wordOrFile } from '../values.js';

export const NEIGHBORS = {
  title: 'Neighbours',
  options: {
    neighbors: {
      type: wordOrFile('rook', 'queen'),
      default: 'rook',
      help: 'Shared borders, also shared corners, or a GAL or GWT file',
      changesProblem: 'model',
      readBy: ['map', 'neighbors'],
    },
    snap: {
      type: amount,
      placeholder: 'D',
      help: 'Close gaps between polygons up to D metres; map units if the CRS is unknown',
      changesProblem: 'model',
      readBy: ['neighbors'],
    },
    islands: {
      type: choice('nearest', 'link', 'separate', 'error'),
      default: 'nearest',
      help: 'Pieces too small for a region: link to the nearest area, also across `--within`, leave out, or refuse',
      changesProblem: 'model',
    },
  },
} satisfies Group;
