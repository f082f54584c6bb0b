export { judge } from './checks/judge.js';
export { buildModel } from './build.js';
export type { CustomConstraint } from './custom-constraint.js';
export { exclusions } from './read/exclude.js';
export { explainFailure } from './checks/explain.js';
export type { Fault, FigureTable } from './figures/table.js';
export { tabulate } from './figures/tabulate.js';
export { Columns } from './columns/columns.js';
export type { Judgement, Model, ModelInput } from './types.js';
