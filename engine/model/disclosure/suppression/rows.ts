// The sets of areas whose counts are shown, known or to be kept out. An atom is a set that none of them divides.
import { findPieces, graphFromPairs } from '../../../solver/graph.js';
import type { Grouping } from '../../../solver/statistics/grouping.js';
import type { Row } from './cells.js';

/** What outsiders know besides the files, from the least informed on. Each also knows all that the earlier ones do. */
const KNOWS = {
  wholeMap: 1,
  units: 2,
  /** The cells that another result shows, if it was suppressed as this one is. */
  otherResults: 3,
  /** Its further blanks too. */
  allOfOtherResults: 4,
  /** The sums of the whole map and the units, without the areas that are left out. */
  assignedAreas: 5,
};

/** Everything runs over the input areas. */
export interface Geography {
  regions: Grouping;
  /** Public, such as the number of people. */
  sizeByArea: Float64Array;
  /** Flags the areas that everyone knows to have no cases, as nobody lives there. */
  isEmpty?: Uint8Array;
  /** Flags the regions that show no figures in any case. */
  isHidden?: Uint8Array;
  /** Larger units whose totals others publish, such as counties. */
  units: Grouping[];
}

/** Other regions for which the same counts are published: an earlier result, or a parent level. */
export interface OtherResult {
  regions: Grouping;
  /** By region, and last for all together; then by column. */
  isBlank: Uint8Array[];
}

/** The least sets that are made both of whole regions and of whole units. Those without a region are none. */
function groupsOfWhole(units: Grouping, regions: Grouping): Int32Array {
  const pairs = [...regions.groupByArea].flatMap((region, area) => {
    const unit = units.groupByArea[area];
    return region >= 0 && unit >= 0 ? [region, regions.count + unit] : [];
  });
  const { pieceByArea: pieces } = findPieces(graphFromPairs(regions.count + units.count, pairs));
  const withRegions = new Set(pieces.subarray(0, regions.count));
  return regions.groupByArea.map((region, area) => {
    const unit = units.groupByArea[area];
    const piece = region >= 0 ? pieces[region] : unit >= 0 ? pieces[regions.count + unit] : -1;
    return withRegions.has(piece) ? piece : -1;
  });
}

/** Areas that agree in all labels are one atom. Atoms are numbered in the order of the labels, so near ones are close. */
function atomsOf(labels: Int32Array[], isEmpty?: Uint8Array): Grouping & { firstAreas: number[] } {
  const compare = (a: number, b: number) => labels.reduce((order, label) => order || label[a] - label[b], 0);
  const groupByArea = new Int32Array(labels[0].length).fill(-1);
  const firstAreas: number[] = [];
  for (const area of [...groupByArea.keys()].filter((at) => !isEmpty?.[at]).sort(compare)) {
    if (firstAreas.length === 0 || compare(area, firstAreas[firstAreas.length - 1]) !== 0)
      firstAreas.push(area);
    groupByArea[area] = firstAreas.length - 1;
  }
  return { groupByArea, count: firstAreas.length, firstAreas };
}

/** The first rows are the regions', and the next is that of all regions together. */
export function rowsOf(
  { regions, isEmpty, isHidden, units }: Geography,
  others: OtherResult[],
): { atoms: Grouping; rows: Row[] } {
  const groupings = units.map((each) => groupsOfWhole(each, regions));
  const labels = [...groupings, regions.groupByArea, ...others.map((other) => other.regions.groupByArea)];
  const atoms = atomsOf(labels, isEmpty);
  const all = [...atoms.firstAreas.keys()];
  /** The atoms that have each label. */
  function setsBy(labelByArea: Int32Array): Map<number, number[]> {
    const sets = new Map<number, number[]>();
    atoms.firstAreas.forEach(
      (area, atom) => sets.get(labelByArea[area])?.push(atom) ?? sets.set(labelByArea[area], [atom]),
    );
    return sets;
  }
  const regionOf = (atom: number) => regions.groupByArea[atoms.firstAreas[atom]];
  const assigned = (set: number[]) => set.filter((atom) => regionOf(atom) >= 0);
  const atomsByRegion = setsBy(regions.groupByArea);
  const leftOut = atomsByRegion.get(-1);

  const rows = Array.from({ length: regions.count }, (_, at): Row => ({
    atoms: atomsByRegion.get(at) ?? [],
    role: 'region',
    isHidden: isHidden?.[at] === 1,
  }));
  rows.push({
    atoms: assigned(all),
    role: 'total',
    knownTo: () => (leftOut ? KNOWS.assignedAreas : KNOWS.wholeMap),
  });
  if (leftOut) {
    rows.push({ atoms: leftOut, role: 'secret', isLeftOut: true });
    rows.push({ atoms: all, role: 'other', knownTo: () => KNOWS.wholeMap });
  }

  for (const [group, set] of groupings.flatMap((grouping) => [...setsBy(grouping)])) {
    if (group < 0 || new Set(set.map(regionOf)).size < 2) continue;
    rows.push({ atoms: set, role: 'other', knownTo: () => KNOWS.units });
    const inRegions = assigned(set);
    if (inRegions.length < set.length && new Set(inRegions.map(regionOf)).size > 1)
      rows.push({ atoms: inRegions, role: 'other', knownTo: () => KNOWS.assignedAreas });
  }

  const secrets = new Map(all.map((atom) => [String(atom), [atom]]));
  for (const other of others) {
    const knownIn = (row: number) => (column: number) =>
      other.isBlank[row][column] ? KNOWS.allOfOtherResults : KNOWS.otherResults;
    const sets = setsBy(other.regions.groupByArea);
    const outside = new Set(sets.get(-1));
    if (outside.size > 0)
      rows.push({
        atoms: all.filter((atom) => !outside.has(atom)),
        role: 'secret',
        knownTo: knownIn(other.regions.count),
      });
    for (const [label, set] of sets) {
      rows.push({ atoms: set, role: 'secret', knownTo: label >= 0 ? knownIn(label) : undefined });
      // The areas by which each region that overlaps it differs from it, either way.
      for (const region of label >= 0 ? new Set(assigned(set).map(regionOf)) : []) {
        const lost = set.filter((atom) => regionOf(atom) !== region);
        const gained = rows[region].atoms.filter((atom) => !set.includes(atom));
        for (const difference of [lost, gained])
          if (difference.length > 0) secrets.set(difference.join(), difference);
      }
    }
  }
  for (const row of rows) if (row.role !== 'other') secrets.delete(row.atoms.join());
  for (const set of secrets.values()) rows.push({ atoms: set, role: 'secret' });
  return { atoms, rows };
}
