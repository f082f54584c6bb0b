import type { Scheduler } from '../../engine/index.js';
import { WorkerPool } from '../node/threads.js';

/** Keeps its threads from one call to the next, and so their compiled code. */
export class KeptPool {
  private pool = new WorkerPool();
  private threads?: number;

  async scheduler(threads?: number): Promise<Scheduler> {
    if (threads !== this.threads) {
      await this.stop();
      [this.pool, this.threads] = [new WorkerPool(threads), threads];
    }
    const { pool } = this;
    return {
      workersFor: (plan) => pool.workersFor(plan),
      workersForRuns: (runs, secondsOfEach) => pool.workersForRuns(runs, secondsOfEach),
      startBeside: () => pool.startBeside(),
      close: async () => {},
    };
  }

  /** After an error, tasks may still be under way. */
  stop(): Promise<void> {
    return this.pool.close();
  }
}
