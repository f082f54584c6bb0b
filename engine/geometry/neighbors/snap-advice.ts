import { findPieces, type Graph } from '../../solver/graph.js';
import { count } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { LinkFinder } from './loose-links.js';
import type { Ruler } from '../units.js';

/** A gap is a flaw, and no strait or street, below this share of a typical area's size and this many metres. */
const FLAW_SHARE = 1 / 200;
const FLAW_METRES = 10;
/** On a map where most areas stand alone, gaps up to this share are suspect too. */
const SHATTERED_SHARE = 1 / 20;

/** A warning if closing small gaps would mend the graph, with a small round distance that does it. */
export function adviseSnap(
  graph: Graph,
  finder: LinkFinder,
  snap: number,
  unit: Ruler['unit'],
): Text | undefined {
  const sizes = finder.sizeByArea.filter((size) => size > 0).sort();
  if (sizes.length < 2) return undefined;
  const withoutGeometry = finder.sizeByArea.filter(Number.isNaN).length;
  const tally = (of: Graph): { links: number; pieces: number } => ({
    links: of.neighbors.length / 2,
    pieces: findPieces(of).count - withoutGeometry,
  });
  const now = tally(graph);
  const tallyAt = (distance: number): typeof now =>
    distance > snap ? tally(finder.withSnap(distance)) : now;

  const typical = sizes[sizes.length >> 1];
  let distance = oneDigit(Math.min(typical * FLAW_SHARE, unit === 'm' ? FLAW_METRES : Infinity));
  let mended = tallyAt(distance);
  if (now.pieces >= Math.max(4, sizes.length / 2) && mended.pieces > now.pieces / 4) {
    const wider = oneDigit(typical * SHATTERED_SHARE);
    const atWider = tallyAt(wider);
    if (atWider.pieces <= now.pieces / 4) [distance, mended] = [wider, atWider];
  }
  const gain = mended.links - now.links;
  if (mended.pieces >= now.pieces && gain <= 0.01 * now.links) return undefined;

  // No real gap is narrower than a metre, and a slightly larger distance also closes the slivers.
  const finest = unit === 'm' ? 1 : distance / 200;
  for (let finer = powerOfTenBelow(distance); finer >= finest; finer = powerOfTenBelow(finer)) {
    const atFiner = tallyAt(finer);
    if (atFiner.pieces > mended.pieces || atFiner.links - now.links < 0.99 * gain) break;
    [distance, mended] = [finer, atFiner];
  }
  const added = mended.links - now.links;
  const pieces =
    mended.pieces < now.pieces
      ? `, and the map falls into ${count(now.pieces)} pieces instead of ${count(mended.pieces)}`
      : '';
  return say`The polygons have gaps: ${count(added)}
    ${added === 1 ? 'pair of areas is' : 'pairs of areas are'} within ${distance} ${unit} of each other
    without being neighbours${pieces}. Add ${ref.option('snap', distance)} to close the gaps.`;
}

const oneDigit = (value: number): number => Number(value.toPrecision(1));

const powerOfTenBelow = (value: number): number =>
  Number(`1e${(0.99 * value).toExponential().split('e')[1]}`);
