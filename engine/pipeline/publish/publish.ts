import type { Points, Shapes } from '../../geometry/shapes.js';
import { commandLineOf, publishLineOf, sourcesOf, titleOf } from '../../job/command-line.js';
import { type Log, warningsIn } from '../../messages/log.js';
import type { Message } from '../../messages/text.js';
import { render } from '../../messages/render.js';
import type { Opened } from '../prepare.js';
import { type Listening, logged } from '../logged.js';
import { onPage, shownJob } from '../../model/disclosure/job.js';
import { mayShowPoints, mayTell } from '../../model/disclosure/secrecy.js';
import { type FigureTable, tabulate } from '../../model/index.js';
import type { RunFacts } from '../../report/types.js';
import { namesBesideTables, SUMMARY_NAME, writeOutputs } from '../outputs/index.js';
import type { Publication } from '../outputs/output.js';
import { load, loadKept } from '../storage/pack.js';
import { conclude, type Result } from '../result.js';
import { CENSUS_KEY, type Run, RUN_KEY, SHAPES_KEY } from '../run.js';
import type { Store } from '../storage/store.js';
import { summarize, type Summary } from './summary.js';
import { crosswalk } from '../updates/changes.js';
import { namesOfRun } from '../updates/names.js';
import { censusNotice } from '../updates/vintage.js';
import { type Beside, partsBeside } from '../outputs/beside.js';
import { VERSION } from '../version.js';
import { compactnessOf } from '../../job/format.js';
import type { Job } from '../../job/job.js';

const commandOf = (job: Job, partition?: string): string =>
  partition === undefined ? `maxp run ${commandLineOf(job)} --out out` : publishLineOf(job, partition);

function factsOf(run: Run, { bound, outcome, changes }: Result, table: FigureTable): RunFacts {
  const { model, census } = run;
  const { job, warnings, partition } = onPage({
    job: shownJob(run.job, model),
    warnings: warningsIn(run.messages).map(({ text }) => text),
    partition: run.given?.name,
  });
  return {
    title: titleOf(job),
    sources: sourcesOf(job),
    unitColumn: model.parents ? 'parent' : job.nest,
    graph: model.graph,
    isCarried: run.given?.isCarried,
    bound,
    boundAssumesLinks: model.links.length > 0,
    compactnessWeight: compactnessOf(job) ?? 0,
    centers: model.centers,
    target: model.target && { column: model.target.statistic.label, size: model.target.size },
    // The history ends in the objective, so it is withheld with that.
    history: Number.isNaN(table.scores.objective) ? [] : outcome.history,
    changes: changes && { ...changes.evidence, retiredIds: changes.retiredIds },
    warnings: warnings.map((text) => render(text)),
    accepted: warningsIn(run.messages).flatMap(({ accept }, at) => (accept === undefined ? [] : [at])),
    command: commandOf(job, partition),
    version: VERSION,
    credit: census && censusNotice(census),
  };
}

async function publicationOf(
  { run, shapes, censusTable }: Opened,
  result: Result,
  log: Log,
): Promise<Publication> {
  const { job, model, previous, shares } = run;

  const polygons =
    shapes &&
    (await import('./polygons.js')).polygonsOf(
      shapes,
      result,
      { snap: job.snap, showsPoints: mayShowPoints(model.secrecy, job) },
      log,
    );
  const farParts = polygons?.areCells
    ? []
    : polygons && (await import('./far-parts.js')).noteFarParts(polygons, result, model.ids, log);
  const table = tabulate(model, result, {
    shapeScores: polygons?.shapeScores,
    withAreas: job.report,
    names: namesOfRun(run, result, log),
    log,
  });
  return {
    table,
    facts: () => ({ ...factsOf(run, result, table), farParts }),
    polygons,
    update: previous &&
      result.changes && {
        changes: result.changes.table,
        crosswalk: crosswalk(previous, result, shares?.weightByArea),
      },
    censusTable:
      run.census && mayTell(model.secrecy, Object.keys(run.census.labels)) ? censusTable : undefined,
    log,
  };
}

export interface PublishOptions extends Listening {
  /** A scheduler's `startBeside`. */
  startBeside?: () => Promise<Beside | undefined>;
  /** A faster one than the web's streams, where the platform has it. */
  deflate?: (bytes: Uint8Array) => Promise<Uint8Array>;
  /** Writes no layers and no report, though the summary lists them. */
  isTablesOnly?: boolean;
}

export interface Published<Extra> {
  summary: Summary & Extra;
  /** summary.json comes last. */
  files: Map<string, Uint8Array>;
  publication: Publication;
  messages: Message[];
}

/** The files of a result. `extraSummary` gives further fields of its summary. */
export function publishResult<Extra extends object>(
  opened: Opened,
  result: Result,
  options: PublishOptions = {},
  extraSummary?: (table: FigureTable) => Extra | undefined,
  publishedFrom = Date.now(),
): Promise<Published<Extra>> {
  const { run } = opened;
  async function write(log: Log): Promise<Published<Extra>> {
    const beside = await partsBeside(run.job, opened.shapes, options.startBeside);
    const reportParts = { ...beside, deflate: options.deflate };
    const publication = await publicationOf(opened, result, log);
    const files = await writeOutputs(run.job, { ...publication, reportParts }, options.isTablesOnly);
    const unwritten = options.isTablesOnly ? namesBesideTables(run.job, publication) : [];
    const summary = {
      ...summarize(
        run,
        result,
        publication.table,
        [...files.keys(), ...unwritten, SUMMARY_NAME],
        publishedFrom,
      ),
      ...(extraSummary?.(publication.table) as Extra),
    };
    files.set(SUMMARY_NAME, new TextEncoder().encode(`${JSON.stringify(summary, null, 2)}\n`));
    return { summary, files, publication, messages: run.messages };
  }
  return logged(run.job, options, write, run);
}

/** The last step: verifies the outcome against the input, and makes the files. It repeats no message of prepare's. */
export async function publish<Extra extends object = object>(
  store: Store,
  extraSummary?: Extra,
  options: PublishOptions = {},
): Promise<Published<Extra>> {
  const publishedFrom = Date.now();
  const run = await load<Run>(store, RUN_KEY);
  const result = await logged(run.job, options, (log) => conclude(store, run, log), run);
  const [shapes, censusTable] = await Promise.all([
    loadKept<Shapes | Points>(store, SHAPES_KEY),
    store.get(CENSUS_KEY),
  ]);
  const opened = { run, shapes, censusTable };
  return publishResult(opened, result, options, () => extraSummary, publishedFrom);
}
