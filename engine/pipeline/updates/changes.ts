import type { Cell } from '../../io/table.js';
import type { ChangeEvidence } from '../../report/types.js';
import type { Labelling, RegionId } from './labelling.js';
import { findOverlaps } from './match.js';

export interface Table {
  header: string[];
  rows: Cell[][];
}

export type ChangeCounts = Omit<ChangeEvidence, 'changeByArea' | 'previousRegionByArea' | 'reasonByArea'>;

export interface Changes {
  evidence: ChangeEvidence;
  retiredIds: RegionId[];
  /** A row for each area whose region changed. */
  table: Table;
}

const MOVED = 1;
const ADDED = 2;

/** The labellings and the reasons are over all input areas. */
export function findChanges(
  ids: string[],
  before: Labelling,
  after: Omit<Labelling, 'absent'>,
  reasons: string[],
): Changes {
  const changeByArea = new Uint8Array(ids.length);
  const rows: Table['rows'] = [];
  const counts = { stayed: 0, moved: 0, added: 0, vanished: before.absent.length };
  const previousRegionByArea = ids.map((id, area) => {
    const from = before.regionIds[before.regionByArea[area]] ?? null;
    const to = after.regionIds[after.regionByArea[area]] ?? null;
    if (from === to) {
      if (to !== null) counts.stayed++;
    } else if (to === null) {
      counts.vanished++;
      rows.push([id, from, to, 'left out', reasons[area]]);
    } else {
      const change = from === null ? 'added' : 'moved';
      counts[change]++;
      changeByArea[area] = from === null ? ADDED : MOVED;
      rows.push([id, from, to, change, reasons[area]]);
    }
    return String(from ?? '');
  });
  for (const { id, region } of before.absent)
    rows.push([id, before.regionIds[region], null, 'vanished', 'it is not on the map']);

  const current = new Set(after.regionIds);
  const retiredIds = before.regionIds.filter((id) => !current.has(id));
  const previousP = before.regionIds.length;
  const newRegions = current.size - (previousP - retiredIds.length);
  return {
    evidence: {
      changeByArea,
      previousRegionByArea,
      reasonByArea: reasons.map((reason, area) => (changeByArea[area] === MOVED ? reason : '')),
      previousP,
      ...counts,
      newRegions,
      retiredRegions: retiredIds.length,
    },
    retiredIds,
    table: { header: ['id', 'old_region', 'new_region', 'change', 'reason'], rows },
  };
}

/** How old regions divide among new ones, by today's weights. Areas that have no region today do not count. */
export function crosswalk(
  before: Omit<Labelling, 'absent'>,
  after: Omit<Labelling, 'absent'>,
  weightByArea?: Float64Array,
): Table {
  const overlaps = findOverlaps(
    before.regionByArea,
    after.regionByArea,
    after.regionIds.length,
    weightByArea,
  );
  const totalByBefore = new Map<number, number>();
  const totalByAfter = new Float64Array(after.regionIds.length);
  for (const overlap of overlaps) {
    totalByBefore.set(overlap.before, (totalByBefore.get(overlap.before) ?? 0) + overlap.weight);
    totalByAfter[overlap.after] += overlap.weight;
  }
  const share = (part: number, whole = 0) => (whole > 0 ? part / whole : null);
  const rank = (region: number) => (region < 0 ? before.regionIds.length : region);
  return {
    header: ['old_region', 'new_region', 'areas', 'share_of_old', 'share_of_new'],
    rows: overlaps
      .sort((a, b) => rank(a.before) - rank(b.before) || a.after - b.after)
      .map((overlap) => [
        before.regionIds[overlap.before] ?? null,
        after.regionIds[overlap.after],
        overlap.areas,
        overlap.before < 0 ? null : share(overlap.weight, totalByBefore.get(overlap.before)),
        share(overlap.weight, totalByAfter[overlap.after]),
      ]),
  };
}
