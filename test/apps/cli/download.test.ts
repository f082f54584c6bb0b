import { expect, onTestFinished, test, vi } from 'vitest';
import type { Cloud } from '../../../apps/cli/cloud/connection.js';
import { downloadRun } from '../../../apps/cli/cloud/download.js';
import { Terminal } from '../../../apps/cli/terminal.js';
import stored from '../../fixtures/format-1/result/summary.json' with { type: 'json' };
import { workspace } from './command.js';

test.each([
  ['is given', { dataset: 'acs/acs5', year: 2022, labels: {}, areasWithoutRow: 0 }, 1],
  ['is not given', undefined, 0],
])("the Census Bureau's notice %s with a result whose census is %j", async (_, census, notices) => {
  const value = { ...stored, census, cloud: { tasks: 1, estimatedCostUsd: 0 } };
  const results = { getJson: async () => ({ value }), get: async () => Buffer.from('content') };
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => void vi.restoreAllMocks());

  const cloud = { results } as unknown as Cloud;
  await downloadRun(cloud, { job: 'j', run: 'r' }, workspace().path('out'), new Terminal({}));
  expect(stderr.mock.calls.filter(([text]) => String(text).includes('not endorsed'))).toHaveLength(notices);
});
