import { improve } from '../engine/pipeline/search/index.js';
import { taskHandler } from './shared/step.js';

export const handler = taskHandler('improve', (store, { round, task }) => improve(store, round, task));
