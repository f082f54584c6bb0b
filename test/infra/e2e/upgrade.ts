import { expect, test } from 'vitest';
import { cloudJob, workspace } from './jobs.js';
import { gridTable } from './maps.js';
import { STORED } from './release-1.js';
import { stack, updatesRelease1 } from './stack.js';
import { until } from './until.js';

export function upgradeTests() {
  test.skipIf(!updatesRelease1)(
    "release 1's stack was updated in place, and its jobs, claims and results serve",
    async () => {
      const { MaxpConfig, ...named } = stack.outputsBefore!;
      expect(stack.outputs).toMatchObject(named);
      expect(stack.scratch.name).toBe(JSON.parse(MaxpConfig).scratchBucket);

      const { maxp, read, status, submitted } = workspace();
      const latest = JSON.parse(STORED.results['results/kept/latest.json']);
      expect(await status('kept')).toMatchObject({ state: 'solved', run: latest.run });
      expect(await status('refused')).toMatchObject({
        state: 'failed',
        message: expect.stringContaining('../grid'),
      });
      expect(await maxp('download', 'kept', '--out', 'out')).toMatchObject({ code: 0 });
      expect(read('out/assignments.csv')).toBe(STORED.results[`${latest.folder}assignments.csv`]);
      expect(await submitted('kept')).toMatchObject({ earlier: 'solved', run: latest.run });
      expect(await submitted('refused')).toMatchObject({ earlier: 'refused' });

      const job = cloudJob('kept');
      const spec = { ...JSON.parse(STORED.input['jobs/kept/job.json']), hashes: undefined };
      await job.upload({ 't.csv': gridTable(5, 1), 'job.json': spec });
      await until(async () => (await job.latest()).run !== latest.run);
      expect(JSON.parse((await job.latestText('summary.json'))!)).toMatchObject({
        cloud: { previousRun: latest.run },
        changes: { previousP: latest.p },
      });
    },
  );
}
