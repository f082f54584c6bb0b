// The experiment of Folch & Spielman (2014), section 4. See docs/development/experiment.md.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../../engine/messages/errors.js';
import { listTrials } from './design.js';
import { plotEffects } from './plot.js';
import { runTrials } from './run.js';
import { SCENARIOS, sampleScenarios } from './scenarios.js';
import { readSourceMap } from './source-map.js';
import { summarize } from './summary.js';
import { DEFAULT_PARTS, PARTS, type Part } from './trials.js';

interface Flags {
  map?: string;
  parts: Part[];
  scenarios: number;
  draws: number;
  seed: number;
  threads: number;
  out: string;
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

const flags = new Command('npm run experiment --')
  .description("Repeats the paper's experiment. Run it again to resume.")
  .option('--map <path>', 'a polygon map, or its folder, to cut irregular lattices from (else generated)')
  .addOption(new Option('--parts <names...>', 'what to run').choices(PARTS).default(DEFAULT_PARTS))
  .option('--scenarios <count>', 'how many scenarios to sample', wholeNumber, SCENARIOS.length)
  .option('--draws <count>', 'tabu searches per scenario', wholeNumber, 1000)
  .option('--seed <number>', 'seed of the maps, the data and the searches', wholeNumber, 1)
  .option('--threads <count>', 'worker threads', wholeNumber, availableParallelism())
  .option('--out <folder>', 'where finished trials, the tables and the plot go', 'out/experiment')
  .parse()
  .opts<Flags>();

try {
  const map = flags.map === undefined ? undefined : await readSourceMap(flags.map);
  const trials = listTrials({ ...flags, map, scenarios: sampleScenarios(flags.scenarios) });
  const results = await runTrials(trials, flags.out, flags.threads);

  const source = flags.map === undefined ? 'generated' : `cut from ${flags.map}`;
  const summary = `Seed ${flags.seed}. Irregular lattices were ${source}. The paper's figures are in brackets.\n\n${summarize(results)}\n`;
  console.log(summary);
  writeFileSync(join(flags.out, 'results.md'), summary);
  const paper = results.filter(({ part }) => part === 'paper');
  if (paper.length > 0) writeFileSync(join(flags.out, 'effects.svg'), plotEffects(paper));
  const { user, system } = process.cpuUsage();
  console.error(`Results are in ${flags.out}. This run took ${Math.round((user + system) / 1e6)} s of CPU.`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
