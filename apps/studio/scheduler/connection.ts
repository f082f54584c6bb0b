// comlink makes the calls. It never answers one whose worker has ended, which is what this adds.
import { type Endpoint, type Remote, wrap } from 'comlink';

/** What is used of a browser's `Worker`. */
export interface WebWorker extends Endpoint {
  terminate(): void;
}

export interface Connection<Exposed> {
  call<Answer>(ask: (remote: Remote<Exposed>) => Promise<Answer>): Promise<Answer>;
  /** Ends the worker. Calls under way, and any later ones, reject with this message. */
  stop(message: string): void;
}

export function connect<Exposed>(
  worker: WebWorker,
  onFailure: (reason: string) => string,
): Connection<Exposed> {
  const remote = wrap<Exposed>(worker);
  const unanswered = new Set<(error: Error) => void>();
  let ending: Error | undefined;
  function stop(message: string): void {
    worker.terminate();
    ending ??= new Error(message);
    for (const reject of unanswered) reject(ending);
  }
  worker.addEventListener('error', (event: { message?: string; preventDefault(): void }) => {
    // The calls reject with it, so it need not also be reported as uncaught.
    event.preventDefault();
    stop(onFailure(event.message ?? 'its script did not load'));
  });
  return {
    stop,
    call: (ask) =>
      new Promise((resolve, reject) => {
        if (ending) return reject(ending);
        unanswered.add(reject);
        ask(remote)
          .then(resolve, reject)
          .finally(() => unanswered.delete(reject));
      }),
  };
}
