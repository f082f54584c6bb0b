// What keeps a stack from running up a bill.
import { expect, test as anyTest } from 'vitest';
import { jsonBytes } from '../../../functions/cloud/bucket.js';
import { readClaims } from '../../../functions/cloud/claims.js';
import { Executions } from '../../../functions/cloud/executions.js';
import { claimKey, storeFolder } from '../../../functions/cloud/layout.js';
import { cloudJob, failed, hold, workspace } from './jobs.js';
import { smallJob } from './maps.js';
import { canDirect, isThorough, MAX_RUNS, stack } from './stack.js';
import { until } from './until.js';

export function spendingTests() {
  const test = anyTest.skipIf(!canDirect);

  test('a job that keeps crashing is given up after three tries, with a notice, until --rerun', async () => {
    const job = cloudJob('hopeless');
    let down = true;
    // A timeout is not retried within a run, which keeps this quick.
    stack.director.on(({ step, event }) =>
      down && event.job === job.name && step === 'prepare' ? 'time out' : undefined,
    );
    const { maxp, status, submitted } = workspace(smallJob());
    await job.uploadInTurn(smallJob());
    expect(await job.json(`${(await job.runs())[0]}/error.json`)).toMatchObject({
      exitCode: 1,
      final: false,
    });
    const runs = [await submitted(job.name), await submitted(job.name), await submitted(job.name)];
    expect(runs.map(({ earlier }) => earlier)).toEqual([undefined, undefined, 'refused']);
    expect(await job.runs()).toHaveLength(3);
    expect((await status(job.name)).message).toMatch(/^Gave up after 3 tries.*ran out of time/s);
    expect(await stack.notice('hopeless was given up')).toContain(`${runs[1].run}/error.json`);

    down = false;
    expect(await submitted(job.name, { rerun: true })).toMatchObject({ status: 'SUCCEEDED' });
    expect(await maxp('download', job.name, '--out', 'out')).toMatchObject({ code: 0 });
  });

  anyTest.skipIf(!isThorough)(
    'a job whose third try was aborted is given up too, and runs no further step',
    async () => {
      const job = cloudJob('aborted-often');
      const held = hold(job.name, 'prepare');
      await job.upload(smallJob());
      await held.reached;
      await job.settled(1);
      const [claim] = await readClaims(stack.results, job.name);
      await stack.results.put(claimKey(job.name, claim.fingerprint), jsonBytes({ ...claim, tries: 3 }));
      await new Executions(stack.sfn).stop(claim.execution);
      held.release('skip');
      const { run } = await workspace().submitted(job.name);
      expect(await stack.notice('aborted-often was given up')).toContain(run);
      expect(await job.json(`${run}/error.json`)).toMatchObject({
        final: true,
        message: expect.stringContaining('aborted'),
      });
      expect(stack.director.callsOf(job.name, 'prepare')).toHaveLength(1);
    },
  );

  test('maxp cancel stops a run in its last step, and an upload of the same files does not start it', async () => {
    const job = cloudJob('cancelled');
    const held = hold(job.name, 'publish');
    await job.upload(smallJob());
    const { event } = await held.reached;
    const { maxp, status } = workspace();
    expect(JSON.parse((await maxp('cancel', job.name, '--json')).stdout).cancelled).toEqual([event.run]);
    expect(await status(job.name)).toMatchObject({ state: 'cancelled' });
    // As on AWS, the function in flight runs to its end.
    held.release();
    await job.upload(smallJob());
    expect((await job.settled()).filter(({ status }) => status !== 'SUCCEEDED')).toMatchObject([
      { status: 'ABORTED' },
    ]);
    expect(await status(job.name)).toMatchObject({
      state: 'cancelled',
      runs: [{ run: event.run, outcome: 'cancelled' }],
    });
    expect(await job.latest()).toBeNull();
  });

  anyTest.skipIf(!isThorough)('maxp cancel also stops a job that has not begun', async () => {
    const job = cloudJob('not-begun');
    const isOwn = (event: object) => JSON.stringify(event).includes('jobs/not-begun/');
    let open!: (order: 'run') => void;
    const gate = new Promise<'run'>((resolve) => (open = resolve));
    stack.director.on(({ event }) => (isOwn(event) || event.job === job.name ? gate : undefined));
    await job.upload(smallJob());
    const { maxp, status } = workspace();
    expect((await maxp('cancel', job.name)).stdout).toContain('Cancelled run');
    open('run');
    await job.settled();
    expect(await status(job.name)).toMatchObject({ state: 'cancelled', runs: [{ outcome: 'cancelled' }] });
  });

  test('failed attempts count towards maxCostUsd, which ends a run between rounds', async () => {
    const job = cloudJob('dear');
    const held = hold(job.name, 'initialize');
    await job.upload(smallJob());
    const { event } = await held.reached;
    // What three attempts would have left that each ran for 15 minutes: $0.062.
    const starts = [3, 2, 1].map((quarters) => Date.now() - quarters * 900_000);
    const folder = storeFolder({ job: job.name, run: event.run! });
    await stack.scratch.put(`${folder}attempts/0-${event.task}.json`, jsonBytes({ starts, waits: 0 }));
    held.release();
    expect(failed(await job.settled())).toEqual([
      {
        error: 'RunFailed',
        cause: expect.stringMatching(/ended after using about \$0\.06\d.*higher maxCostUsd/),
      },
    ]);
    expect(stack.director.callsOf(job.name, 'improve')).toEqual([]);
    expect(await workspace().submitted(job.name)).toMatchObject({ earlier: 'refused' });
  });

  anyTest.skipIf(!isThorough)('an uploaded plan that is over maxCostUsd runs no task', async () => {
    const job = cloudJob('too-dear');
    await job.upload(smallJob({ starts: 900 }));
    expect(failed(await job.settled())).toEqual([
      { error: 'RunFailed', cause: expect.stringMatching(/estimated to cost.*higher maxCostUsd/) },
    ]);
    expect(stack.director.callsOf(job.name, 'initialize')).toEqual([]);
  });
}

/** It takes every turn, so nothing else may run beside it. */
export function queueTest() {
  anyTest.skipIf(!canDirect)('past maxRuns, a run waits until another ends', async () => {
    const [first, second] = ['first-in-line', 'second-in-line'].map(cloudJob);
    const held = hold(first.name, 'prepare');
    await first.upload(smallJob());
    await held.reached;
    // One run stands in for all the others.
    const [{ execution }] = await readClaims(stack.results, first.name);
    for (let turn = 0; turn < MAX_RUNS; turn++)
      await stack.scratch.put(`turns/${turn}.json`, jsonBytes({ execution, checked: 0 }));

    await second.upload(smallJob());
    await until(async () => stack.director.callsOf(second.name, 'queue').length > 0);
    expect((await workspace().status(second.name)).message).toContain('Waiting for its turn');
    expect(stack.director.callsOf(second.name, 'prepare')).toEqual([]);
    held.release();
    expect(failed(await second.settled())).toEqual([]);
    expect((await second.latest()).p).toBe((await first.latest()).p);
  });
}
