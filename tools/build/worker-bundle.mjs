import { join } from 'node:path';

/** No thread writes a layer, and the writers would bring SQLite and the tables of coordinate systems: 2.5 MB to load. */
const withoutLayerWriters = {
  name: 'without-layer-writers',
  setup: (build) =>
    build.onResolve({ filter: /^\./ }, ({ kind, importer }) =>
      kind === 'dynamic-import' && /write[/\\]formats\.ts$/.test(importer) ? { external: true } : undefined,
    ),
};

/**
 * esbuild's options for what a thread runs. It is CommonJS because piscina loads it with `require`, and Node 20 aborts
 * the whole process if a thread is stopped in the middle of requiring an ES module.
 */
export const workerBundle = (folder) => ({
  entryPoints: ['engine/pipeline/local/worker.ts'],
  outfile: join(folder, 'worker.cjs'),
  format: 'cjs',
  plugins: [withoutLayerWriters],
});
