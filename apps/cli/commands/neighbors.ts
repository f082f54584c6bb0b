import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../engine/messages/errors.js';
import { findPieces } from '../../../engine/solver/graph.js';
import { writeGal } from '../../../engine/io/index.js';
import { editLinks } from '../../../engine/model/decisions/links.js';
import { readSideTables } from '../../../engine/pipeline/read/side-tables.js';
import { readData, readGraph } from '../../../engine/pipeline/read/input.js';
import { counted } from '../../../engine/messages/phrases.js';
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
  if (!/\.gal$/i.test(out)) throw new InputError(`--out must name a .gal file, not ${out}.`);
  checkOutputs(job, flags, dirname(out), [basename(out)]);

  const { dataset } = await readData({ ...job, previous: undefined }, diskFiles, reading);
  const { warn } = terminal;
  const found = await readGraph(job, dataset, diskFiles, warn);
  const tableByFile = await readSideTables(job, dataset, diskFiles, warn);
  const { graph } = editLinks({ job, dataset, graph: found, tableByFile, warn });
  const gal = writeGal(graph, dataset.ids, basename(job.map).replace(/\..*/, ''), dataset.idColumn);
  await writeAll(dirname(out), new Map([[basename(out), gal]]));
  const figures = {
    areas: dataset.ids.length,
    links: graph.neighbors.length / 2,
    pieces: findPieces(graph).count,
  };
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
