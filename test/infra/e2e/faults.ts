import { StopExecutionCommand } from '@aws-sdk/client-sfn';
import { expect, test as anyTest } from 'vitest';
import { cloudJob, failed, hold, solveLocally, workspace } from './jobs.js';
import { gridTable, smallJob } from './maps.js';
import { canDirect, enforcesIam, isThorough, stack } from './stack.js';
import { until } from './until.js';

export function faultTests() {
  const test = anyTest.skipIf(!canDirect);

  test('a task that dies once is retried, with the same answer', async () => {
    const job = cloudJob('dies-once');
    const files = smallJob();
    for (const step of ['initialize', 'reduce', 'publish']) hold(job.name, step).release('die');
    await job.upload(files);
    expect(failed(await job.settled())).toEqual([]);
    expect(stack.director.callsOf(job.name, 'initialize')).toHaveLength(files['job.json'].starts + 1);
    const reduces = stack.director.calls.filter(
      ({ step, event }) => step === 'reduce' && event.job === job.name,
    );
    expect(reduces.map(({ retries }) => retries)).toEqual([0, 1]);
    expect(await job.latestText('assignments.csv')).toBe(await solveLocally(files));
    expect(JSON.parse((await job.latestText('summary.json'))!).lostTasks).toBe(0);
  });

  test('a task that always runs out of memory is survived, and reported with its cause', async () => {
    const job = cloudJob('always-dies');
    stack.director.on(({ step, event }) =>
      event.job === job.name && step === 'initialize' && event.task === 1 ? 'run out of memory' : undefined,
    );
    await job.upload(smallJob({ starts: 4 }));
    expect(failed(await job.settled())).toEqual([]);
    const { lostTasks, warnings } = JSON.parse((await job.latestText('summary.json'))!);
    expect(lostTasks).toBe(1);
    expect(warnings).toContainEqual(expect.stringMatching(/task/));
    expect(stack.director.callsOf(job.name, 'initialize').filter(({ task }) => task === 1)).toHaveLength(3);
    const { maxp } = workspace();
    const advice = 'ran out of memory. Deploy the stack with a higher taskMemory.';
    expect((await maxp('download', job.name, '--out', 'out')).stderr).toContain(`1 search task ${advice}`);
    // LocalStack ignores the log group that a function names.
    if (!enforcesIam) return;
    const { stdout } = await maxp('logs', job.name);
    expect(stdout).toMatch(
      /initialize 0\.2 +Started\n(.*\n)*.*initialize 0\.2 +Finished in [\d.]+ s, \d+ MB/,
    );
    expect(stdout).toMatch(/ERROR lost 0\.1 +The task ran out of memory.*signal: killed/);
  });

  test('a round of tasks that time out fails the run for good, and names the setting', async () => {
    const job = cloudJob('slow');
    stack.director.on(({ step, event }) =>
      event.job === job.name && step === 'initialize' ? 'time out' : undefined,
    );
    await job.upload(smallJob({ starts: 3 }));
    expect(failed(await job.settled())).toEqual([
      { error: 'RunFailed', cause: expect.stringMatching(/3 search tasks ran out of time.*taskMemory/) },
    ]);
    expect(await workspace().submitted(job.name)).toMatchObject({ earlier: 'refused' });
    // MiniStack gives Retry one name for every error that a handler throws.
    if (!enforcesIam) expect(stack.director.callsOf(job.name, 'initialize')).toHaveLength(3);
  });

  test('a claim that crashes leaves error.json, which status shows until the job has run', async () => {
    const job = cloudJob('unclaimed');
    let down = true;
    stack.director.on(({ step, event }) =>
      down && step === 'claim' && JSON.stringify(event).includes('unclaimed/job.json') ? 'die' : undefined,
    );
    await job.uploadInTurn(smallJob());
    const { status, submitted } = workspace();
    const { state, run, message } = await status(job.name);
    expect([state, message]).toEqual(['failed', expect.stringContaining('failed on every attempt')]);
    expect(await job.json(`${run}/error.json`)).toMatchObject({ exitCode: 1, final: false });

    down = false;
    await submitted(job.name);
    expect(await status(job.name)).toMatchObject({ state: 'solved' });
  });

  // The schedule's tests create the secret, later.
  test('a secret that does not exist is named in error.json and by status', async () => {
    const job = cloudJob('no-secret');
    const census = { dataset: 'acs/acs5', year: 2021, variables: ['B01003_001E'], geography: 'tract' };
    await job.uploadInTurn(smallJob({ census }));
    const { maxp, status } = workspace();
    expect(await status(job.name)).toMatchObject({
      state: 'failed',
      message: expect.stringMatching(/secret maxp\/census-key cannot be read.*censusKeySecret/),
    });
    await maxp('delete', job.name, '--yes');
  });

  anyTest.skipIf(!isThorough)(
    'a step that always dies fails the run, and the same inputs can run again',
    async () => {
      const job = cloudJob('outage');
      let down = true;
      stack.director.on(({ step, event }) =>
        down && event.job === job.name && step === 'prepare' ? 'die' : undefined,
      );
      await job.uploadInTurn(smallJob());
      expect(failed(await job.settled())).toHaveLength(1);
      expect(await job.json(`${(await job.runs())[0]}/error.json`)).toMatchObject({
        exitCode: 1,
        final: false,
      });

      down = false;
      await job.start();
      await job.settled();
      expect((await job.latest()).run).toBe((await job.runs())[1]);
    },
  );

  test("an aborted run's claim is taken over", async () => {
    const job = cloudJob('aborted');
    const held = hold(job.name, 'reduce');
    await job.upload(smallJob());
    const { event } = await held.reached;
    await job.settled(1);
    const status = () => workspace().status(job.name);
    expect(await status()).toMatchObject({
      state: 'running',
      run: event.run,
      message: 'Growing regions, in 2 tasks.',
    });

    const running = (await job.executions()).find(({ status }) => status === 'RUNNING')!;
    await stack.sfn.send(new StopExecutionCommand({ executionArn: running.executionArn }));
    // As on AWS, the function in flight runs to its end.
    held.release();
    await job.settled();
    expect(await status()).toMatchObject({ state: 'stopped', run: event.run });

    await job.start();
    await job.settled();
    expect((await job.latest()).run).not.toBe(event.run);
    expect(await job.runs()).toEqual([(await job.latest()).run]);
  });

  anyTest.skipIf(!isThorough)(
    'an older run reads the versions that it claimed, and ending late does not replace a newer one',
    async () => {
      const job = cloudJob('late');
      const held = hold(job.name, 'prepare');
      const files = { ...smallJob({ table: 't.csv' }), 't.csv': gridTable(7) };
      await job.upload(files);
      const { event: older } = await held.reached;
      await job.upload({ 't.csv': gridTable(7, 1) });
      const newer = await until(job.latest);
      expect(newer.run).not.toBe(older.run);

      held.release();
      expect(failed(await job.settled())).toEqual([]);
      expect(await job.latest()).toEqual(newer);
      expect(await job.text(`${older.run}/assignments.csv`)).toBe(await solveLocally(files));
      expect(await job.text(`${older.run}/assignments.csv`)).not.toBe(
        await job.latestText('assignments.csv'),
      );
    },
  );
}
