// The command with one part of the search switched off, and its work given to the others. The edits are made to a
// copy of the source, so that the engine needs no switches.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from './options.js';

export interface Variant {
  without: string;
  /** In engine/solver/search. */
  file: string;
  edits: [from: RegExp, to: string][];
}

const SOURCES =
  'messages engine geometry io job model report pipeline cloud statemachine cli package.json'.split(' ');

const constant = (name: string, value: number): Variant['edits'][number] => [
  new RegExp(`const ${name} = .*;`),
  `const ${name} = ${value};`,
];

export const RAISING: Variant[] = [
  { without: 'insert', file: 'raise/raise.ts', edits: [constant('SPLIT_BY_MOVES_SHARE', 0)] },
  { without: 'gather', file: 'raise/raise.ts', edits: [constant('SPLIT_BY_MOVES_SHARE', 1)] },
  { without: 'drain', file: 'raise/raise.ts', edits: [constant('SPLIT_BY_PATCHES_SHARE', 1)] },
  { without: 'wedge', file: 'raise/raise.ts', edits: [constant('SPLIT_BY_PATCHES_SHARE', 0)] },
  {
    without: 'patches to raise',
    file: 'raise/raise.ts',
    edits: [[/const byPatches = .*;/, 'const byPatches = 0;']],
  },
];

const END_OF_PASS = /const end = 2 \* partition\.work - start;/;

export const LOWERING: Variant[] = [
  {
    without: 'single moves',
    file: 'lower/anneal.ts',
    edits: [
      [/ {2}offerEach\(.*/, ''],
      [END_OF_PASS, 'const end = start + 15 * regionByArea.length;'],
    ],
  },
  {
    without: 'recuts',
    file: 'lower/anneal.ts',
    edits: [constant('RELOCATE_SHARE', 1), [END_OF_PASS, 'const end = 1.1 * partition.work - 0.1 * start;']],
  },
  { without: 'relocation', file: 'lower/anneal.ts', edits: [constant('RELOCATE_SHARE', 0)] },
  { without: 'soft limits', file: 'lower/lower.ts', edits: [constant('LEAST_SOFT_PER_AREA', Infinity)] },
  { without: 'patches', file: 'lower/lower.ts', edits: [[/const share = .*;/, 'const share = 0;']] },
  {
    without: 'tabu finish',
    file: 'fast.ts',
    edits: [constant('TABU_SHARE', 0)],
  },
];

export function editedSource({ without, file, edits }: Variant): string {
  return edits.reduce(
    (source, [from, to]) => {
      if (!from.test(source)) throw new Error(`To do without "${without}", ${file} should match ${from}`);
      return source.replace(from, to);
    },
    readFileSync(join(ROOT, 'engine/solver/search', file), 'utf8'),
  );
}

/** Returns the command's path. `folder` must lie inside the checkout, to find its packages and tsconfig.json. */
export function buildVariant(variant: Variant, folder: string): string {
  for (const name of SOURCES) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  writeFileSync(join(folder, 'engine/solver/search', variant.file), editedSource(variant));
  buildSync({
    entryPoints: {
      maxp: join(folder, 'apps/cli/main.ts'),
      worker: join(folder, 'engine/pipeline/local/worker.ts'),
    },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
  return join(folder, 'maxp.js');
}
