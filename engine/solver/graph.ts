/** An undirected graph. The neighbours of area `a` are `neighbors[offsets[a]..offsets[a + 1]]`. */
export interface Graph {
  offsets: Int32Array;
  neighbors: Int32Array;
}

/** Items grouped by label. Group `g` is `members[offsets[g]..offsets[g + 1]]`, in ascending order. */
export interface Groups {
  offsets: Int32Array;
  members: Int32Array;
}

export const areaCount = (graph: Graph): number => graph.offsets.length - 1;

export const neighborsOf = (graph: Graph, area: number): Int32Array =>
  graph.neighbors.subarray(graph.offsets[area], graph.offsets[area + 1]);

export const degreesOf = ({ offsets }: Graph): Float64Array =>
  Float64Array.from(offsets.subarray(1), (end, area) => end - offsets[area]);

export const membersOf = (groups: Groups, group: number): Int32Array =>
  groups.members.subarray(groups.offsets[group], groups.offsets[group + 1]);

/** The items at these positions. */
export function pick(items: Int32Array, positions: Int32Array): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let at = 0; at < positions.length; at++) picked[at] = items[positions[at]];
  return picked;
}

/** Builds a graph from flat pairs `[a, b, a, b, …]`. Links become two-way and sorted; repeats and loops go. */
export function graphFromPairs(count: number, pairs: ArrayLike<number>): Graph {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < pairs.length; at++) starts[pairs[at] + 1]++;
  for (let area = 0; area < count; area++) starts[area + 1] += starts[area];
  const unsorted = new Int32Array(pairs.length);
  let cursor = starts.slice();
  for (let at = 0; at < pairs.length; at++) unsorted[cursor[pairs[at]]++] = pairs[at ^ 1];

  // Transposing a symmetric graph sorts every list.
  const sorted = new Int32Array(pairs.length);
  cursor = starts.slice();
  for (let area = 0; area < count; area++) {
    for (let at = starts[area]; at < starts[area + 1]; at++) sorted[cursor[unsorted[at]]++] = area;
  }

  const offsets = new Int32Array(count + 1);
  let kept = 0;
  for (let area = 0; area < count; area++) {
    let last = -1;
    for (let at = starts[area]; at < starts[area + 1]; at++) {
      if (sorted[at] !== area && sorted[at] !== last) unsorted[kept++] = sorted[at];
      last = sorted[at];
    }
    offsets[area + 1] = kept;
  }
  return { offsets, neighbors: unsorted.slice(0, kept) };
}

export function withPairs(count: number, existing: Int32Array, added: number[][]): Graph {
  const pairs = new Int32Array(existing.length + 2 * added.length);
  pairs.set(existing);
  pairs.set(added.flat(), existing.length);
  return graphFromPairs(count, pairs);
}

/** Each link once, as flat pairs, if `keep` accepts it. */
export function pairsOf(graph: Graph, keep: (a: number, b: number) => boolean = () => true): Int32Array {
  const { offsets, neighbors } = graph;
  const pairs = new Int32Array(neighbors.length);
  let length = 0;
  for (let area = 0; area < offsets.length - 1; area++) {
    for (let at = offsets[area]; at < offsets[area + 1]; at++) {
      if (area > neighbors[at] || !keep(area, neighbors[at])) continue;
      pairs[length++] = area;
      pairs[length++] = neighbors[at];
    }
  }
  return pairs.subarray(0, length);
}

/**
 * The graph among `areas`, renumbered by their position in that list. When cutting many subgraphs, pass one
 * zeroed `scratch` of an entry per area; it is left zeroed.
 */
export function subgraph(
  graph: Graph,
  areas: Int32Array,
  scratch: Int32Array = new Int32Array(areaCount(graph)),
): Graph {
  const offsets = new Int32Array(areas.length + 1);
  const neighbors = new Int32Array(notePositions(graph, areas, scratch));
  copyInnerLinks(graph, areas, scratch, { offsets, neighbors });
  for (let at = 0; at < areas.length; at++) scratch[areas[at]] = 0;
  return { offsets, neighbors: neighbors.subarray(0, offsets[areas.length]) };
}

/** For each link of `subgraph`, its index in the whole graph's `neighbors`. */
export function innerLinks(
  graph: Graph,
  areas: Int32Array,
  scratch: Int32Array = new Int32Array(areaCount(graph)),
): Int32Array {
  const { offsets, neighbors } = graph;
  const links = new Int32Array(notePositions(graph, areas, scratch));
  let count = 0;
  for (const area of areas) {
    for (let at = offsets[area]; at < offsets[area + 1]; at++)
      if (scratch[neighbors[at]] > 0) links[count++] = at;
  }
  for (const area of areas) scratch[area] = 0;
  return links.subarray(0, count);
}

/** Writes each area's position plus one, and returns the sum of their numbers of neighbours. */
function notePositions({ offsets }: Graph, areas: Int32Array, positions: Int32Array): number {
  let links = 0;
  for (let at = 0; at < areas.length; at++) {
    positions[areas[at]] = at + 1;
    links += offsets[areas[at] + 1] - offsets[areas[at]];
  }
  return links;
}

function copyInnerLinks(
  { offsets, neighbors }: Graph,
  areas: Int32Array,
  positions: Int32Array,
  inner: Graph,
): void {
  for (let at = 0, length = 0; at < areas.length; at++) {
    for (let link = offsets[areas[at]], end = offsets[areas[at] + 1]; link < end; link++) {
      const position = positions[neighbors[link]];
      if (position > 0) inner.neighbors[length++] = position - 1;
    }
    inner.offsets[at + 1] = length;
  }
}

/**
 * Numbers the connected pieces by their first area. With `labelByArea`, only links within one label count,
 * and areas with a negative label get piece -1.
 */
export function findPieces(
  graph: Graph,
  labelByArea?: Int32Array,
): { count: number; pieceByArea: Int32Array } {
  const { offsets, neighbors } = graph;
  const labels = labelByArea ?? new Int32Array(areaCount(graph));
  const pieceByArea = new Int32Array(labels.length).fill(-1);
  const queue = new Int32Array(labels.length + 1);
  let count = 0;
  for (let start = 0; start < labels.length; start++) {
    if (pieceByArea[start] >= 0 || labels[start] < 0) continue;
    pieceByArea[start] = count;
    queue[0] = start;
    const label = labels[start];
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let at = offsets[queue[head]], end = offsets[queue[head] + 1]; at < end; at++) {
        // Whether a neighbour is new cannot be predicted, so arithmetic is faster than a branch.
        const next = neighbors[at];
        const isNew = (pieceByArea[next] >>> 31) & +(labels[next] === label);
        pieceByArea[next] += isNew * (count + 1);
        queue[tail] = next;
        tail += isNew;
      }
    }
    count++;
  }
  return { count, pieceByArea };
}

/** Groups items by a label from 0 to `count - 1`; negative labels are skipped. */
export function groupBy(labels: Int32Array, count: number): Groups {
  const offsets = new Int32Array(count + 1);
  for (let item = 0; item < labels.length; item++) if (labels[item] >= 0) offsets[labels[item] + 1]++;
  for (let group = 0; group < count; group++) offsets[group + 1] += offsets[group];
  const members = new Int32Array(offsets[count]);
  const cursor = offsets.slice();
  for (let item = 0; item < labels.length; item++) {
    if (labels[item] >= 0) members[cursor[labels[item]]++] = item;
  }
  return { offsets, members };
}
