// Keeps what the slow steps of reading came to, for a caller that reads one job after another from the same files.
import type { Message } from '../../messages/text.js';
import type { Sources } from '../../io/sources.js';
import { Log } from '../../messages/log.js';
import type { Hasher } from '../storage/hasher.js';
import type { ReadStep } from '../../job/option.js';
import { type ValuesFor, valuesFor } from '../../job/options/index.js';
import { hashingFiles } from '../storage/hash.js';
import type { Job } from '../../job/job.js';

/** A form goes back and forth between two jobs, and an entry may hold a whole map. */
const KEPT_PER_STEP = 2;

interface Entry {
  options: string;
  after: unknown[];
  stampByFile: Map<string, number | undefined>;
  hashByFile: Map<string, string>;
  messages: Message[];
  value: unknown;
}

export interface StepContext {
  sources: Sources;
  log: Log;
  hasher?: Hasher;
  /** Is given the SHA-256 of each file that is read whole. */
  hashByFile?: Map<string, string>;
  cache?: ReadCache;
}

export interface Step<Name extends ReadStep, T> {
  name: Name;
  /** The results of earlier steps that it builds on. */
  after: unknown[];
  read(options: ValuesFor<Name>, sources: Sources, log: Log): Promise<T>;
  /** For what else an earlier result depends on. */
  stillHolds?(value: T): boolean;
}

export const hashedSources = ({ sources, hashByFile, hasher }: StepContext): Sources =>
  hashByFile ? hashingFiles(sources, hashByFile, hasher) : sources;

function noting(sources: Sources, note: (name: string) => void): Sources {
  const { read, stream } = sources;
  return {
    ...sources,
    read: (name) => (note(name), read(name)),
    stream: stream && ((name) => (note(name), stream(name))),
  };
}

export class ReadCache {
  private readonly entriesByStep = new Map<ReadStep, Entry[]>();
  private busy: Promise<unknown> = Promise.resolve();

  /** Steps take turns, so two requests for the same map read it once. */
  run<Name extends ReadStep, T>(step: Step<Name, T>, job: Job, context: StepContext): Promise<T> {
    const result = this.busy.then(() => this.findOrRead(step, job, context));
    this.busy = result.catch(() => {});
    return result;
  }

  private async findOrRead<Name extends ReadStep, T>(
    step: Step<Name, T>,
    job: Job,
    context: StepContext,
  ): Promise<T> {
    const { sources, log } = context;
    const values = valuesFor(step.name, job);
    const options = JSON.stringify(values);
    const entries = this.entriesByStep.get(step.name) ?? [];
    let entry = entries.find(
      (known) =>
        known.options === options &&
        known.after.every((earlier, at) => earlier === step.after[at]) &&
        [...known.stampByFile].every(([name, stamp]) => sources.stamp?.(name) === stamp) &&
        (step.stillHolds?.(known.value as T) ?? true),
    );
    const others = entries.filter((known) => known !== entry).slice(1 - KEPT_PER_STEP);
    this.entriesByStep.set(step.name, others);
    if (entry) entry.messages.forEach((message) => log.add(message));
    else {
      const made: Entry = {
        options,
        after: step.after,
        stampByFile: new Map(),
        hashByFile: new Map(),
        messages: [],
        value: undefined,
      };
      const watched = noting(sources, (name) => made.stampByFile.set(name, sources.stamp?.(name)));
      const hashed = hashingFiles(watched, made.hashByFile, context.hasher);
      made.value = await step.read(
        values,
        hashed,
        log.alsoTo((message) => made.messages.push(message)),
      );
      entry = made;
    }
    others.push(entry);
    entry.hashByFile.forEach((hash, name) => context.hashByFile?.set(name, hash));
    return entry.value as T;
  }
}

export const runStep = <Name extends ReadStep, T>(
  step: Step<Name, T>,
  job: Job,
  context: StepContext,
): Promise<T> =>
  context.cache?.run(step, job, context) ??
  step.read(valuesFor(step.name, job), hashedSources(context), context.log);
