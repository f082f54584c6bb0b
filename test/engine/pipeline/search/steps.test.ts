// What lets the steps run on threads and on Lambda: no order, no shared memory, and harmless repeats and losses.
import { beforeAll, describe, expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { USUAL_TILE } from '../../../../engine/solver/tiles/tiles.js';
import { beginSearch, planSearch, taskInputKeys } from '../../../../engine/pipeline/search/index.js';
import { batchOf } from '../../../../engine/solver/solve/draws.js';
import type { SearchOutcome, SearchSettings } from '../../../../engine/solver/solve/types.js';
import { MemoryStore, type Store } from '../../../../engine/pipeline/storage/store.js';
import { chain, forRandom, grid, range, sideBySide, total, withFloor } from '../../solver/search/samples.js';
import { endRound, runTask, search } from './schedule.js';

const small = withFloor(sideBySide([grid(8, 6), chain(9)]), 40, new Random('small'));
const tiled = withFloor(sideBySide([grid(40, USUAL_TILE.areas / 25), chain(9)]), 40, new Random('tiled'));

async function runInIsolation(store: Store, round: number, task: number): Promise<void> {
  const allowed = await taskInputKeys(store, round, task);
  const get = (key: string) => {
    expect(allowed).toContain(key);
    return store.get(key);
  };
  await runTask({ get, put: (key, bytes) => store.put(key, bytes) }, round, task);
}

const twice =
  <Args extends unknown[], Result>(step: (...args: Args) => Promise<Result>) =>
  async (...args: Args) => {
    const first = await step(...args);
    expect(await step(...args)).toEqual(first);
    return first;
  };

/** Answers the earlier of two close requests later, as S3 may. */
function unordered(store: Store): Store {
  let requests = 0;
  async function get(key: string) {
    await new Promise((resolve) => setTimeout(resolve, 4 - (requests++ % 5)));
    return store.get(key);
  }
  return { get, put: (key, bytes) => store.put(key, bytes) };
}

describe.each<[string, Partial<SearchSettings>]>([
  ['fast', { draws: 3 }],
  ['paper', { method: 'paper', draws: 3 }],
])('the %s method', (_, settings) => {
  let plain: SearchOutcome;
  beforeAll(async () => void (plain = await search(small, settings)));

  test('the order of tasks does not matter', async () => {
    expect(await search(small, settings, { order: (tasks) => tasks.reverse() })).toEqual(plain);
  });

  test('running each step twice changes nothing', async () => {
    expect(await search(small, settings, { run: twice(runTask), end: twice(endRound) })).toEqual(plain);
  });

  test('a task reads only the keys that it declares', async () => {
    expect(await search(small, settings, { run: runInIsolation })).toEqual(plain);
  });

  test('another seed searches differently', async () => {
    expect((await search(small, { ...settings, seed: 2 })).history).not.toEqual(plain.history);
  });

  test('a lost task in every round is counted, and the result stays feasible', async () => {
    const outcome = await search(small, settings, { order: (tasks) => tasks.slice(1) });
    expect(outcome).toMatchObject({ feasible: true, lostTasks: outcome.history.length });
  });

  test('ties go the same way in whatever order results are read', async () => {
    const allTied = { ...small, terms: [] };
    const end = (store: Store, round: number) => endRound(unordered(store), round);
    expect(await search(allTied, settings, { end })).toEqual(await search(allTied, settings));
  });
});

test('on tiles too, tasks need no order and read only what they declare', async () => {
  const plain = await search(tiled);
  expect(plain.feasible).toBe(true);
  expect(plain.history.every(({ tiles }) => tiles > 1)).toBe(true);
  expect(await search(tiled, {}, { order: (tasks) => tasks.reverse(), run: runInIsolation })).toEqual(plain);
});

test('a tile whose only start is lost is started again, and one whose only draw is lost stays as it was', async () => {
  const outcome = await search(tiled, { starts: 2, draws: 1 }, { order: () => [] });
  expect(outcome.feasible).toBe(true);
  expect(outcome.lostTasks).toBe(total(outcome.history.map(({ tasks }) => tasks)));
  expect(outcome.p).toBe(outcome.history[0].p);
});

test('many lost tasks fail the run', async () => {
  const lossy = search(small, { starts: 20 }, { order: (tasks) => tasks.slice(10) });
  await expect(lossy).rejects.toThrow('10 of the 20 tasks of round 0');
});

test('every draw of every tile goes to one task, and the loads differ by at most one', () => {
  forRandom(100, (random) => {
    const tasks = 1 + random.below(12);
    const drawsByTile = range(1 + random.below(6)).map(() => 1 + random.below(15));
    const batches = range(tasks).map((task) =>
      batchOf({ settings: {} as SearchSettings, tasks, drawsByTile }, task),
    );
    const dealt = batches.flat().sort((a, b) => a.tile - b.tile || a.draw - b.draw);
    expect(dealt).toEqual(drawsByTile.flatMap((draws, tile) => range(draws).map((draw) => ({ tile, draw }))));
    const loads = batches.map((batch) => batch.length);
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
  });
});

test('a plan can be had beforehand, and one that is refused stores nothing', async () => {
  const settings: SearchSettings = { method: 'fast', effort: 'normal', starts: 100, seed: 1, stability: 0.5 };
  const input = { problem: small, capacity: capacityOf(small), settings };
  expect(await beginSearch(new MemoryStore(), input)).toEqual(planSearch(input));
  const store = new MemoryStore();
  const refuse = () => expect.fail('too dear');
  await expect(beginSearch(store, input, refuse)).rejects.toThrow('too dear');
  expect(store).toEqual(new MemoryStore());
});
