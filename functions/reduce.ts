import { reduce } from '../engine/pipeline/search/index.js';
import { stateFor } from './shared/run-state.js';
import { stepHandler } from './shared/step.js';

export const handler = stepHandler('reduce', async (store) => stateFor(await reduce(store)));
