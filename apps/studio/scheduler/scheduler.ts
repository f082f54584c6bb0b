import {
  type Entry,
  type Parcel,
  remoteWorkers,
  type Scheduler,
  type SearchPlan,
  type Workers,
  workersRepaid,
} from '../../../engine/index.js';
import type { Reply } from './serve.js';

/** What is used of a browser's `Worker`. Its script must call `serveTasks`. */
export interface WebWorker {
  postMessage(parcel: Parcel): void;
  addEventListener(type: 'message', listener: (event: { data: Reply }) => void): void;
  addEventListener(
    type: 'error',
    listener: (event: { message?: string; preventDefault(): void }) => void,
  ): void;
  terminate(): void;
}

interface Order {
  parcel: Parcel;
  resolve(outputs: Entry[]): void;
  reject(error: unknown): void;
}

/** Runs every task on a Web Worker, however short the search, so that the calling thread stays free. */
export class WebWorkerScheduler implements Scheduler {
  private readonly spawn: () => WebWorker;
  private readonly most: number;
  /** Every live worker, with the order that it is busy with. */
  private readonly orderByWorker = new Map<WebWorker, Order | undefined>();
  private readonly waiting: Order[] = [];

  /** `most` is usually `navigator.hardwareConcurrency`. */
  constructor(spawn: () => WebWorker, most: number) {
    this.spawn = spawn;
    this.most = most;
  }

  async workersFor(plan: SearchPlan): Promise<Workers> {
    const count = Math.max(1, workersRepaid(plan, this.most));
    while (this.orderByWorker.size < count) this.start();
    return remoteWorkers(count, (parcel) => this.send(parcel));
  }

  async close(): Promise<void> {
    this.stop(new Error('The workers were stopped'));
  }

  private start(): void {
    const worker = this.spawn();
    this.orderByWorker.set(worker, undefined);
    worker.addEventListener('message', ({ data }) => {
      const order = this.orderByWorker.get(worker);
      if (!order) return;
      this.orderByWorker.set(worker, undefined);
      if ('outputs' in data) order.resolve(data.outputs);
      else order.reject(data.error);
      this.dispatch();
    });
    worker.addEventListener('error', (event) => {
      // The run rejects with it, so it need not also be reported as uncaught.
      event.preventDefault();
      this.stop(new Error(`A worker failed: ${event.message ?? 'its script did not load'}`));
    });
  }

  private send(parcel: Parcel): Promise<Entry[]> {
    return new Promise((resolve, reject) => {
      if (this.orderByWorker.size === 0) return reject(new Error('No worker is running'));
      this.waiting.push({ parcel, resolve, reject });
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const [worker, busyWith] of this.orderByWorker) {
      const order = busyWith ? undefined : this.waiting.shift();
      if (!order) continue;
      this.orderByWorker.set(worker, order);
      worker.postMessage(order.parcel);
    }
  }

  private stop(reason: Error): void {
    for (const order of [...this.orderByWorker.values(), ...this.waiting.splice(0)]) order?.reject(reason);
    for (const worker of this.orderByWorker.keys()) worker.terminate();
    this.orderByWorker.clear();
  }
}
