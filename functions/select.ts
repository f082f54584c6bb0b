import { select } from '../engine/pipeline/search/index.js';
import { stateFor } from './shared/run-state.js';
import { stepHandler } from './shared/step.js';

export const handler = stepHandler('select', async (store, { round }) =>
  stateFor(await select(store, round)),
);
