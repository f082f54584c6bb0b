// Every end-to-end test, on one deployment to the emulator that MAXP_EMULATOR names.
import { afterAll, beforeAll, describe } from 'vitest';
import { missingTool } from '../../infra/local/install.js';
import { commandTests } from './e2e/commands.js';
import { faultTests } from './e2e/faults.js';
import { peopleTests } from './e2e/people.js';
import { scheduleTests } from './e2e/schedule.js';
import { queueTest, spendingTests } from './e2e/spending.js';
import { startStack, stopStack } from './e2e/stack.js';
import { upgradeTests } from './e2e/upgrade.js';
import { uploadTests } from './e2e/uploads.js';

const missing = process.env.CI || process.env.MAXP_EMULATOR_URL ? undefined : missingTool();
if (missing) process.stderr.write(`Skipping the cloud tests: the emulators need ${missing}.\n`);

describe.skipIf(missing)(process.env.MAXP_EMULATOR || 'ministack', () => {
  beforeAll(startStack);
  afterAll(stopStack);

  describe.concurrent('with nothing scheduled', () => {
    commandTests();
    uploadTests();
    faultTests();
    spendingTests();
    peopleTests();
    upgradeTests();
  });
  describe('with every turn taken', queueTest);
  // A check of the schedule looks at every job, so these come last and in turn.
  describe('on schedule', scheduleTests);
});
