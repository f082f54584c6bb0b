import { CRITERION_NAMES } from '../../solver/criteria/index.js';
import type { Group } from '../option.js';
import { amount, choice, column, list, namedPairs, onOff, pairs } from '../values.js';

export const OBJECTIVE = {
  title: 'Objective',
  options: {
    attrs: {
      type: list(column, { commas: true }),
      placeholder: 'A,B,C',
      help: 'Columns that regions should be alike in',
      otherwise: '`--max-cv` estimates, else few cut links',
      changesProblem: 'model',
      readsNumbers: true,
    },
    weight: {
      type: pairs(amount),
      placeholder: 'COL=W',
      help: "An attribute's weight",
      otherwise: '1',
      changesProblem: 'model',
      readsNumbers: true,
      sweep: true,
    },
    weightBy: {
      type: column,
      help: 'Areas count by this column, usually people, in scaling, SSD and means',
      otherwise: 'all count alike',
      changesProblem: 'cells',
      readsNumbers: true,
    },
    scale: {
      type: choice('zscore', 'range', 'none'),
      default: 'zscore',
      help: 'How attributes are scaled',
      changesProblem: 'model',
    },
    pca: { type: onOff, help: 'Use the components that hold 95% of the variance', changesProblem: 'model' },
    compactness: {
      type: amount,
      placeholder: 'W',
      help: "Weight of the regions' shapes; 1 makes them fit to publish",
      otherwise: '0',
      changesProblem: 'model',
      sweep: true,
    },
    criterion: {
      type: namedPairs(CRITERION_NAMES, amount),
      placeholder: 'NAME=W',
      help: `Weight of a criterion: ${CRITERION_NAMES.map((name) => `\`${name}\``).join(', ')}`,
      otherwise: '`ssd=1`',
      changesProblem: 'model',
      sweep: true,
    },
  },
} satisfies Group;
