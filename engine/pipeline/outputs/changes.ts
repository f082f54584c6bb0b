import { writeCsv } from '../../io/index.js';
import type { Output } from './output.js';

export const changes: Output = {
  files: ['changes.csv', 'crosswalk.csv'],
  isAsked: (job) => job.previous !== undefined || job.updates,
  write: async ({ update }) =>
    update ? [update.changes, update.crosswalk].map(({ header, rows }) => writeCsv(header, rows)) : [],
};
