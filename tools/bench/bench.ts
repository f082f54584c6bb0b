// Runs the built command, has each result verified, and logs every run as it ends.
import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Summary } from '../../engine/pipeline/publish/summary.js';
import { CACHE, type Options } from './options.js';
import { argumentsOf, type Problem } from './problems.js';
import { RunFailure, timeNode, type Usage } from './process.js';
import type { PeerCase, Shared, Tools } from './shared.js';
import { type Verdict, verify } from './verify.js';

export const LOG = join(CACHE, 'runs.jsonl');
/** The checker rounds ratios to four places. */
const RATIO_TOLERANCE = 1e-4;
const KEPT_OUTPUTS = ['assignments.csv', 'summary.json'];

export interface Run extends Usage, Omit<Verdict, 'faults'> {
  seed: number;
  bound: number;
  reportMb: number;
  timings: Summary['timings'];
  assignments: string;
  assignmentsHash: string;
}

export class Bench {
  readonly tools: Tools;
  readonly cases: PeerCase[];
  /** The suite at work, and its seeds. */
  suite = '';
  seeds: number[] = [];
  failures = 0;
  private readonly scratch: string;
  private readonly results = new Map<string, unknown>();

  constructor(
    readonly options: Options,
    shared: Shared,
  ) {
    this.tools = shared.tools;
    this.cases = shared.cases;
    mkdirSync(CACHE, { recursive: true });
    this.scratch = mkdtempSync(join(CACHE, 'scratch-'));
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }

  newFolder(): string {
    return mkdtempSync(join(this.scratch, 'run-'));
  }

  once<T>(key: string, make: () => T): T {
    if (!this.results.has(key)) this.results.set(key, make());
    return this.results.get(key) as T;
  }

  /** The items that `--case` names, or without it all but those that run only on request. */
  pick<T extends { case: string; onRequest?: boolean }>(items: T[]): T[] {
    const { cases } = this.options;
    return items.filter((item) =>
      cases.length > 0 ? cases.some((part) => item.case.includes(part)) : !item.onRequest,
    );
  }

  /** The cases of peers.json that `--case` names, or without it just one. */
  pickOr(name: string): PeerCase[] {
    return this.pick(this.cases.map((spec) => ({ ...spec, onRequest: spec.case !== name })));
  }

  caseNamed(name: string): PeerCase {
    const spec = this.cases.find((item) => item.case === name);
    if (!spec) throw new Error(`peers.json has no case ${name}`);
    return spec;
  }

  log(row: object): void {
    const { suite, options } = this;
    appendFileSync(LOG, `${JSON.stringify({ at: new Date(), suite, command: options.command, ...row })}\n`);
  }

  time(args: string[], folder = this.newFolder(), command = this.options.command): Usage {
    return timeNode([command, ...args], folder, this.options.cap);
  }

  judge(problem: Problem, assignments: string): Omit<Verdict, 'faults'> {
    const { tools } = this;
    const read = tools.readCsv(problem.table);
    const truth = {
      ...problem,
      table: problem.implyAttrs?.(read) ?? read,
      neighbors: tools.readGal(problem.gal),
    };
    const { faults, ...figures } = verify(tools, truth, tools.readAssignments(assignments));
    if (faults.length > 0) throw new RunFailure(`invalid: ${faults.slice(0, 3).join('; ')}`);
    return figures;
  }

  /** Suites that ask for the same run share it. */
  run(problem: Problem, seed: number, flags: string[] = []): Run {
    const more = [...flags, ...this.options.extraFlags, '--seed', String(seed)];
    const args = ['run', ...argumentsOf(problem), ...more];
    return this.once([problem.command, ...args].join(' '), () => {
      const run = { seed, ...this.measure(problem, args) };
      this.log({ case: problem.name, command: problem.command ?? this.options.command, args, ...run });
      console.error(
        `${problem.name} ${more.join(' ')}: p ${run.p}, ratio ${run.ratio}, ${run.wall.toFixed(2)} s`,
      );
      return run;
    });
  }

  runSeeds(problem: Problem, flags: string[] = []): Run[] {
    return this.seeds.map((seed) => this.run(problem, seed, flags));
  }

  private measure(problem: Problem, args: string[]): Omit<Run, 'seed'> {
    const folder = this.newFolder();
    const out = join(folder, 'out');
    const usage = this.time([...args, '--quiet', '--out', out], folder, problem.command);
    const summary: Summary = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    const assignments = join(out, 'assignments.csv');
    const reportMb = (statSync(join(out, 'report.html'), { throwIfNoEntry: false })?.size ?? 0) / 1e6;
    for (const name of readdirSync(out)) if (!KEPT_OUTPUTS.includes(name)) rmSync(join(out, name));

    const figures = this.judge(problem, assignments);
    const { p, bound, ssd, timings } = summary;
    if (p !== figures.p || p > bound || !(Math.abs(ssd.ratio - figures.ratio) <= RATIO_TOLERANCE)) {
      throw new RunFailure(
        `invalid: the summary says ${p} of at most ${bound} at ${ssd.ratio}, the recount ${figures.p} at ${figures.ratio}`,
      );
    }
    const assignmentsHash = createHash('sha256').update(readFileSync(assignments)).digest('hex');
    return { ...usage, ...figures, bound, reportMb, timings, assignments, assignmentsHash };
  }
}
