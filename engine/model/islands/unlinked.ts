// What becomes of a piece that is too small, when the job asks for links and none can be made.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Limit } from '../../solver/constraints/limit.js';
import { isOnSize } from '../../solver/statistics/index.js';
import type { Columns } from '../columns/columns.js';
import { countsCases } from '../disclosure/secrecy.js';
import type { ModelInput } from '../types.js';

/** Whether these areas have none of any floor's column. If it is confidential, leaving them out would disclose that. */
export function holdNobody(
  areas: Int32Array,
  { limits, columns: all }: { limits: Limit[]; columns: Columns },
  { job }: ModelInput,
): boolean {
  const floors = limits.filter(isOnSize).map(({ statistic }) => statistic);
  const columns = floors.flatMap(({ columns, roles, names }) =>
    names.length > 0 ? columns.filter((_, at) => roles[at] !== 'margin') : [],
  );
  return (
    columns.length > 0 &&
    !floors.some(({ names }) => names.some((name) => countsCases(name, all, job))) &&
    columns.every((values) => areas.every((area) => values[area] === 0))
  );
}

/** `finding` says which areas are too few, and for what. */
export function unlinked(finding: Text, { job, dataset }: ModelInput): InputError {
  const hasGeometry = Boolean(dataset.shapes ?? dataset.points);
  const within = job.islands === 'nearest' ? job.within.at(0) : undefined;
  const obstacle = !hasGeometry
    ? say`${ref.file(dataset.name)} has no polygons or points to find the nearest area by. Give a map or
      ${ref.option('coords')}, or add a link with ${ref.option('links')}.`
    : within === undefined
      ? say`Every link to them is cut. Add one with ${ref.option('links')}.`
      : say`A link to any other area would cross ${ref.option('within', within)}.`;
  const crossing =
    within === undefined && (hasGeometry || job.nest === undefined || job.islands === 'link')
      ? ''
      : say` ${ref.option('islands', 'link')} joins them to the areas beyond.`;
  const nesting = within === undefined ? '' : say` ${ref.option('nest', within)} groups small units whole.`;
  return new InputError(
    'unlinkable-island',
    say`${finding} ${obstacle}${crossing}${nesting} To leave them out, use
      ${ref.option('islands', 'separate')} or ${ref.option('exclude')}.`,
  );
}
