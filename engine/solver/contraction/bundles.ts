import { findPieces, type Graph } from '../graph.js';
import { eachAlone, type Grouping } from '../statistics/grouping.js';

/** Sets of areas that go into one region, connected or not. Each area starts alone. */
export class Bundles {
  private readonly parents: Int32Array;

  constructor(areas: number) {
    this.parents = eachAlone(areas).groupByArea;
  }

  static of(grouping: Grouping): Bundles {
    const bundles = new Bundles(grouping.groupByArea.length);
    bundles.joinGroups(grouping);
    return bundles;
  }

  /** The first area of the bundle. */
  rootOf(area: number): number {
    const { parents } = this;
    let root = area;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  }

  join(a: number, b: number): void {
    const [rootA, rootB] = [this.rootOf(a), this.rootOf(b)];
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** Joins the areas of each group that `accept` is true of. */
  joinGroups({ groupByArea, count }: Grouping, accept: (group: number) => unknown = () => true): void {
    const firstByGroup = new Int32Array(count).fill(-1);
    groupByArea.forEach((group, area) => {
      if (group < 0 || !accept(group)) return;
      if (firstByGroup[group] < 0) firstByGroup[group] = area;
      else this.join(firstByGroup[group], area);
    });
  }

  /** Numbered by their first area. */
  grouping(): Grouping {
    const groupByArea = new Int32Array(this.parents.length);
    let count = 0;
    for (let area = 0; area < groupByArea.length; area++) {
      const root = this.rootOf(area);
      groupByArea[area] = root === area ? count++ : groupByArea[root];
    }
    return { groupByArea, count };
  }
}

/** The connected parts of the groups. */
export function partsOf(graph: Graph, { groupByArea }: Grouping): Grouping {
  const { count, pieceByArea } = findPieces(graph, groupByArea);
  return { count, groupByArea: pieceByArea };
}

/** The first area of each group, or -1 for an empty one. */
export function firstAreas({ groupByArea, count }: Grouping): Int32Array {
  const firsts = new Int32Array(count).fill(-1);
  for (let area = groupByArea.length - 1; area >= 0; area--) {
    if (groupByArea[area] >= 0) firsts[groupByArea[area]] = area;
  }
  return firsts;
}

/** Flags the groups whose areas do not all have the same label. */
export function mixedGroups(groups: Grouping, labelByArea: Int32Array): Uint8Array {
  const firsts = firstAreas(groups);
  const isMixed = new Uint8Array(groups.count);
  groups.groupByArea.forEach((group, area) => {
    if (group >= 0 && labelByArea[area] !== labelByArea[firsts[group]]) isMixed[group] = 1;
  });
  return isMixed;
}

/** Flags the groups that hold an area that `accept` is true of. */
export function groupsWith({ groupByArea, count }: Grouping, accept: (area: number) => unknown): Uint8Array {
  const has = new Uint8Array(count);
  groupByArea.forEach((group, area) => {
    if (group >= 0 && accept(area)) has[group] = 1;
  });
  return has;
}

/** The same groups, but only those that `accept` is true of have areas. */
export const onlyGroups = (
  { groupByArea, count }: Grouping,
  accept: (group: number) => unknown,
): Grouping => ({
  groupByArea: groupByArea.map((group) => (group >= 0 && accept(group) ? group : -1)),
  count,
});
