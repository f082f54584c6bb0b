// The page's end of the line to its worker, which does all that could take long.
import { USE_THE_COMMAND } from '../limits.js';
import { type Connection, connect } from '../scheduler/connection.js';
import type { PageWorker, Progress, Requests } from '../types.js';
import { embedded } from './embedded.js';
import { type Message, render } from '../../../engine/index.js';

let started: Promise<Connection<PageWorker>> | undefined;
let onProgress: (progress: Progress) => void = () => {};

/** The worker's answer to a request that failed. */
class Refusal extends Error {
  constructor(readonly refusal: Message) {
    super(render(refusal.text));
  }
}

export const messageIn = (error: unknown): Message =>
  error instanceof Refusal
    ? error.refusal
    : { code: 'failure', level: 'error', text: (error as Error).message };

const asScript = (blob: Blob): Blob => new Blob([blob], { type: 'text/javascript' });

async function start(): Promise<Connection<PageWorker>> {
  const [script, tasks] = await Promise.all([embedded('worker.js'), embedded('tasks.js')]);
  const worker = new Worker(URL.createObjectURL(asScript(script)));
  // A comlink callback has a channel of its own, so progress sent by one could come after the run's answer.
  worker.onmessage = ({ data }) => 'progress' in data && onProgress(data.progress);
  const connection = connect<PageWorker>(worker, (reason) => {
    // The next request starts another, which reads the files again.
    started = undefined;
    return `The browser stopped the work: ${reason}. ${USE_THE_COMMAND}`;
  });
  // Should the worker fail, the requests that follow say so.
  connection.call((remote) => remote.useTaskScript(asScript(tasks))).catch(() => {});
  return connection;
}

export const startWorker = (): Promise<Connection<PageWorker>> => (started ??= start());

export function listenToProgress(listener: typeof onProgress): void {
  onProgress = listener;
}

export async function ask<Method extends keyof Requests>(
  method: Method,
  ...args: Parameters<Requests[Method]>
): Promise<Awaited<ReturnType<Requests[Method]>>> {
  const { value, refusal } = await (await startWorker()).call((remote) => remote.answer(method, args));
  if (refusal) throw new Refusal(refusal);
  return value as Awaited<ReturnType<Requests[Method]>>;
}
