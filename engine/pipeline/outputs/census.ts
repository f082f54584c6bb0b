import type { Output } from './output.js';

export const census: Output = {
  files: ['census.json'],
  isAsked: (job) => job.census !== undefined,
  write: async ({ censusTable }) => [censusTable],
};
