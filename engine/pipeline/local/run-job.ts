import type { Job } from '../../job/job.js';
import { prepare, type PrepareOptions } from '../prepare.js';
import { publish, type PublishOptions } from '../publish/publish.js';
import { MemoryStore } from '../storage/store.js';
import { type RunOptions, runSearch } from './runner.js';
import type { Scheduler } from './scheduler.js';
import type { Sources } from '../../io/sources.js';

/** All six steps on this machine, from a job's files to the result's. It closes the scheduler. */
export async function runJob(
  job: Job,
  files: Sources,
  scheduler: Scheduler,
  options: PrepareOptions & RunOptions & PublishOptions = {},
): ReturnType<typeof publish<object>> {
  const store = new MemoryStore();
  try {
    await runSearch(store, await prepare(store, job, files, options), scheduler, options);
    return await publish(store, {}, { ...options, startBeside: async () => scheduler.startBeside?.() });
  } finally {
    await scheduler.close();
  }
}
