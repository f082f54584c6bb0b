import { dirname } from 'node:path';
import type { Command } from 'commander';
import {
  type CommandSettings,
  InputError,
  Log,
  type Message,
  type Job,
  type PrepareOptions,
  type PublishOptions,
} from '../../engine/index.js';
import { nodeHasher } from '../node/hasher.js';
import { limitHeapFor } from '../node/heap.js';
import { censusAccessHere } from '../node/network.js';
import { deflate } from '../node/zlib.js';
import { addJobOptions } from './flags.js';
import { warnOfIdleFlags } from './idle-flags.js';
import { type Flags, resolveCommand } from './job-options.js';
import { recoverFolder } from '../node/output-folder.js';
import { Terminal } from './terminal.js';

/** What a command that takes a job has to work with. */
export interface Invocation {
  job: Job;
  command: CommandSettings;
  flags: Flags;
  terminal: Terminal;
  reading: PrepareOptions & PublishOptions;
}

const EXAMPLE_FILES = 'They run in a clone, or after: cp -r "$(npm root -g)"/maxp/{examples,docs} .';

/** The end of a command's help. The tests run each line, in order. */
export function examplesHelp(lines: string[]): string {
  const files = lines.some((line) => line.includes('examples/')) ? [EXAMPLE_FILES] : [];
  return ['', 'Examples:', ...lines.map((line) => `  ${line}`), '', ...files].join('\n');
}

/** Gives a command the MAP argument, the flags of a job, examples in its help, and an action. */
export function takesJob(
  command: Command,
  examples: string[],
  act: (call: Invocation) => Promise<void>,
): Command {
  return addJobOptions(command)
    .argument('[map]', 'Polygons or points, or a plain table when --neighbors names a file')
    .addHelpText('after', examplesHelp(examples))
    .action(async (map: string | undefined, flags: Flags) => {
      const early: Message[] = [];
      const { job, command: settings } = resolveCommand(
        map,
        flags,
        new Log((message) => early.push(message)),
      );
      for (const partition of [job.previous, flags.assignments])
        if (typeof partition === 'string') recoverFolder(dirname(partition));
      limitHeapFor(job);
      const terminal = new Terminal(settings);
      for (const message of early) terminal.log.add(message);
      warnOfIdleFlags(command.name(), flags, terminal.log);
      const reading = {
        censusAccess: censusAccessHere(),
        onMessage: terminal.onMessage,
        hasher: nodeHasher,
        deflate,
      };
      try {
        await terminal.open('Reading');
        await act({ job, command: settings, flags, terminal, reading });
      } finally {
        terminal.close();
      }
    });
}

export function requireOut(out: unknown, example: string): string {
  if (typeof out !== 'string')
    throw new InputError('usage', `Say where to write with --out, as in --out ${example}.`);
  return out;
}
