import type { Graph } from '../../solver/graph.js';
import { farLinks, type Pairs, unlinkedBorders } from '../../geometry/neighbors/disagreement.js';
import type { Shapes } from '../../geometry/shapes.js';
import { count, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';

/** Fewer than this share are taken for ferries and barriers that were put in on purpose. */
const SUSPECT_SHARE = 0.2;

const isSuspect = ({ pairs, among }: Pairs): boolean => pairs.length > SUSPECT_SHARE * among;

/** A warning if a neighbour file does not fit the map, as one made from its rows in another order does not. */
export function disagreementOf(
  graph: Graph,
  file: string,
  { name, ids }: Dataset,
  shapes: Shapes,
): Text | undefined {
  const examples = ({ pairs }: Pairs) => sample(pairs.slice(0, 3).map(([a, b]) => `${ids[a]}–${ids[b]}`));
  const opening = say`${ref.file(file)} disagrees with the polygons of ${name}`;
  const advice = say`If it was made from another map or row order, leave out ${ref.option('neighbors')} to
    use the polygons.`;

  const far = farLinks(graph, shapes);
  if (far.pairs.length > 0) {
    const fact = `areas lie apart in ${count(far.pairs.length)} of its ${count(far.among)} links (such as ${examples(far)}), so a region may be in pieces on the map.`;
    return isSuspect(far)
      ? say`${opening}: ${fact} ${advice}`
      : say`${ref.file(file)} links areas whose polygons do not touch: ${fact}`;
  }
  const unlinked = unlinkedBorders(graph, shapes);
  if (!isSuspect(unlinked)) return undefined;
  return say`${opening}: it has no link for ${count(unlinked.pairs.length)} of their
    ${count(unlinked.among)} borders (such as ${examples(unlinked)}). ${advice}`;
}
