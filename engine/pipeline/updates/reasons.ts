// Why an update changed an area's region. The search records no moves, so the reason is inferred from the earlier regions,
// judged by today's data and rules. It names rules and never values, which may be secret.
import { OPTIONS } from '../../job/options/index.js';
import type { Model } from '../../model/index.js';
import { counted } from '../../messages/phrases.js';
import { judge } from '../../model/checks/judge.js';
import { flagOf } from '../../messages/render.js';
import { type Labelling, type RegionId, restrict } from './labelling.js';

type After = Omit<Labelling, 'absent'>;

function troubleOf(rule: string): string {
  if (rule === 'connected') return 'was not connected';
  if (rule === 'within') return `crossed a line of ${flagOf('within')}`;
  // Any other rule is a limit's label, or the name of an option.
  return OPTIONS.has(rule) ? `broke ${flagOf(rule)}` : `broke ${rule}`;
}

/** What is wrong with each earlier region that could not stay as it was. */
function troubles(model: Model, before: Labelling): Map<RegionId, string> {
  const { regionByArea, regionIds } = restrict(before, model.areas);
  const troubleById = new Map<RegionId, string>();
  for (const { region, rule } of judge(model, regionByArea, regionIds.length).faults) {
    if (region >= 0 && !troubleById.has(regionIds[region]))
      troubleById.set(regionIds[region], `region ${regionIds[region]} ${troubleOf(rule)}`);
  }
  return troubleById;
}

/** Passes each cause on to the regions that traded areas with its own, directly or through others, nearest first. */
function passOn(causeById: Map<RegionId, string>, moves: [RegionId, RegionId][]): Map<RegionId, string> {
  const partnersById = new Map<RegionId, Set<RegionId>>();
  for (const [a, b] of moves.flatMap(([from, to]) => [
    [from, to],
    [to, from],
  ]))
    partnersById.set(a, (partnersById.get(a) ?? new Set<RegionId>()).add(b));
  const reached = new Map(causeById);
  for (const [id, cause] of reached) {
    for (const partner of partnersById.get(id) ?? []) if (!reached.has(partner)) reached.set(partner, cause);
  }
  return reached;
}

/** Per input area, a clause that reads after "because", or '' if its region is the same. */
export function reasonsForChanges(
  model: Model,
  before: Labelling,
  after: After,
  maxRegions = Infinity,
): string[] {
  const pairs = model.ids.map((_, area): (RegionId | undefined)[] => [
    before.regionIds[before.regionByArea[area]],
    after.regionIds[after.regionByArea[area]],
  ]);
  const moves = pairs.filter(
    (pair): pair is [RegionId, RegionId] => !pair.includes(undefined) && pair[0] !== pair[1],
  );
  const [earlier, current] = [new Set(before.regionIds), new Set(after.regionIds)];
  const troubleById = troubles(model, before);
  const causeById = new Map(troubleById);
  for (const [from, to] of pairs) {
    if (from === undefined && to !== undefined && !causeById.has(to))
      causeById.set(to, `region ${to} took in an area that had no region`);
  }
  const knockOnById = passOn(causeById, moves);
  const leftOutById = new Map(model.unassigned.map(({ id, reason }) => [id, reason]));

  function whyMoved(from: RegionId, to: RegionId): string {
    const trouble = troubleById.get(from) ?? troubleById.get(to);
    if (trouble) return trouble;
    if (!earlier.has(to)) return `there was room for a new region, ${to}`;
    if (!current.has(from) && earlier.size > maxRegions)
      return `the job allows only ${counted(maxRegions, 'region')}`;
    const cause = knockOnById.get(from);
    if (cause) return `the regions around it shifted, as ${cause}`;
    return 'the search preferred it there; neither region broke a rule';
  }

  return pairs.map(([from, to], area) => {
    if (from === to) return '';
    if (to === undefined)
      return `it is left out: ${leftOutById.get(model.ids[area]) ?? 'no region is given'}`;
    return from === undefined ? 'it had no region before' : whyMoved(from, to);
  });
}
