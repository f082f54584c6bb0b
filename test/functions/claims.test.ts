import { describe, expect, test } from 'vitest';
import { type Claim, takeClaim as take } from '../../functions/cloud/claims.js';
import { type Snapshot, snapshotFolder } from '../../functions/cloud/folder.js';
import { type Latest, promote, readLatest } from '../../functions/cloud/latest.js';
import { CAPS, memoryBucket, s3Error } from './memory-s3.js';

const claimBy = (execution: string): Claim => ({
  formatVersion: 1,
  job: 'j',
  run: `run-${execution}`,
  inputs: 'f',
  fingerprint: 'f',
  execution,
  claimed: '',
});
/** Undefined if the claim was taken. */
async function takeClaim(...args: Parameters<typeof take>) {
  const taken = await take(...args);
  return 'reason' in taken ? taken : undefined;
}
const running = (...executions: string[]) => ({
  isRunning: async ({ execution }: { execution: string }) => executions.includes(execution),
});

describe('a claim', () => {
  async function claimedByOld(files = {}) {
    const results = memoryBucket();
    await takeClaim(results, claimBy('old'), running());
    await results.upload('results/j/', files);
    return results;
  }

  test.each([
    ['that is new', async () => memoryBucket()],
    ['whose execution ended with no outcome', claimedByOld],
  ])('%s goes to one of many racers', async (_, open) => {
    const results = await open();
    const racers = ['a', 'b', 'c', 'd'];
    const skips = await Promise.all(
      racers.map((name) => takeClaim(results, claimBy(name), running(...racers))),
    );
    const winner = racers[skips.indexOf(undefined)];
    expect(skips.filter(Boolean)).toEqual(
      Array(3).fill({ reason: 'running', run: `run-${winner}`, execution: winner }),
    );
  });

  test('is kept by a retry of the step that took it', async () => {
    expect(await takeClaim(await claimedByOld(), claimBy('old'), running('old'))).toBeUndefined();
  });

  test.each([
    ['a result', { 'latest.json': { run: 'run-old', fingerprint: 'f' } }, 'solved'],
    ['bad input', { 'run-old/error.json': { final: true } }, 'refused'],
    ['an outage', { 'run-old/error.json': { final: false } }, undefined],
    [
      'a result that other inputs have since replaced',
      { 'latest.json': { run: 'x', fingerprint: 'g' } },
      undefined,
    ],
  ])('after %s stands only if that is an outcome, and never against a rerun', async (_, files, reason) => {
    expect((await takeClaim(await claimedByOld(files), claimBy('new'), running()))?.reason).toBe(reason);
    expect(
      await takeClaim(await claimedByOld(files), claimBy('new'), { ...running(), rerun: true }),
    ).toBeUndefined();
  });

  test('counts the tries that failed in a row, afresh after a result, a rerun or a change of settings', async () => {
    const results = await claimedByOld();
    const triesOf = async (name: string, setup?: string, rerun?: boolean) =>
      ((await take(results, { ...claimBy(name), setup }, { ...running(), rerun })) as Claim).tries;
    expect([await triesOf('a'), await triesOf('a'), await triesOf('b')]).toEqual([2, 2, 3]);
    await results.upload('results/j/', { 'run-b/summary.json': {} });
    expect([await triesOf('c'), await triesOf('d'), await triesOf('e', 'other')]).toEqual([1, 2, 1]);
    expect([await triesOf('f', 'other'), await triesOf('g', 'other', true)]).toEqual([2, 1]);
  });

  test.each([
    [{ untilChanged: true }, undefined],
    [{ cancelled: true }, 'refused'],
  ])('that failed with %j stands, and under other settings is %s', async (failure, reason) => {
    const results = await claimedByOld({ 'run-old/error.json': { final: true, ...failure } });
    expect((await takeClaim(results, claimBy('new'), running()))?.reason).toBe('refused');
    expect((await takeClaim(results, { ...claimBy('new'), setup: 'other' }, running()))?.reason).toBe(reason);
  });

  test('remembers a run that a rerun took it from, so that both can be cancelled', async () => {
    const claim = await take(await claimedByOld(), claimBy('new'), { ...running('old'), rerun: true });
    expect(claim).toMatchObject({ displaced: [{ run: 'run-old', execution: 'old' }] });
  });

  test('is written again after a 409, and other refusals are not hidden', async () => {
    const results = memoryBucket();
    results.beforeWrites.push(() => Promise.reject(s3Error('ConditionalRequestConflict', 409)));
    expect(await takeClaim(results, claimBy('a'), running())).toBeUndefined();
    expect((await results.getJson<Claim>('claims/j/f.json'))?.value.execution).toBe('a');
    results.beforeWrites.push(() => Promise.reject(s3Error('AccessDenied', 403)));
    await expect(takeClaim(results, claimBy('b'), running())).rejects.toMatchObject({ name: 'AccessDenied' });
  });
});

describe('latest.json', () => {
  function setUp() {
    const buckets = { input: memoryBucket(), results: memoryBucket(), scratch: memoryBucket() };
    let clock = 0;
    async function claim(run: string, map: string) {
      await buckets.input.upload('jobs/j/', { 'job.json': { map: 'm.json' }, 'm.json': map });
      const { inputs, files } = (await snapshotFolder(buckets.input, 'j', CAPS)) as Snapshot;
      const claimed = String(clock++);
      return () => promote(buckets, CAPS, { job: 'j', run, inputs, files, claimed } as Latest);
    }
    return {
      claim,
      latest: async () => (await readLatest(buckets.results, 'j'))?.run,
      beforeWrites: buckets.results.beforeWrites,
    };
  }

  test('is not written by a run whose inputs have changed, but is if they were only uploaded again', async () => {
    const { claim, latest } = setUp();
    const finishFirst = await claim('first', 'A');
    await claim('second', 'B');
    expect(await finishFirst()).toBe(false);
    expect(await latest()).toBeUndefined();
    await claim('third', 'A');
    expect(await finishFirst()).toBe(true);
  });

  test('keeps the later of two runs of the same files, and publishing twice is safe', async () => {
    const { claim, latest } = setUp();
    const [finishOlder, finishNewer] = [await claim('older', 'A'), await claim('newer', 'A')];
    expect([await finishNewer(), await finishOlder(), await finishNewer()]).toEqual([true, false, true]);
    expect(await latest()).toBe('newer');
  });

  test("keeps a newer run that publishes between an older one's check and its write", async () => {
    const { claim, latest, beforeWrites } = setUp();
    await (
      await claim('first', 'A')
    )();
    const finishOlder = await claim('older', 'B');
    beforeWrites.push(async () => (await claim('newer', 'C'))());
    expect(await finishOlder()).toBe(false);
    expect(await latest()).toBe('newer');
  });
});
