import { initialize } from '../engine/pipeline/search/index.js';
import { taskHandler } from './shared/step.js';

export const handler = taskHandler('initialize', (store, { task }) => initialize(store, task));
