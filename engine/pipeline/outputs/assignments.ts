import { assignmentColumns, csvOfColumns } from './columns.js';
import type { Output } from './output.js';

export const assignments: Output = {
  files: ['assignments.csv'],
  isAsked: () => true,
  write: async ({ table }) => [csvOfColumns(assignmentColumns(table))],
};
