// --links: a table of `from,to,linked` that adds links to the map's own or cuts some, or lines that cut those they cross.
import { areaCount, type Graph, neighborsOf, pairsOf, withPairs } from '../../solver/graph.js';
import { matchIds } from '../../io/index.js';
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { counted, printable, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { ModelInput } from '../types.js';

const TITLES = ['from', 'to', 'linked'];
const LINKED = /^(1(\.0+)?|true|yes)$/i;
const CUT = /^(0(\.0+)?|false|no)$/i;

/** Two input rows, the lower first. */
type Pair = [number, number];

interface Edit {
  from: string;
  to: string;
  isLinked: boolean;
}

function readEdits(table: string[][], context: Text): Edit[] {
  const header = (table[0] ?? []).map((cell) => cell.trim().toLowerCase());
  const hasHeader = header.includes('from') && header.includes('to');
  const [from, to, linked] = TITLES.map((title, at) => (hasHeader ? header.indexOf(title) : at));
  // A third column under another title would be passed over, and its cuts read as links.
  if (hasHeader ? linked < 0 && header.length > 2 : header.length === 1) {
    throw new InputError(
      'bad-links',
      say`${context} needs the columns from, to and linked, and it has ${sample(header)}.`,
    );
  }
  const hasFlags = linked >= 0 && header.length > 2;
  return table.slice(hasHeader ? 1 : 0).flatMap((cells) => {
    if (cells.every((cell) => cell.trim() === '')) return [];
    const edit = { from: cells[from]?.trim() ?? '', to: cells[to]?.trim() ?? '' };
    const flag = hasFlags ? (cells[linked]?.trim() ?? '') : '1';
    if (LINKED.test(flag) || CUT.test(flag)) return { ...edit, isLinked: LINKED.test(flag) };
    throw new InputError(
      'bad-links',
      say`${context} has ${ref.value(flag)} for ${printable(edit.from)} and ${printable(edit.to)}. Under the
        titles from,to,linked, write 1 to add a link and 0 to cut one.`,
    );
  });
}

function rowsOfIds(
  edits: Edit[],
  context: Text,
  { dataset }: Pick<ModelInput, 'dataset'>,
): Map<string, number> {
  const listed = [...new Set(edits.flatMap(({ from, to }) => [from, to]))];
  const rowById = new Map<string, number>();
  matchIds(dataset.ids, listed).forEach(
    (position, row) => position >= 0 && rowById.set(listed[position], row),
  );
  const unknown = listed.filter((id) => !rowById.has(id));
  if (unknown.length === 0) return rowById;
  throw new InputError(
    'bad-links',
    say`${context} names ${counted(unknown.length, 'id')} that ${ref.file(dataset.name)} lacks:
      ${ref.some(unknown.map(ref.value))}. Its ids look like ${sample(dataset.ids, 2)}. Correct or remove
      those rows, or check ${ref.option('id')}.`,
  );
}

function cutCrossed(graph: Graph, isCrossed: (a: number, b: number) => boolean, context: Text, log: Log) {
  const cuts: Pair[] = [];
  const kept = pairsOf(graph, (a, b) => {
    if (!isCrossed(a, b)) return true;
    cuts.push([a, b]);
    return false;
  });
  if (cuts.length > 0) log.note('lines-cut-links', say`${context} cuts ${counted(cuts.length, 'link')}.`);
  else
    log.warn(
      'idle-links',
      say`The lines of ${context} cross no link, so they change nothing. Check that they lie on the map.`,
    );
  return { graph: withPairs(areaCount(graph), kept, []), cuts };
}

/** The map's graph as the job edits it, and the links that it forbids. */
export function editLinks(input: Pick<ModelInput, 'job' | 'dataset' | 'graph' | 'linkEdits' | 'log'>): {
  graph: Graph;
  cuts: Pair[];
} {
  const { job, dataset, graph, linkEdits, log } = input;
  if (job.links === undefined || !linkEdits) return { graph, cuts: [] };
  const context = say`${ref.option('links')} ${ref.file(job.links)}`;
  if ('isCrossed' in linkEdits) return cutCrossed(graph, linkEdits.isCrossed, context, log);
  const edits = readEdits(linkEdits.rows, context);
  if (edits.length === 0) log.warn('idle-links', say`${context} has no rows, so it changes nothing.`);
  const rowById = rowsOfIds(edits, context, input);
  const rows = areaCount(graph);
  const nameOf = (pair: Pair): string => pair.map((row) => printable(dataset.ids[row])).join(' to ');
  const editByKey = new Map<number, { pair: Pair; isLinked: boolean }>();
  for (const { from, to, isLinked } of edits) {
    const pair = [from, to].map((id) => rowById.get(id) ?? -1).sort((a, b) => a - b) as Pair;
    const key = pair[0] * rows + pair[1];
    if (pair[0] === pair[1])
      throw new InputError(
        'bad-links',
        say`${context} links ${nameOf(pair)}, an area to itself. Correct that row.`,
      );
    if (editByKey.get(key)?.isLinked === !isLinked)
      throw new InputError(
        'bad-links',
        say`${context} both adds and cuts the link from ${nameOf(pair)}. Keep one of those rows.`,
      );
    editByKey.set(key, { pair, isLinked });
  }
  const [added, cuts] = [true, false].map((wanted) =>
    [...editByKey.values()].filter(({ isLinked }) => isLinked === wanted).map(({ pair }) => pair),
  );
  const absent = cuts.filter(([a, b]) => !neighborsOf(graph, a).includes(b));
  if (absent.length > 0)
    log.warn(
      'idle-links',
      say`${context} cuts ${counted(absent.length, 'link')} that the map does not have:
        ${sample(absent.map(nameOf))}.`,
    );
  const kept = pairsOf(graph, (a, b) => !editByKey.has(a * rows + b));
  return { graph: withPairs(rows, kept, added), cuts };
}
