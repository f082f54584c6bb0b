import { graphFromPairs } from '../../../engine/solver/graph.js';
import { datasetFromColumns, datasetFromGeoJson } from '../../../engine/io/index.js';
import { findNeighbors } from '../../../engine/geometry/neighbors/contiguity.js';
import { parseJob } from '../../../engine/job/job.js';
import { assess, buildModel, tabulate, type ModelInput } from '../../../engine/model/index.js';
import { readSideTables } from '../../../engine/pipeline/read/side-tables.js';

type Columns = Record<string, (number | string | null)[]>;
type Options = Pick<ModelInput, 'custom' | 'purpose'> & {
  files?: Record<string, string>;
  links?: string;
  pairs?: number[];
  [field: string]: unknown;
};

const NAMES = 'abcdefghijklmnopqrstuvwxyz';

/** Links such as 'ab bc', between areas named a, b, c… */
const pairsOf = (links: string) => [...links.replaceAll(' ', '')].map((name) => NAMES.indexOf(name));

async function build(dataset, graph, { files = {}, custom, purpose, ...options }: Options) {
  const warnings: string[] = [];
  const job = parseJob({ map: 'map', ...options });
  const read = async (name) => (name in files ? new TextEncoder().encode(files[name]) : undefined);
  const model = await buildModel({
    job,
    dataset,
    graph,
    tableByFile: await readSideTables(job, dataset, { read }, (message) => warnings.push(message)),
    warn: (message) => warnings.push(message),
    custom,
    purpose,
  });
  /** A region per solved area, such as '0011', with '.' for none. */
  const judge = (regions: string) => {
    const regionByArea = Int32Array.from(regions, (digit) => (digit === '.' ? -1 : Number(digit)));
    const assessment = assess(model, regionByArea, Math.max(...regionByArea) + 1);
    const regionIds = Array.from({ length: assessment.regions.count }, (_, region) => region + 1);
    const shown = tabulate(model, { regionIds, assessment }, { withAreas: true });
    const columns = shown.figures.filter(({ isColumn }) => isColumn);
    const table = Object.fromEntries(columns.map(({ name, byRegion }) => [name, [...byRegion]]));
    return { ...shown, ...shown.scores, faults: assessment.faults, table };
  };
  return { model, warnings, judge, solved: Array.from(model.areas, (row) => model.ids[row]).join('') };
}

/** Areas a, b, c… in a row, unless `links` says otherwise. Other options are the job's. */
export function modelOf(columns: Columns, { links, pairs, ...options }: Options = {}) {
  const count = Object.values(columns)[0].length;
  const row = Array.from({ length: count - 1 }, (_, area) => [area, area + 1]).flat();
  const graph = graphFromPairs(count, pairs ?? (links === undefined ? row : pairsOf(links)));
  const dataset = datasetFromColumns([...NAMES.slice(0, count)], columns, () => {});
  return build(dataset, graph, options);
}

/** Each letter is a unit square. */
export function drawnModel(drawing: string, columns: Columns, options = {}) {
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
  const dataset = datasetFromGeoJson({ type: 'FeatureCollection', features }, {}, () => {});
  return build(
    dataset,
    findNeighbors(dataset.shapes!, { rule: 'rook' }, () => {}),
    options,
  );
}

export const failureOf = (attempt: Promise<unknown>): Promise<Error & { proved?: boolean }> =>
  attempt.then(
    () => Promise.reject(new Error('Expected a failure')),
    (error) => error,
  );
