// Release 2 did not store which names it had made. The evidence is each name's form, and the region that bore it.
import type { Dataset } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { SILENT } from '../../messages/log.js';
import { Columns } from '../../model/columns/columns.js';
import { type Claim, claimsOf, holds } from '../../model/names/claims.js';
import { makeupsOf } from '../../model/names/makeup.js';
import { readNaming } from '../../model/names/naming.js';
import { type Graph, groupBy, membersOf, neighborsOf, pick, subgraph } from '../../solver/graph.js';
import { cutShare } from '../../solver/score.js';
import { where } from '../../solver/statistics/grouping.js';
import type { Labelling } from './labelling.js';
import type { WasMade } from './names.js';

export interface AreaMap {
  dataset: Dataset;
  graph: Graph;
}

/** The fields of a summary that tell how its regions came about. */
export interface Provenance {
  job?: Partial<Job>;
  cutShare?: number;
  /** Only an update has the first, and only a given partition the second. */
  changes?: { vanished: number };
  valid?: boolean;
}

/** What the earlier job named regions by. Undefined if today's data lacks those columns. */
function namingOf({ job = {} }: Provenance, dataset: Dataset, rows: Int32Array) {
  const { areaName, nest, derive = {} } = job;
  // Other formulas may use columns that are gone.
  const ofText = Object.entries(derive).filter(([, formula]) => /^\s*(left|concat)\s*\(/i.test(formula));
  try {
    const columns = new Columns(dataset, { fill: {}, derive: Object.fromEntries(ofText) }, SILENT);
    return readNaming({ areaName, nest }, columns, dataset, rows) ?? { places: dataset.ids };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const isBare = ({ places, more, direction, isNumbered }: Claim): boolean =>
  places.length + more === 1 && direction === undefined && !isNumbered;

/** Tells whether maxp made the name that a region has in the summary. */
export function wasMadeIn(
  earlier: Provenance,
  { regionIds, regionByArea, absent }: Labelling,
  { dataset, graph }: AreaMap,
): WasMade {
  const rows = where(regionByArea.length, (row) => regionByArea[row] >= 0);
  const naming = namingOf(earlier, dataset, rows);
  // Then release 2 too would have named every region afresh.
  if (!naming) return () => true;
  const makeups = makeupsOf({ naming, graph, regionByArea, regionCount: regionIds.length });
  const members = groupBy(regionByArea, regionIds.length);
  const regionById = new Map(regionIds.map((id, region) => [String(id), region]));
  const places = new Set(naming.places);
  const shrunken = new Set(absent.map(({ region }) => region));
  // Every name was true of a first run's regions. An update or an edit may have left any of them stale.
  const isFirstRun =
    earlier.changes === undefined &&
    earlier.valid === undefined &&
    earlier.cutShare === cutShare(subgraph(graph, rows), pick(regionByArea, rows));

  const isNear = (place: string, region: number): boolean =>
    membersOf(members, region).some((area) =>
      [area, ...neighborsOf(graph, area)].some((other) => naming.places[other] === place),
    );

  return (id, name) => {
    const region = regionById.get(id);
    const claims = claimsOf(name, (place) => places.has(place));
    if (region === undefined) return claims.length > 0;
    if (claims.some((claim) => holds(claim, makeups[region]))) return true;
    if (isFirstRun) return false;
    // A list may name a place that the map has lost since.
    const mayLack = shrunken.has(region) || earlier.changes?.vanished;
    const lists = mayLack ? claimsOf(name, () => true) : [];
    return (
      claims.some((claim) => !isBare(claim) || isNear(claim.places[0], region)) ||
      lists.some(
        (claim) =>
          claim.more > 0 || (claim.places.length > 1 && claim.places.some((place) => places.has(place))),
      )
    );
  };
}
