// What earlier releases stored, and what a message's words must not change.
import { fakeStack } from './fake-stack.js';
import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { afterEach, expect, test, vi } from 'vitest';
import { readStatus } from '../../apps/cli/cloud/job-status.js';
import * as rendering from '../../engine/messages/render.js';
import { handler as claim } from '../../functions/claim.js';
import { handler as schedule } from '../../functions/schedule.js';
import { fingerprinter } from '../../functions/shared/vintage.js';
import { type Snapshot, snapshotFolder } from '../../functions/cloud/folder.js';
import { STATE_BY_JOB, STORED } from '../support/stored-stacks.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function storedStack(maxEffort: string) {
  const stack = fakeStack({ maxEffort });
  await stack.input.upload('', STORED.input);
  await stack.results.upload('', STORED.results);
  // The uploads have settled.
  vi.setSystemTime(Date.now() + 60_000);
  return stack;
}

test('the jobs of releases 1 and 2 stand as they did, and none runs again', async () => {
  const stack = await storedStack('normal');
  for (const [job, state] of Object.entries(STATE_BY_JOB)) {
    expect(await readStatus(stack as never, job)).toMatchObject({ job, state });
    const call = { input: { job }, retries: 0, execution: 'new', started: new Date().toISOString() };
    expect(await claim(call), job).toMatchObject({
      next: 'skip',
      reason: state === 'solved' ? state : 'refused',
    });
  }
  expect(await schedule()).toEqual({ started: [], unchecked: [] });
  expect(stack.stepFunctions.calls).toBe(0);
});

test('a job that release 2 refused for a cap runs once the cap is raised', async () => {
  await storedStack('thorough');
  expect(await schedule()).toEqual({ started: ['greedy'], unchecked: [] });
});

const census = { dataset: 'acs/acs5', year: 2021, variables: ['B01003_001E'], geography: 'state' };

async function fingerprintOf(job: object, settings = {}) {
  const { input, config } = fakeStack(settings);
  await input.upload('jobs/j/', { 'job.json': job, m: '' });
  return fingerprinter()((await snapshotFolder(input, 'j', config)) as Snapshot);
}

test.each([{ map: '../m' }, { map: 'm', census }])(
  'rewording the refusal of %j keeps its fingerprint',
  async (job) => {
    const before = await fingerprintOf(job);
    vi.spyOn(rendering, 'render').mockReturnValue('Other words.');
    const after = await fingerprintOf(job);
    expect((after.refusal ?? after.obstacle)!.message).toBe('Other words.');
    expect(after.fingerprint).toBe(before.fingerprint);
  },
);

test('each reason why a secret cannot be read has its own remedy and fingerprint', async () => {
  const cases = [
    ['ResourceNotFoundException', "Secrets Manager can't find the specified secret.", /Create it/],
    ['AccessDeniedException', 'Access to KMS is not allowed', /KMS is not allowed.*key's policy/],
    ['DecryptionFailure', 'The key is disabled', /Enable the KMS key/],
    ['InvalidRequestException', 'It was marked for deletion.', /restore it/],
  ] as const;
  const fingerprints = new Set();
  for (const [name, message, remedy] of cases) {
    vi.spyOn(SecretsManagerClient.prototype, 'send').mockRejectedValue(
      Object.assign(new Error(message), { name }),
    );
    const { obstacle, fingerprint } = await fingerprintOf({ map: 'm', census }, { censusKeySecret: 'key' });
    expect(obstacle).toMatchObject({ final: false, message: expect.stringMatching(remedy) });
    expect(obstacle!.message.includes('Create it')).toBe(name === 'ResourceNotFoundException');
    fingerprints.add(fingerprint);
  }
  expect(fingerprints.size).toBe(cases.length);
});
