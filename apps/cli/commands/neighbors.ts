import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { counted, InputError, writeNeighbors } from '../../../engine/index.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, requireOut, takesJob } from '../job-command.js';
import { writeAll } from '../../node/output-folder.js';
import { checkOutputs } from '../save-results.js';

const EXAMPLES = [
  'maxp neighbors examples/georgia.geojson --id fips --out georgia.gal',
  'maxp neighbors examples/georgia.geojson --neighbors queen --snap 1 --out queen.gal',
];

async function neighbors({ job, flags, terminal, reading }: Invocation): Promise<void> {
  // A job file's `out` is the folder for a run, so only the flag counts here.
  const out = requireOut(flags.out, 'neighbors.gal');
  if (!/\.gal$/i.test(out)) throw new InputError('usage', `--out must name a .gal file, not ${out}.`);
  checkOutputs(job, flags, dirname(out), [basename(out)]);

  const { gal, figures } = await writeNeighbors(job, diskFiles, reading);
  await writeAll(dirname(out), new Map([[basename(out), gal]]));

  terminal.result(
    `Wrote ${out}: ${counted(figures.areas, 'area')}, ${counted(figures.links, 'link')}, ${counted(figures.pieces, 'piece')}`,
    figures,
  );
}

export function registerNeighbors(program: Command): void {
  const command = program
    .command('neighbors')
    .description('Write the neighbour graph, for GeoDa, spdep or PySAL')
    .option('--out <file.gal>', 'The file to write');
  takesJob(command, EXAMPLES, neighbors);
}
