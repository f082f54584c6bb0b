import {
  type Entry,
  type Parcel,
  remoteWorkers,
  type runParcel,
  type Scheduler,
  type SearchPlan,
  type Workers,
  workersRepaid,
} from '../../../engine/index.js';
import { type Connection, connect, type WebWorker } from './connection.js';

type TaskWorker = Connection<typeof runParcel>;

/** Runs every task on a Web Worker, however short the search, so that the calling thread stays free. */
export class WebWorkerScheduler implements Scheduler {
  private readonly workers: TaskWorker[] = [];
  private readonly idle: TaskWorker[] = [];
  private readonly waiting: ((worker: TaskWorker) => void)[] = [];

  /** The workers' script must expose `runParcel`. `most` is usually `navigator.hardwareConcurrency`. */
  constructor(
    private readonly spawn: () => WebWorker,
    private readonly most: number,
  ) {}

  async workersFor(plan: SearchPlan): Promise<Workers> {
    const count = Math.max(1, workersRepaid(plan, this.most));
    while (this.workers.length < count) {
      const worker = connect<typeof runParcel>(this.spawn(), (reason) => `A worker failed: ${reason}`);
      this.workers.push(worker);
      this.idle.push(worker);
    }
    return remoteWorkers(count, (parcel) => this.send(parcel));
  }

  async close(): Promise<void> {
    this.idle.length = 0;
    for (const worker of this.workers.splice(0)) worker.stop('The workers were stopped');
  }

  private async send(parcel: Parcel): Promise<Entry[]> {
    const worker = this.idle.pop() ?? (await new Promise<TaskWorker>((take) => this.waiting.push(take)));
    try {
      return await worker.call((run) => run(parcel));
    } finally {
      // A stopped worker refuses at once, which ends the tasks that wait for it.
      if (this.waiting.length > 0) this.waiting.shift()!(worker);
      else if (this.workers.includes(worker)) this.idle.push(worker);
    }
  }
}
