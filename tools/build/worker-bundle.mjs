import { join } from 'node:path';

/**
 * esbuild's options for what a thread runs. It is CommonJS because piscina loads it with `require`, and Node 20 aborts
 * the whole process if a thread is stopped in the middle of requiring an ES module.
 */
export const workerBundle = (folder) => ({
  entryPoints: ['engine/pipeline/local/worker.ts'],
  outfile: join(folder, 'worker.cjs'),
  format: 'cjs',
});
