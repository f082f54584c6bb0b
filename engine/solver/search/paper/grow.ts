// The initialization phase of Folch & Spielman (2014), section 3.2.1: regions grow from random seeds by random
// neighbours until they are feasible, and what is left over joins adjacent regions that stay feasible with it.
import { areaCount, type Graph, neighborsOf } from '../../graph.js';
import type { Random } from '../../random.js';
import { NONE, Partition } from '../../state/partition.js';
import type { RuleSet } from '../../state/rule-set.js';

/** Growth that has overshot a ceiling would take in the whole map, so it ends after this many setbacks in a row. */
const MOST_SETBACKS = 20;

/**
 * An enclosed set of free areas that fails as a whole may yet hold a region under a ceiling, so each of its areas gets a turn as the
 * seed. That takes the square of its size, so beyond this many areas one failure stands for all.
 */
const LARGEST_RETRIED_POCKET = 30;

function growRegions(graph: Graph, rules: RuleSet, random: Random): Int32Array {
  const { offsets, neighbors } = graph;
  const areas = areaCount(graph);
  const labels = new Int32Array(areas).fill(NONE);
  const enclosed = new Uint8Array(areas);
  const offeredTo = new Int32Array(areas).fill(NONE);
  const members = new Int32Array(areas);
  const frontier = new Int32Array(areas);
  const state = new Float64Array(rules.width);
  for (const seed of random.permutation(areas)) {
    if (labels[seed] !== NONE || enclosed[seed]) continue;
    rules.clear(state, 0);
    frontier[0] = offeredTo[seed] = seed;
    let offers = 1;
    let size = 0;
    let adequacy = -Infinity;
    for (let setbacks = 0; adequacy < 1 && offers > 0 && setbacks < MOST_SETBACKS;) {
      const pick = random.below(offers);
      const area = frontier[pick];
      frontier[pick] = frontier[--offers];
      members[size++] = area;
      rules.merge(state, 0, state, 0, rules.values, area * rules.width);
      const grown = rules.adequacy(state, 0);
      if (grown !== adequacy) setbacks = grown < adequacy ? setbacks + 1 : 0;
      adequacy = grown;
      for (let at = offsets[area]; at < offsets[area + 1]; at++) {
        const next = neighbors[at];
        if (labels[next] !== NONE || offeredTo[next] === seed) continue;
        offeredTo[next] = seed;
        frontier[offers++] = next;
      }
    }
    for (let at = 0; at < size; at++) {
      if (adequacy >= 1) labels[members[at]] = seed;
      else if (offers === 0 && size > LARGEST_RETRIED_POCKET) enclosed[members[at]] = 1;
    }
  }
  return labels;
}

/** Joins each leftover to a random adjacent region that `accepts` it, and returns those that none did. */
function joinLeftovers(
  partition: Partition,
  leftovers: number[],
  random: Random,
  accepts: (region: number, area: number) => boolean,
): number[] {
  const { regionByArea, graph } = partition;
  for (let before = Infinity; leftovers.length < before;) {
    before = leftovers.length;
    const queue = [...leftovers];
    for (const area of queue) {
      if (regionByArea[area] !== NONE) continue;
      const around = neighborsOf(graph, area);
      const first = random.below(around.length);
      for (let step = 0; step < around.length && regionByArea[area] === NONE; step++) {
        const region = regionByArea[around[(first + step) % around.length]];
        if (region !== NONE && accepts(region, area)) partition.move(area, region);
      }
      if (regionByArea[area] === NONE) continue;
      for (const next of around) if (regionByArea[next] === NONE) queue.push(next);
    }
    leftovers = leftovers.filter((area) => regionByArea[area] === NONE);
  }
  return leftovers;
}

/** Even an area that fits nowhere is placed, so that the broken regions can show why the start failed. */
export function placeLeftovers(partition: Partition, random: Random): void {
  const { regionByArea, graph } = partition;
  const leftovers = Array.from(
    random.permutation(regionByArea.length).filter((a) => regionByArea[a] === NONE),
  );
  const unplaced = joinLeftovers(
    partition,
    leftovers,
    random,
    (to, area) => partition.adequacyWith(to, area) >= 1,
  );
  for (const area of joinLeftovers(partition, unplaced, random, () => true)) {
    if (regionByArea[area] !== NONE) continue;
    // A piece in which no region grew becomes one region.
    const region = partition.spareRegion();
    const queue = [area];
    for (const next of queue) {
      if (regionByArea[next] !== NONE) continue;
      partition.move(next, region);
      for (const neighbor of neighborsOf(graph, next)) queue.push(neighbor);
    }
  }
}

export function growAtRandom(graph: Graph, rules: RuleSet, random: Random): Partition {
  const partition = new Partition(graph, rules, growRegions(graph, rules, random));
  placeLeftovers(partition, random);
  return partition;
}
