// Cuts the price bound into tiles, and adds their prices up. tile.ts has the proof.
import { capacityOf } from '../bound.js';
import type { Need } from '../constraints/constraint.js';
import { ruleType } from '../constraints/index.js';
import { areaCount, findPieces, type Graph, pick, subgraph } from '../graph.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import { drawTiles } from '../tiles/tiles.js';
import { ONE_REGION, type PriceTile, quotient } from './tile.js';

/** The areas of a tile, and how many links beyond it a set may reach. Sets that cross tiles weaken the bound a little. */
const USUAL_CUT = { tileAreas: 5000, reach: 8 };

/** What is needed to add the tiles' prices up. */
export interface PricePlan {
  /** The connected parts of the areas that do not have enough alone. The others are in none. */
  partByArea: Int32Array;
  pieceByArea: Int32Array;
  /** The plain bound of each piece. */
  bounds: Int32Array;
  shares: Int32Array;
  areasByTile: Int32Array[];
}

/** Rounded up, so that every true region has `ONE_REGION`. */
function inTicks({ amounts, needed }: Need): Int32Array {
  const ticks = new Int32Array(amounts.length);
  for (let area = 0; area < ticks.length; area++)
    ticks[area] = Math.min(ONE_REGION, Math.floor((Math.max(0, amounts[area]) / needed) * ONE_REGION) + 1);
  return ticks;
}

function totalsBy(values: Int32Array, partByArea: Int32Array): Float64Array {
  const totals = new Float64Array(values.length);
  for (let area = 0; area < values.length; area++)
    if (partByArea[area] >= 0) totals[partByArea[area]] += values[area];
  return totals;
}

/** Each area's amount of the need that is scarcest in its part. */
function sharesOf(amountsByNeed: Int32Array[], partByArea: Int32Array): Int32Array {
  const shares = amountsByNeed[0].slice();
  for (const amounts of amountsByNeed.slice(1)) {
    const [held, rival] = [shares, amounts].map((values) => totalsBy(values, partByArea));
    partByArea.forEach((part, area) => {
      if (rival[part] < held[part]) shares[area] = amounts[area];
    });
  }
  return shares;
}

/** The tile's areas, and then those within `reach` links in their parts, nearest first. The farthest begin at `rim`. */
function surround({ offsets, neighbors }: Graph, own: Int32Array, partByArea: Int32Array, reach: number) {
  const areas = Array.from(own);
  const isIn = new Uint8Array(partByArea.length);
  for (const area of own) isIn[area] = 1;
  let rim = 0;
  for (let links = 0; links < reach; links++) {
    for (const end = areas.length; rim < end; rim++) {
      for (let at = offsets[areas[rim]]; at < offsets[areas[rim] + 1]; at++) {
        if (!isIn[neighbors[at]] && partByArea[neighbors[at]] >= 0) areas.push(neighbors[at]);
        isIn[neighbors[at]] = 1;
      }
    }
  }
  return { areas: Int32Array.from(areas), rim };
}

/** Undefined if the rules have no needs. `work` is shared out over the tiles. */
export function planPrices(
  problem: Omit<Problem, 'terms'>,
  work: number,
  random: Random,
  { tileAreas, reach } = USUAL_CUT,
): { plan: PricePlan; tiles: PriceTile[] } | undefined {
  const { graph, rules } = problem;
  const amountsByNeed = rules.flatMap((rule) => ruleType(rule).needs(rule)).map(inTicks);
  if (amountsByNeed.length === 0) return undefined;
  const { pieces, bounds } = capacityOf(problem);
  // An area that has enough alone takes a whole region's price, which splits the rest into parts.
  const labels = new Int32Array(areaCount(graph)).fill(-1);
  for (const amounts of amountsByNeed) {
    for (let area = 0; area < labels.length; area++) if (amounts[area] < ONE_REGION) labels[area] = 0;
  }
  const partByArea = findPieces(graph, labels).pieceByArea;
  const shares = sharesOf(amountsByNeed, partByArea);
  let count = 0;
  const nodeByArea = labels.map((label) => (label < 0 ? label : count++));
  const nodes = { nodeByArea, count, regionsIn: () => Infinity };
  const areasByTile = drawTiles(graph, nodes, random, { areas: tileAreas, regions: 1 });
  const scratch = new Int32Array(labels.length);
  const tiles = areasByTile.map((own): PriceTile => {
    const { areas, rim } = surround(graph, own, partByArea, reach);
    return {
      graph: subgraph(graph, areas, scratch),
      own: own.length,
      rim,
      amountsByNeed: amountsByNeed.map((amounts) => pick(amounts, areas)),
      shares: pick(shares, areas),
      work: (work * own.length) / count,
    };
  });
  return { plan: { partByArea, pieceByArea: pieces.groupByArea, bounds, shares, areasByTile }, tiles };
}

/** No higher than the plain bound. A tile that has no prices keeps its shares. */
export function boundFromPrices(plan: PricePlan, pricesByTile: (Int32Array | undefined)[]): number {
  const { partByArea, pieceByArea, bounds, shares } = plan;
  const prices = shares.slice();
  plan.areasByTile.forEach((areas, tile) =>
    pricesByTile[tile]?.forEach((price, at) => (prices[areas[at]] = price)),
  );
  const [plain, priced] = [shares, prices].map((values) => totalsBy(values, partByArea));
  const allowed = new Float64Array(bounds.length);
  // Parts are numbered by their first area.
  for (let area = 0, part = 0; area < partByArea.length; area++) {
    if (partByArea[area] < 0) allowed[pieceByArea[area]]++;
    else if (partByArea[area] === part)
      allowed[pieceByArea[area]] += quotient(Math.min(plain[part], priced[part++]), ONE_REGION);
  }
  return bounds.reduce((sum, most, piece) => sum + Math.min(most, allowed[piece]), 0);
}
