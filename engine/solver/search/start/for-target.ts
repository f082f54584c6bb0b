// As many regions as a target size asks for, made by cutting each section of the map in two again and again.
import { boundByPiece } from '../../bound.js';
import { ruleType } from '../../constraints/index.js';
import { partsOf } from '../../contraction/bundles.js';
import type { Target } from '../../criteria/criterion.js';
import {
  findPieces,
  type Graph,
  graphFromPairs,
  groupBy,
  membersOf,
  neighborsOf,
  pairsOf,
  pick,
  subgraph,
} from '../../graph.js';
import { gather, type Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import { sumOf } from '../../score.js';
import { Heap } from '../../state/heap.js';
import { NONE } from '../../state/partition.js';
import { type Grouping, sizesBy, sumBy, where } from '../../statistics/grouping.js';
import { rankNodes } from '../../tiles/bisect.js';

/** Shares of a ceiling. Areas would not pack tighter than the first on average, so the number then rises to give the second. */
const FULLEST = 0.99;
const ROOMY = 0.96;
const CUTS_TRIED = 3;

/** Each section's total over the target, rounded, as far as the limits allow. It may be 0. */
function countsOf(
  { graph, rules }: Omit<Problem, 'terms'>,
  { size, sizes }: Target,
  sections: Grouping,
): Int32Array {
  const counts = Int32Array.from(sumBy(sizes, sections), (total) =>
    Math.min(sizes.length, Math.round(total / size)),
  );
  for (const { amounts, most } of rules.flatMap((rule) => ruleType(rule).room?.(rule) ?? [])) {
    sumBy(amounts, sections).forEach((total, section) => {
      const isTooFew = total > most && total > FULLEST * most * counts[section];
      if (isTooFew) counts[section] = Math.ceil(total / most / ROOMY);
    });
  }
  const { groupByArea } = sections;
  const inner = graphFromPairs(
    sizes.length,
    pairsOf(graph, (a, b) => groupByArea[a] === groupByArea[b]),
  );
  return boundByPiece(inner, rules, sections).map((bound, section) => Math.min(bound, counts[section]));
}

/** Flags the areas of one side, which has about `due` of the sizes. Both sides are connected, and neither is empty. */
function cutOff(graph: Graph, sizes: Float64Array, due: number, random: Random): Int32Array {
  const { ranks, top } = rankNodes(graph, random);
  const [first, last] = [ranks.indexOf(0), ranks.lastIndexOf(top)];
  const isTaken = new Int32Array(sizes.length);
  const isOffered = new Uint8Array(sizes.length);
  const heap = new Heap(sizes.length);
  heap.push(first, 0);
  isOffered[first] = 1;
  const kept = last === first ? neighborsOf(graph, first)[0] : last;
  isOffered[kept] = 1;
  for (let taken = 0, offers = 0; heap.size > 0;) {
    const area = heap.pop();
    if (area !== first && taken + sizes[area] / 2 > due) break;
    isTaken[area] = 1;
    taken += sizes[area];
    for (const next of neighborsOf(graph, area)) {
      if (!isOffered[next]) heap.push(next, ranks[next] + offers++ / sizes.length);
      isOffered[next] = 1;
    }
  }
  const { pieceByArea } = findPieces(graph, isTaken);
  return pieceByArea.map((piece) => Number(piece !== pieceByArea[kept]));
}

/** Of a few cuts, the one whose sides come nearest to whole numbers of regions. */
function halve(graph: Graph, sizes: Float64Array, regions: number, random: Random) {
  const mean = sumOf(sizes) / regions;
  const cuts = Array.from({ length: CUTS_TRIED }, () => {
    const sides = { count: 2, groupByArea: cutOff(graph, sizes, mean * (regions >> 1), random) };
    const [totals, areas] = [sumBy(sizes, sides), sizesBy(sides)];
    const second = Math.max(
      1,
      regions - areas[0],
      Math.min(regions - 1, areas[1], Math.round(totals[1] / mean) || 0),
    );
    const counts = [regions - second, second];
    return {
      sideByArea: sides.groupByArea,
      counts,
      error: Math.abs(totals[1] - second * mean) / Math.min(...counts),
    };
  });
  return cuts.reduce((best, cut) => (cut.error < best.error ? cut : best));
}

/**
 * Labels every area. A section that rounds to no region joins a region beside it, or is one if there is none. Those that
 * `stays` is true of an area of make at least one.
 */
export function divideForTarget(
  problem: Omit<Problem, 'terms'>,
  target: Target,
  sectionByArea: Int32Array,
  random: Random,
  stays?: (area: number) => boolean,
): Int32Array {
  const { graph } = problem;
  const sections = partsOf(graph, { groupByArea: sectionByArea, count: 0 });
  const members = groupBy(sections.groupByArea, sections.count);
  const labels = new Int32Array(sectionByArea.length).fill(NONE);
  const scratch = new Int32Array(labels.length);
  const pending = Array.from(countsOf(problem, target, sections), (regions, at) => ({
    areas: membersOf(members, at),
    regions: regions || Number(stays?.(members.members[members.offsets[at]]) ?? 0),
  }));
  let count = 0;
  for (let part = pending.pop(); part; part = pending.pop()) {
    const { areas, regions } = part;
    if (regions === 1) for (const area of areas) labels[area] = count;
    if (regions === 1) count++;
    if (regions < 2) continue;
    const { sideByArea, counts } = halve(
      subgraph(graph, areas, scratch),
      gather(target.sizes, areas),
      regions,
      random,
    );
    counts.forEach((own, side) =>
      pending.push({
        areas: pick(
          areas,
          where(areas.length, (at) => sideByArea[at] === side),
        ),
        regions: own,
      }),
    );
  }
  const queue = [...where(labels.length, (area) => labels[area] !== NONE)];
  for (const area of queue) {
    for (const next of neighborsOf(graph, area)) {
      if (labels[next] !== NONE) continue;
      labels[next] = labels[area];
      queue.push(next);
    }
  }
  const { pieceByArea } = findPieces(graph);
  return labels.map((label, area) => (label === NONE ? count + pieceByArea[area] : label));
}
