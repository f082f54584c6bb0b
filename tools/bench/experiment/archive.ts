// A file for each finished trial, so that an interrupted run goes on where it stopped.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nameOf } from './scenarios.js';
import type { Outcome, Trial } from './trials.js';

/** The name tells apart all that the outcome depends on, but for the code. */
function pathOf(folder: string, { part, scenario, lattice, draws, seed }: Trial): string {
  const inputs = createHash('sha256')
    .update(lattice.graph.neighbors)
    .update(lattice.trueRegionByArea)
    .update(`${seed} ${part.startsWith('paper') ? draws : ''}`);
  return join(folder, part, `${nameOf(scenario)}-${inputs.digest('hex').slice(0, 8)}.json`);
}

export function loadOutcome(folder: string, trial: Trial): Outcome | undefined {
  const path = pathOf(folder, trial);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

export function saveOutcome(folder: string, trial: Trial, outcome: Outcome): void {
  const path = pathOf(folder, trial);
  const unfinished = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(unfinished, JSON.stringify(outcome));
  renameSync(unfinished, path);
}
