import { expect, test as anyTest } from 'vitest';
import { STATE_BY_JOB, STORED } from '../../support/stored-stacks.js';
import { cloudJob, workspace } from './jobs.js';
import { gridTable } from './maps.js';
import { stack, updatesRelease2 } from './stack.js';
import { until } from './until.js';

const storedLatest = (job: string) => JSON.parse(STORED.results[`results/${job}/latest.json`]);

export function upgradeTests() {
  const test = anyTest.skipIf(!updatesRelease2);

  test("release 2's stack was updated in place, and the jobs and results of both releases serve", async () => {
    const { MaxpConfig, ...named } = stack.outputsBefore!;
    expect(stack.outputs).toMatchObject(named);
    expect(stack.scratch.name).toBe(JSON.parse(MaxpConfig).scratchBucket);

    const { maxp, read, submitted } = workspace();
    const statuses: { job: string; state: string }[] = JSON.parse((await maxp('status', '--json')).stdout);
    expect(Object.fromEntries(statuses.map(({ job, state }) => [job, state]))).toMatchObject(STATE_BY_JOB);
    for (const [job, state] of Object.entries(STATE_BY_JOB))
      expect(await submitted(job), job).toMatchObject({ earlier: state === 'solved' ? 'solved' : 'refused' });

    for (const job of ['kept', 'yearly', 'rates']) {
      expect(await maxp('download', job, '--out', job)).toMatchObject({ code: 0 });
      const { folder } = storedLatest(job);
      for (const [key, text] of Object.entries(STORED.results))
        if (key.startsWith(folder)) expect(read(`${job}/${key.slice(folder.length)}`), key).toBe(text);
    }

    for (const job of ['kept', 'yearly'].map(cloudJob)) {
      const latest = storedLatest(job.name);
      const spec = { ...JSON.parse(STORED.input[`jobs/${job.name}/job.json`]), hashes: undefined };
      await job.upload({ 't.csv': gridTable(5, 2), 'job.json': spec });
      await until(async () => (await job.latest()).run !== latest.run);
      expect(JSON.parse((await job.latestText('summary.json'))!)).toMatchObject({
        cloud: { previousRun: latest.run },
        changes: { previousP: latest.p },
      });
    }
    // Its records were summed by release 2's submit.
    expect(await submitted('rates', { rerun: true })).toMatchObject({ status: 'SUCCEEDED' });
    expect((await cloudJob('rates').latest()).p).toBe(storedLatest('rates').p);
  });
}
