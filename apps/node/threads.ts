import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import {
  type Beside,
  remoteWorkers,
  runTask,
  type RunWorkers,
  type Scheduler,
  type SearchPlan,
  type Workers,
  workersRepaid,
} from '../../engine/index.js';

const thisThread: Workers = {
  lanes: 1,
  async run(store, round, task, customs) {
    // Lets timers and abort signals through between tasks.
    await setImmediate();
    await runTask(store, round, task, customs);
  },
};

/** Node's scheduler. A search too short to be worth two threads stays on the calling one. */
export class WorkerPool implements Scheduler {
  private readonly threads: number;
  private pool?: Piscina;

  constructor(threads = availableParallelism()) {
    this.threads = threads;
  }

  async workersFor(plan: SearchPlan): Promise<Workers> {
    const threads = workersRepaid(plan, this.threads);
    const pool = threads < 2 ? undefined : await this.poolOf(threads);
    return pool ? remoteWorkers(pool.maxThreads, (parcel) => pool.run(parcel)) : thisThread;
  }

  async workersForRuns(runs: number, secondsOfEach: number): Promise<RunWorkers | undefined> {
    // Fewer runs than cores would leave some idle, unless each run is too short to share out.
    const isBetterByRound =
      runs < workersRepaid({ totalTasks: Infinity, estimatedSeconds: secondsOfEach }, this.threads);
    const repaid = workersRepaid({ totalTasks: runs, estimatedSeconds: runs * secondsOfEach }, this.threads);
    const pool = isBetterByRound || repaid < 2 ? undefined : await this.poolOf(repaid);
    // Runs are written in order, so the others must be able to get ahead of a slow one.
    return pool && { lanes: 3 * pool.maxThreads, run: (order) => pool.run(order, { name: 'runTrial' }) };
  }

  async startBeside(): Promise<Beside | undefined> {
    const pool = this.threads < 2 ? undefined : await this.poolOf(1);
    return pool && ((order) => pool.run(order, { name: 'runPart' }));
  }

  /** With at least this many threads. */
  private async poolOf(threads: number): Promise<Piscina | undefined> {
    // The file is absent when the sources run unbuilt, or inside another program's bundle.
    const worker = new URL('./worker.cjs', import.meta.url);
    if (!existsSync(worker)) return undefined;
    if (!this.pool || this.pool.maxThreads < threads) {
      await this.close();
      const { Piscina } = await import('piscina');
      const size = { minThreads: threads, maxThreads: threads };
      // A host program's own flags, such as --input-type, may not be valid in a worker.
      this.pool = new Piscina({ filename: worker.href, name: 'runParcel', execArgv: [], ...size });
    }
    return this.pool;
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }
}
