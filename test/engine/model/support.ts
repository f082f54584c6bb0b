import { nameRegions } from '../../../engine/model/names/region-names.js';
import { graphFromPairs } from '../../../engine/solver/graph.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { parseJob } from '../../../engine/job/job.js';
import { buildModel, type ModelInput, tabulate } from '../../../engine/model/index.js';
import { readLinkEdits } from '../../../engine/pipeline/read/layers.js';
import { readSideTables } from '../../../engine/pipeline/read/side-tables.js';
import { listening } from '../../support/log.js';
import { findProofs, requireSolvable } from '../../../engine/model/checks/prove.js';
import { warnOfLikelySlips, warnOfModel } from '../../../engine/model/checks/cautions.js';
import { judge } from '../../../engine/model/checks/judge.js';
import { loadHeld } from '../io/support.js';
import { SILENT } from '../../../engine/messages/log.js';

type Columns = Record<string, (number | string | null)[]>;
type Options = Pick<ModelInput, 'custom'> & {
  /** The command whose use of the model to follow. `check` is given a region for every area. */
  purpose?: 'run' | 'inspect' | 'check';
  files?: Record<string, string>;
  links?: string;
  pairs?: number[];
  [field: string]: unknown;
};

const NAMES = 'abcdefghijklmnopqrstuvwxyz';

/** Links such as 'ab bc', between areas named a, b, c… */
const pairsOf = (links: string) => [...links.replaceAll(' ', '')].map((name) => NAMES.indexOf(name));

async function build(dataset, graph, { files = {}, custom, purpose = 'run', ...options }: Options) {
  const { log, warnings, printed, rethrow } = listening(options);
  const job = parseJob({ map: 'map', ...options });
  const read = async (name) => (name in files ? new TextEncoder().encode(files[name]) : undefined);
  async function buildAndWarn() {
    const tableByFile = await readSideTables(job, dataset, { read }, log);
    const linkEdits =
      job.links === undefined ? undefined : await readLinkEdits(job.links, dataset, { read }, log);
    const givenRegions = purpose === 'check' ? new Int32Array(dataset.ids.length) : undefined;
    const built = await buildModel({
      job,
      dataset,
      graph,
      tableByFile,
      linkEdits,
      log,
      custom,
      givenRegions,
    });
    if (purpose === 'run') requireSolvable(built);
    if (purpose === 'check' && built.refusals.length > 0) throw built.refusals[0];
    warnOfModel(built);
    if (purpose === 'run') warnOfLikelySlips(built.model, built.input);
    return built;
  }
  const built = await buildAndWarn().catch(rethrow);
  const { model } = built;
  const obstacles = () => [...built.refusals, ...findProofs(built)].map(({ text }) => printed(text));
  /** A region per solved area, such as '0011', with '.' for none. */
  const judgeDrawn = (regions: string) => {
    const regionByArea = Int32Array.from(regions, (digit) => (digit === '.' ? -1 : Number(digit)));
    const judgement = judge(model, regionByArea, Math.max(...regionByArea) + 1);
    const regionIds = Array.from({ length: judgement.regions.count }, (_, region) => region + 1);
    const byInputArea = new Int32Array(model.ids.length).fill(-1);
    model.areas.forEach((area, at) => (byInputArea[area] = regionByArea[at]));
    const names = nameRegions(model, { regionIds, regionByArea: byInputArea });
    const shown = tabulate(model, { regionIds, judgement }, { withAreas: true, names });
    const columns = shown.figures.filter(({ isColumn }) => isColumn);
    const table = Object.fromEntries(columns.map(({ name, byRegion }) => [name, [...byRegion]]));
    const faults = (shown.faults ?? []).map(({ text, ...fault }) => ({ ...fault, message: printed(text) }));
    return { ...shown, ...shown.scores, faults, table };
  };
  return {
    model,
    warnings,
    obstacles,
    judge: judgeDrawn,
    solved: Array.from(model.areas, (row) => model.ids[row]).join(''),
  };
}

/** Areas a, b, c… in a row, unless `links` says otherwise. Other options are the job's. */
export async function modelOf(columns: Columns, { links, pairs, ...options }: Options = {}) {
  const count = Object.values(columns)[0].length;
  const row = Array.from({ length: count - 1 }, (_, area) => [area, area + 1]).flat();
  const graph = graphFromPairs(count, pairs ?? (links === undefined ? row : pairsOf(links)));
  const dataset = await loadHeld({ ids: [...NAMES.slice(0, count)], columns }, { accept: options.accept });
  return build(dataset, graph, options);
}

/** Each letter is a unit square. */
export async function drawnModel(drawing: string, columns: Columns, options = {}) {
  const cells = drawing.split('\n').flatMap((line, y) => [...line].map((id, x) => ({ id, x, y })));
  const features = cells
    .filter(({ id }) => NAMES.includes(id))
    .sort((a, b) => NAMES.indexOf(a.id) - NAMES.indexOf(b.id))
    .map(({ id, x, y }, at) => ({
      type: 'Feature',
      id,
      properties: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[at]])),
      geometry: { type: 'Polygon', coordinates: [[0, 1, 3, 2, 0].map((k) => [x + (k % 2), y + (k >> 1)])] },
    }));
  const dataset = await loadHeld({ type: 'FeatureCollection', features });
  return build(dataset, findNeighbors(dataset.shapes!, { rule: 'rook' }, SILENT), options);
}

export const failureOf = (attempt: Promise<unknown>): Promise<Error & { proved?: boolean }> =>
  attempt.then(
    () => Promise.reject(new Error('Expected a failure')),
    (error) => error,
  );
