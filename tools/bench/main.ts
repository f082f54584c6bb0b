// Usage: npm run bench -- [SUITE...] [options]. Tables go to stdout as Markdown, progress to stderr.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { relative } from 'node:path';
import { Bench, LOG } from './bench.js';
import { type Options, OPTIONS_HELP, readOptions, UsageError } from './options.js';
import { DATA, hasSharedFolder, loadShared } from './shared.js';
import { bindings } from './suites/bindings.js';
import { cliffs } from './suites/cliffs.js';
import { constraints } from './suites/constraints.js';
import { decisions, nesting } from './suites/decisions.js';
import { draws, quick, thorough } from './suites/effort.js';
import { features } from './suites/features.js';
import { bounds, fanOut, frontier, noWorse, stillQuick } from './suites/frontier.js';
import { exactCount, narrowWindow, planted, published } from './suites/known.js';
import { peers } from './suites/peers.js';
import { inertia, points } from './suites/points.js';
import { national, nationalTime, neighbors, reportCost } from './suites/polygons.js';
import { bothAtOnce, homogeneity, regions } from './suites/quality.js';
import { records } from './suites/records.js';
import { growth, startUp, threads } from './suites/scale.js';
import { centers, shapes, shapesCost, target } from './suites/shapes.js';
import { sweep } from './suites/sweep.js';
import { updates } from './suites/updates.js';
import { markdown, type Suite } from './table.js';

const SUITES = [
  ...[regions, homogeneity, bothAtOnce, quick, thorough, draws, peers],
  ...[frontier, bounds, noWorse, stillQuick, fanOut, published, planted, narrowWindow, exactCount],
  ...[
    national,
    nationalTime,
    neighbors,
    reportCost,
    threads,
    growth,
    startUp,
    cliffs,
    constraints,
    updates,
    records,
  ],
  ...[points, inertia, shapes, shapesCost, target, centers, decisions, nesting, sweep, bindings, features],
];

const HELP = `Usage: npm run bench -- [SUITE...] [options]

Suites (default regions; "all" runs every one), with their seeds:
${SUITES.map(({ name, seeds }) => `  ${name.padEnd(16)} ${seeds}`).join('\n')}

Options:${OPTIONS_HELP}

Every run is appended to ${relative('.', LOG)}. A missed target is printed; a failed or invalid run is also exit 1.`;

function chooseSuites({ suites: names, withPeers }: Options): Suite[] {
  if (names.includes('all')) return SUITES.filter((suite) => suite !== peers || withPeers);
  if (names.length === 0) return withPeers ? [regions, peers] : [regions];
  return names.map((name) => {
    const suite = SUITES.find((item) => item.name === name);
    if (!suite) throw new UsageError(`There is no suite "${name}".\n\n${HELP}`);
    return suite;
  });
}

function describeMethod({ extraFlags, shrink }: Options): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory} GB, ${type()}, Node ${process.version}.`,
    `Load average at the start: ${loadavg()[0].toFixed(1)}.`,
    'Figures are medians over the seeds, for the whole process; memory is the highest peak.',
    ...(extraFlags.length > 0 ? [`Every run has \`${extraFlags.join(' ')}\`.`] : []),
    ...(shrink > 1 ? [`Generated maps are shrunk ${shrink} times.`] : []),
  ].join('\n');
}

async function main(options: Options): Promise<void> {
  if (options.help) return console.log(HELP);
  const suites = chooseSuites(options);
  if (!existsSync(options.command)) throw new UsageError(`${options.command} is missing: npm run build.`);
  if (!hasSharedFolder) {
    return console.log(
      `Skipped: set MAXP_DATA to the folder of real maps (now ${DATA}), beside peers.json and tools/.`,
    );
  }
  const bench = new Bench(options, await loadShared());
  console.log(describeMethod(options));
  try {
    for (const suite of suites) {
      const count = options.seeds ?? suite.seeds;
      bench.suite = suite.name;
      bench.seeds = Array.from({ length: count }, (_, at) => at + 1);
      const rows = suite.rows(bench);
      console.log(`\n## ${suite.name}\n\n${suite.about} ${count === 1 ? 'One seed' : `${count} seeds`}.\n`);
      console.log(rows.length > 0 ? markdown(rows) : 'No case of this suite matches --case.');
    }
  } finally {
    bench.close();
  }
  if (bench.failures > 0) process.exitCode = 1;
}

try {
  await main(readOptions(process.argv.slice(2)));
} catch (error) {
  const isMisspelt = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
  if (!(error instanceof UsageError || isMisspelt)) throw error;
  console.error((error as Error).message);
  process.exitCode = 2;
}
