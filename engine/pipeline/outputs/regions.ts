import { csvOfColumns, regionColumns } from './columns.js';
import type { Output } from './output.js';

export const regions: Output = {
  files: ['regions.csv'],
  isAsked: () => true,
  write: async ({ table }) => [csvOfColumns(regionColumns(table))],
};
