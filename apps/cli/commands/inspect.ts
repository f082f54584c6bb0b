import type { Command } from 'commander';
import {
  type ColumnProfile,
  count,
  counted,
  inspectJob,
  listUnassigned,
  type Message,
  type Model,
  profileColumns,
  render,
  sample,
  withAddedLinks,
} from '../../../engine/index.js';
import { aligned, rounded } from '../columns.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, takesJob } from '../job-command.js';

const EXAMPLES = [
  'maxp inspect examples/georgia.geojson',
  'maxp inspect examples/georgia.geojson --min population=200000',
];

function modelFigures(model: Model, obstacles: Message[]) {
  return {
    links: model.graph.neighbors.length / 2,
    pieces: model.pieces.sizes.length,
    pieceSizes: Array.from(model.pieces.sizes),
    piecesTooSmall: model.pieces.tooSmall,
    ...listUnassigned(model),
    bound: model.problem.rules.length > 0 ? model.bound : undefined,
    boundAssumesLinks: model.links.length > 0,
    obstacles: obstacles.map(({ text }) => render(text)),
  };
}

function graphLines(figures?: ReturnType<typeof modelFigures>): string[][] {
  if (!figures)
    return [['Neighbours', 'unknown: there are no polygons or --coords, and --neighbors names no file']];
  const { links, pieces, pieceSizes, piecesTooSmall, unassigned, notKept, bound, obstacles } = figures;
  const tooSmall = piecesTooSmall > 0 ? `; ${count(piecesTooSmall)} too small for a region` : '';
  return [
    ['Neighbours', counted(links, 'link')],
    ['Pieces', `${count(pieces)} (areas: ${sample(pieceSizes.map(count))})${tooSmall}`],
    ...(notKept > 0 ? [['Not kept', counted(notKept, 'area')]] : []),
    ...(unassigned.length > 0 ? [['Left out', sample(unassigned.map(({ id }) => id))]] : []),
    [
      'Bound',
      bound === undefined
        ? 'give a constraint, such as --min COL=V'
        : `at most ${counted(bound, 'region')}${withAddedLinks(figures.boundAssumesLinks)}`,
    ],
    ...obstacles.map((obstacle) => ['Obstacle', obstacle]),
  ];
}

const columnTable = (columns: ColumnProfile[]): string =>
  aligned([
    ['Column', 'Kind', 'Missing', 'Distinct', 'Min', 'Max', 'Sum'],
    ...columns.map(({ name, kind, missing, distinct, min, max, sum }) => [
      name,
      kind,
      ...[missing, distinct, min, max, sum].map(rounded),
    ]),
  ]);

async function inspect({ job, terminal, reading }: Invocation): Promise<void> {
  const { dataset, model, obstacles, log } = await inspectJob(
    { ...job, previous: undefined },
    diskFiles,
    reading,
  );
  const { columns, otherColumns } = profileColumns(dataset, log, job);
  const idCandidates = columns.filter(({ canBeId }) => canBeId).map(({ name }) => name);
  const figures = model && modelFigures(model, obstacles);
  const system = (dataset.shapes ?? dataset.points)?.crs;
  const crs = system && (system.epsg ? `EPSG:${system.epsg}` : system.kind);
  const id = dataset.idColumn ?? (dataset.idsAreRows ? 'the row number' : 'the feature id');
  const overview = aligned([
    ['Areas', count(dataset.ids.length)],
    ...(crs ? [['Coordinates', crs]] : []),
    ['Id', `${id} (${sample(dataset.ids, 3)})`],
    ['Id candidates', sample(idCandidates, 10) || 'none'],
    ...graphLines(figures),
  ]);
  const data = {
    areas: dataset.ids.length,
    crs,
    idColumn: dataset.idColumn,
    idCandidates,
    ...figures,
    columns,
    otherColumns,
  };
  terminal.result(`${overview}\n\n${columnTable(columns)}`, data);
}

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('List columns, ids, pieces, missing values and the bound on p');
  takesJob(command, EXAMPLES, inspect);
}
