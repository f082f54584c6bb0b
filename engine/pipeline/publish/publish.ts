import type { Points, Shapes } from '../../geometry/shapes.js';
import { commandLineOf, publishLineOf, titleOf } from '../../job/command-line.js';
import { collecting, type Warn } from '../../messages/warnings.js';
import { type FigureTable, mayTell, tabulate } from '../../model/index.js';
import type { RunFacts } from '../../report/types.js';
import { SUMMARY_NAME, writeOutputs } from '../outputs/index.js';
import type { Publication } from '../outputs/output.js';
import { load, unpack } from '../storage/pack.js';
import { conclude, type Result } from '../result.js';
import { CENSUS_KEY, type Run, RUN_KEY, SHAPES_KEY } from '../run.js';
import { baseName, shownJob, sourcesOf, withoutFolders } from './shown-job.js';
import type { Store } from '../storage/store.js';
import { summarize, type Summary } from './summary.js';
import { crosswalk } from '../updates/changes.js';
import { censusNotice } from '../updates/vintage.js';
import { VERSION } from '../version.js';
import type { Job } from '../../job/job.js';

function commandOf(job: Job, { given }: Run, { regionsOnly }: FigureTable): string {
  if (!given) return `maxp run ${commandLineOf(job)} --out out`;
  return publishLineOf(job, regionsOnly ? baseName(given.name) : given.name);
}

function factsOf(run: Run, { outcome, changes }: Result, table: FigureTable): RunFacts {
  const { model, census } = run;
  const shown = { job: shownJob(run.job, model), warnings: run.warnings };
  const { job, warnings } = table.regionsOnly
    ? withoutFolders(shown.job, shown.warnings, run.given?.name)
    : shown;
  return {
    title: titleOf(job),
    sources: sourcesOf(job),
    unitColumn: job.nest,
    graph: model.graph,
    bound: model.bound,
    boundAssumesLinks: model.links.length > 0,
    compactnessWeight: model.weights.compactness,
    inertiaWeight: model.weights.inertia,
    // The history ends in the objective, so it is withheld with that.
    history: Number.isNaN(table.scores.objective) ? [] : outcome.history,
    changes: changes && { ...changes.evidence, retiredIds: changes.retiredIds },
    warnings,
    command: commandOf(job, run, table),
    version: VERSION,
    credit: census && censusNotice(census),
  };
}

async function publicationOf(store: Store, run: Run, result: Result, warn: Warn): Promise<Publication> {
  const { job, model, previous, shares } = run;
  const shapes = await store.get(SHAPES_KEY);
  const polygons =
    shapes && (await import('./polygons.js')).polygonsOf(unpack<Shapes | Points>(shapes), result, job, warn);
  const farParts = polygons?.areCells
    ? []
    : polygons && (await import('./far-parts.js')).noteFarParts(polygons, result, model.ids, warn);
  const table = tabulate(model, result, {
    shapeScores: polygons?.shapeScores,
    withAreas: job.report,
    earlierNames: (run.given ?? previous)?.regionNames,
    warn,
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
      run.census && mayTell(model.secrecy, Object.keys(run.census.labels))
        ? await store.get(CENSUS_KEY)
        : undefined,
    warn,
  };
}

/** The files of a result, summary.json last. `store` has the run's polygons and Census table. */
export async function publishResult<Extra extends object>(
  store: Store,
  run: Run,
  result: Result,
  warn: Warn,
  extraSummary?: Extra,
  publishedFrom = Date.now(),
): Promise<{ summary: Summary & Extra; files: Map<string, Uint8Array>; publication: Publication }> {
  const publication = await publicationOf(store, run, result, warn);
  const files = await writeOutputs(run.job, publication);
  const summary = {
    ...summarize(run, result, publication.table, [...files.keys(), SUMMARY_NAME], publishedFrom),
    ...(extraSummary as Extra),
  };
  files.set(SUMMARY_NAME, new TextEncoder().encode(`${JSON.stringify(summary, null, 2)}\n`));
  return { summary, files, publication };
}

/**
 * The last step: verifies the outcome against the input, and returns the files to write, summary.json last.
 * `onWarning` hears only the warnings that prepare has not already given.
 */
export async function publish<Extra extends object = object>(
  store: Store,
  extraSummary?: Extra,
  onWarning?: Warn,
): Promise<{ summary: Summary & Extra; files: Map<string, Uint8Array>; publication: Publication }> {
  const publishedFrom = Date.now();
  const run = await load<Run>(store, RUN_KEY);
  const warn = collecting(run.warnings, onWarning);
  const result = await conclude(store, run, warn);
  return publishResult(store, run, result, warn, extraSummary, publishedFrom);
}
