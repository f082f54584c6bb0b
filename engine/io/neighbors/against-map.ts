// Holds a neighbour file against the map. One that was made from the rows in another order links areas that lie apart.
import type { Log } from '../../messages/log.js';
import { type Graph, pairsOf } from '../../solver/graph.js';
import { farLinks, type Pairs, unlinkedBorders } from '../../geometry/neighbors/disagreement.js';
import { hasPosition, type Points, type Shapes } from '../../geometry/shapes.js';
import { count, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';

/** Fewer than this share are taken for ferries and barriers that were put in on purpose. */
const SUSPECT_SHARE = 0.2;

const isSuspect = ({ pairs, among }: Pairs): boolean => pairs.length > SUSPECT_SHARE * among;

export function checkAgainstPolygons(
  graph: Graph,
  file: string,
  { name, ids }: Dataset,
  shapes: Shapes,
  log: Log,
): void {
  const examples = ({ pairs }: Pairs) => sample(pairs.slice(0, 3).map(([a, b]) => `${ids[a]}–${ids[b]}`));
  const opening = say`${ref.file(file)} disagrees with the polygons of ${ref.file(name)}`;
  const remedy = say`If it was made from another map or row order, leave out ${ref.option('neighbors')} to
    use the polygons.`;

  const far = farLinks(graph, shapes);
  if (far.pairs.length === 0) {
    const unlinked = unlinkedBorders(graph, shapes);
    if (!isSuspect(unlinked)) return;
    return log.warn(
      'neighbors-disagree',
      say`${opening}: it has no link for ${count(unlinked.pairs.length)} of their ${count(unlinked.among)}
        borders (such as ${examples(unlinked)}). ${remedy}`,
    );
  }
  const fact = `areas lie apart in ${count(far.pairs.length)} of its ${count(far.among)} links (such as ${examples(far)}), so a region may be in pieces on the map.`;
  // A file of all the areas within some distance has far links too, but it keeps the near ones.
  const keepsBorders = (unlinked: Pairs) => unlinked.among > 0 && !isSuspect(unlinked);
  if (far.displaced === undefined && (!isSuspect(far) || keepsBorders(unlinkedBorders(graph, shapes))))
    return log.warn(
      'neighbors-disagree',
      say`${ref.file(file)} links areas whose polygons do not touch: ${fact}`,
    );
  const lost =
    far.displaced === undefined ? '' : say` It links ${ref.ids([ids[far.displaced]])} to no area near it.`;
  log.doubt('neighbors-disagree', file, {
    finding: say`${opening}: ${fact}${lost}`,
    remedy,
    reading: 'use its links all the same',
  });
}

/** The length of the links, as a share of that between any two points. It is about 1 if they are linked at random. */
export function linkLengthShare(graph: Graph, points: Points): number {
  const { xy } = points;
  const rows = Array.from({ length: xy.length / 2 }, (_, row) => row).filter((row) =>
    hasPosition(points, row),
  );
  const meanOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [x, y] = [0, 1].map((axis) => meanOf(rows.map((row) => xy[2 * row + axis])));
  const squareTo = (row: number, toX: number, toY: number) =>
    (xy[2 * row] - toX) ** 2 + (xy[2 * row + 1] - toY) ** 2;
  const pairs = pairsOf(graph, (a, b) => hasPosition(points, a) && hasPosition(points, b));
  const squares = Array.from({ length: pairs.length / 2 }, (_, at) => {
    const [a, b] = [pairs[2 * at], pairs[2 * at + 1]];
    return squareTo(a, xy[2 * b], xy[2 * b + 1]);
  });
  return Math.sqrt(meanOf(squares) / (2 * meanOf(rows.map((row) => squareTo(row, x, y)))));
}
