import { InputError } from '../../messages/errors.js';
import { type Sources, matchIds, readTable } from '../../io/index.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

export type Renumbering = [oldId: string, newId: string][];

export async function readIdMap(files: Sources, name: string, log: Log): Promise<Renumbering> {
  const rows = await readTable(files, name, log);
  const named = ['old', 'new'].map((word) =>
    rows[0].findIndex((title) => title.toLowerCase().startsWith(word)),
  );
  const hasHeader = !named.includes(-1);
  if (!hasHeader && rows[0].length !== 2) {
    throw new InputError(
      'bad-id-map',
      say`${ref.file(name)} must have the two columns old and new, with the ids of each renumbered area.`,
    );
  }
  // Any other header passes as one more pair, which matches no area.
  const [from, to] = hasHeader ? named : [0, 1];
  return rows
    .slice(Number(hasHeader))
    .flatMap((row): Renumbering => (row[from] && row[to] ? [[row[from], row[to]]] : []));
}

/** How many areas found a row. */
export const hits = (rowByArea: Int32Array): number =>
  rowByArea.reduce((total, row) => total + Number(row >= 0), 0);

/**
 * Each area's row among ids from before the renumbering, or -1. The parts of a split area all get its row. A job
 * keeps its id map after the change, so ids that fit the map better as they stand are left alone.
 */
export function matchRenumbered(
  areaIds: string[],
  earlierIds: string[],
  renumbering: Renumbering = [],
): Int32Array {
  const direct = matchIds(areaIds, earlierIds);
  if (renumbering.length === 0) return direct;
  const positionsIn = (ids: string[], side: 0 | 1) => {
    const distinct = [...new Set(renumbering.map((pair) => pair[side]))];
    const positions = matchIds(distinct, ids);
    return new Map(distinct.map((id, at) => [id, positions[at]]));
  };
  const rowByOld = positionsIn(earlierIds, 0);
  const areaByNew = positionsIn(areaIds, 1);
  const pairs = renumbering
    .map(([from, to]) => ({ row: rowByOld.get(from) ?? -1, area: areaByNew.get(to) ?? -1 }))
    .filter(({ row, area }) => row >= 0 && area >= 0);

  const renumberedRows = new Set(pairs.map(({ row }) => row));
  const translated = direct.map((row) => (renumberedRows.has(row) ? -1 : row));
  // Of areas that merged, the first one listed gives the region.
  for (const { row, area } of pairs.reverse()) translated[area] = row;
  return hits(translated) >= hits(direct) ? translated : direct;
}
