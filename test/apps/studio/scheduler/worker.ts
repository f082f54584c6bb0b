// One script in two roles: the worker named "job" runs the pipeline, and starts more of itself for the tasks.
import { expose } from 'comlink';
import { parseJob } from '../../../../engine/job/job.js';
import { WebWorkerScheduler } from '../../../../apps/studio/scheduler/scheduler.js';
import { runParcel } from '../../../../engine/pipeline/local/worker.js';
import { runJob } from '../../../../engine/pipeline/local/run-job.js';

async function run({ fields, textByName, abort, script }) {
  const files = {
    read: async (name) => (name in textByName ? new TextEncoder().encode(textByName[name]) : undefined),
  };
  // Under a page from disk, a worker may load only a blob that it made itself.
  const url = URL.createObjectURL(new Blob([script]));
  const scheduler = new WebWorkerScheduler(() => new Worker(url), 2);
  const control = new AbortController();
  const onProgress = () => abort && control.abort(new Error('Stopped by the user'));
  const result = await runJob(parseJob(fields), files, scheduler, { onProgress, signal: control.signal });
  return Object.fromEntries(
    [...result.files].map(([name, bytes]) => [name, new TextDecoder().decode(bytes)]),
  );
}

if (self.name !== 'job') expose(runParcel);
else self.onmessage = async ({ data }) => self.postMessage(await run(data).catch(({ message }) => message));
