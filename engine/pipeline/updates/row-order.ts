// Regions that are laid over the map by position are right only if its rows are in the same order. In another order
// they fall to pieces.
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { findPieces, type Graph } from '../../solver/graph.js';
import type { Labelling } from './labelling.js';

/** An edit by hand, or an island, leaves a few areas apart from their region. */
const MOST_APART = 0.05;

/** The share of areas that lie apart from the largest piece of their region, but for those that have no neighbour. */
function shareApart({ regionByArea, regionIds }: Labelling, graph: Graph): number {
  const { pieceByArea, count } = findPieces(graph, regionByArea);
  const linked = [...regionByArea.keys()].filter(
    (area) => regionByArea[area] >= 0 && graph.offsets[area + 1] > graph.offsets[area],
  );
  const [sizes, largest] = [new Int32Array(count), new Int32Array(regionIds.length)];
  for (const area of linked)
    largest[regionByArea[area]] = Math.max(largest[regionByArea[area]], ++sizes[pieceByArea[area]]);
  return 1 - largest.reduce((sum, size) => sum + size, 0) / linked.length;
}

export function checkRowOrder(name: string, labelling: Labelling, graph: Graph, log: Log): void {
  const finding = say`The regions of ${ref.file(name)} are matched to the map's areas by row number`;
  if (!(shareApart(labelling, graph) > MOST_APART))
    return log.note('labels-by-row', say`${finding}, and are connected in that order.`);
  log.doubt('labels-by-row', name, {
    finding: say`${finding}, and lie in pieces in that order.`,
    remedy: say`Give both files a column of ids, and name it with ${ref.option('id')}.`,
    reading: 'take the rows to be in the same order',
  });
}
