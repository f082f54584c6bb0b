#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InfeasibleError, InputError } from '../../engine/index.js';
import { codeOf, explainFileError } from '../node/disk.js';
import { createProgram } from './program.js';
import { printError } from '../node/stderr.js';

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError || error instanceof InfeasibleError) {
    printError(`Error: ${error.message}`);
    return error instanceof InputError ? 2 : 3;
  }
  printError(
    `This is a bug in maxp. Please report it, with the command and this trace.\n${(error as Error).stack ?? error}`,
  );
  return 1;
}

// A reader that stops early, such as `head`, is no reason to fail.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE')
    process.exitCode = exitCodeFor(explainFileError(error, 'Cannot print the result'));
});
// If stderr fails, that cannot be reported, and the run should still write its results.
process.stderr.on('error', () => {});

createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
