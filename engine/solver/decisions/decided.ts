// What follows for certain from the user's decisions: which areas share a region, and which links no region can use.
import { Bundles, groupsWith, partsOf } from '../contraction/bundles.js';
import type { Rule } from '../constraints/constraint.js';
import { areaCount, type Graph, graphFromPairs, pairsOf } from '../graph.js';
import type { Grouping } from '../statistics/grouping.js';
import { completeUnits, linkNests, type Nesting, nestingOf, type Units } from './nesting.js';

/** Each is a grouping of the solved areas. Under the first three, a free area is in no group. */
export interface Decisions<Groups extends Grouping = Grouping> {
  lock?: Groups;
  together?: Groups;
  apart?: Groups;
  nest?: Groups & Units;
}

export interface Decided extends Decisions {
  /** The links that a region can still use. */
  graph: Graph;
  rules: Rule[];
  nesting?: Nesting;
  /** Flags the nesting units that hold a locked area. */
  holdsLock: Uint8Array;
  /** The sets of areas that share a region. Every area is in one. */
  bundles: Grouping;
  /** The connected parts of the bundles. */
  parts: Grouping;
}

export function decide(whole: Graph, rules: Rule[], decisions: Decisions): Decided {
  const { lock, together, nest } = decisions;
  const areas = areaCount(whole);
  const nesting = nest && nestingOf(whole, rules, nest);
  const lockByArea = lock?.groupByArea ?? new Int32Array(areas).fill(-1);
  const holdsLock = nest ? groupsWith(nest, (area) => lockByArea[area] >= 0) : new Uint8Array();
  const canBeWhole = holdsLock.map((locked) => 1 - locked);
  const isUsable = (a: number, b: number): boolean =>
    lockByArea[a] === lockByArea[b] &&
    (lockByArea[a] >= 0 || !nesting || linkNests(nesting, canBeWhole, a, b));
  const graph = lock ? graphFromPairs(areas, pairsOf(whole, isUsable)) : whole;

  const joined = new Bundles(areas);
  for (const groups of [lock, together]) if (groups) joined.joinGroups(groups);
  if (nesting) {
    joined.joinGroups(nesting.units, (unit) => nesting.isSmall[unit]);
    completeUnits(nesting, joined);
  }
  const bundles = joined.grouping();
  return { ...decisions, graph, rules, nesting, holdsLock, bundles, parts: partsOf(graph, bundles) };
}
