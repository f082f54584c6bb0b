import type { Region, Rule } from './rules.js';
import type { Csv, Neighbors, Tools } from './shared.js';

export interface Truth {
  table: Csv;
  neighbors: Neighbors;
  attrs: string[];
  rules: Rule[];
  excluded?: string[];
}

export interface Verdict {
  p: number;
  ratio: number;
  cutShare: number;
  unassigned: number;
  faults: string[];
}

/** Judges a partition. An area may be left out only if it is excluded, or if its whole piece fails the rules. */
export function verify(tools: Tools, truth: Truth, regionOf: Map<string, string>): Verdict {
  const { table, neighbors, attrs, rules } = truth;
  const { p, ratio, cutShare, faults } = tools.check({ table, neighbors, regionOf, attrs });
  const rowById = new Map(table.rows.map((row) => [row[0], row]));
  const regionFrom =
    (ids: string[]): Region =>
    (column) => {
      const at = table.header.indexOf(column);
      return ids.map((id) => Number(rowById.get(id)?.[at]));
    };
  const brokenBy = (ids: string[]) => rules.find((rule) => !rule.holds(regionFrom(ids)));

  for (const [region, ids] of tools.groups(regionOf)) {
    const broken = brokenBy(ids);
    if (broken) faults.push(`region ${region} breaks ${broken.flags.join(' ')}`);
  }
  const excluded = new Set(truth.excluded);
  for (const id of excluded) if (regionOf.has(id)) faults.push(`area ${id} is excluded but has a region`);
  const leftOut = [...rowById.keys()].filter((id) => !regionOf.has(id) && !excluded.has(id));
  for (const ids of tools.pieces(leftOut, neighbors)) {
    const touchesRegion = ids.some((id) => neighbors.get(id)?.some((next) => regionOf.has(next)));
    if (touchesRegion || !brokenBy(ids)) faults.push(`area ${ids[0]} has no region`);
  }
  return { p, ratio, cutShare, unassigned: table.rows.length - regionOf.size, faults };
}
