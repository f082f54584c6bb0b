import { parse } from 'csv-parse/sync';
import { parseJob } from '../../../engine/job/job.js';
import { runJob } from '../../../engine/pipeline/local/run-job.js';
import { sweep } from '../../../engine/pipeline/sweep/sweep.js';
import { parseVary } from '../../../engine/pipeline/sweep/variants.js';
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

/** The same for a sweep, whose errors are thrown. */
export async function sweepOn(
  contents: Record<string, string | Uint8Array>,
  options: object,
  vary: string,
  more = {},
) {
  const job = parseJob({ map: 'm.geojson', id: 'id', effort: 'quick', ...options });
  const said: string[] = [];
  const files = new Map<string, string>();
  const request = { ...parseVary(vary, job), job, folder: 'sweep', needsStats: true, ...more };
  const swept = await sweep(request, filesOf(contents), new WorkerPool(1), {
    onMessage: ({ text }) => said.push(render(text)),
    append: async (name, bytes) =>
      void files.set(name, (files.get(name) ?? '') + Buffer.from(bytes).toString()),
  });
  const text = (name: string) => files.get(name)!;
  const csv = (name: string): Record<string, string>[] => parse(text(name), { columns: true, bom: true });
  return { ...swept, said, files, text, csv };
}
