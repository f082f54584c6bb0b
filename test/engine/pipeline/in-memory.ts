import { parse } from 'csv-parse/sync';
import { parseJob } from '../../../engine/job/job.js';
import { runJob } from '../../../engine/pipeline/local/run-job.js';
import { WorkerPool } from '../../../apps/node/threads.js';
import { filesOf } from '../io/support.js';
import { render } from '../../../engine/messages/render.js';

/** Runs a job on files in memory. `said` has every message, and the error if there is one. */
export async function runOn(contents: Record<string, string | Uint8Array>, options: object) {
  const said: string[] = [];
  const hear = (message: string) => void said.push(message);
  const job = parseJob({ map: 'm.geojson', id: 'id', effort: 'quick', ...options });
  const outcome = await runJob(job, filesOf(contents), new WorkerPool(1), {
    onMessage: ({ text }) => hear(render(text)),
  }).catch((error) => {
    if (!['InputError', 'InfeasibleError'].includes(error.name)) throw error;
    hear(error.message);
  });
  const files = outcome?.files ?? new Map<string, Uint8Array>();
  const text = (name: string) => new TextDecoder().decode(files.get(name));
  const csv = (name: string): Record<string, string>[] => parse(text(name), { columns: true });
  /** The files that an update reads, under `old/`. */
  const asPrevious = () => ({
    'old/assignments.csv': text('assignments.csv'),
    'old/summary.json': text('summary.json'),
  });
  return { said, files, text, csv, asPrevious, summary: outcome?.summary };
}
