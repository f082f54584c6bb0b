export { InfeasibleError, InputError } from '../../engine/messages/errors.js';
export type { CustomConstraint } from '../../engine/model/custom-constraint.js';
export type { AreaArrays, AreaFeatures, Options, PointArrays, Regionalization } from './types.js';
export type { Progress } from '../../engine/pipeline/local/progress.js';
export { regionalize } from './regionalize.js';
