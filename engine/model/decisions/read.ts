// The columns of --lock, --together, --apart and --nest, as groups of areas.
import type { Decisions } from '../../solver/decisions/decided.js';
import { type Grouping, sizesBy } from '../../solver/statistics/grouping.js';
import { OWN_ID } from '../../io/ids/ids.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { count, printable } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type OptionPart, type Origin, say, type Text } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import { parentCells, type Parents } from './parents.js';
import { speltAlike } from '../read/spellings.js';

export const DECISION_KINDS = ['lock', 'together', 'apart', 'nest'] as const;
export type DecisionKind = (typeof DECISION_KINDS)[number];

/** A column's cell for each input area, with '' for a free one. */
export type DecisionCells = Partial<Record<DecisionKind, { column: string; cells: string[] }>>;

export interface NamedGroups extends Grouping {
  /** Such as `--lock district`. */
  option: OptionPart;
  /** Each group's cell. */
  values: string[];
  origin: Origin;
}

export type NamedDecisions = Decisions<NamedGroups>;

export const draftColumnOf = (kind: string): string => `draft_${kind}`;
/** The table in which the studio passes decisions on. It is none of the user's data. */
export const DRAFT_COLUMNS = [OWN_ID, ...DECISION_KINDS.map(draftColumnOf)];

/** How R, pandas and databases write an empty cell. */
const EMPTY = /^(NA|N\/A|#N\/A|NaN|nan|null|NULL|None|<NA>)$/;
/** Every group widens the state of every region, and so slows the search. */
const MOST_APART_GROUPS = 1000;

export const decisionIn = (cell: string): string => (EMPTY.test(cell.trim()) ? '' : cell.trim());

export function readDecisionCells(job: Job, columns: Columns, log: Log, parents?: Parents): DecisionCells {
  const read: DecisionCells = {};
  for (const kind of DECISION_KINDS) {
    const name = job[kind];
    if (name === undefined) continue;
    if (kind === 'nest' && parents) {
      read.nest = { column: name, cells: parentCells(parents.levels[0]) };
      continue;
    }
    const column = columns.resolve(name, ref.option(kind));
    const cells = kind === 'nest' ? columns.text(column) : columns.text(column).map(decisionIn);
    // A lock is also a name, and two regions may have been given much the same one.
    read[kind] = { column, cells: kind === 'lock' ? cells : speltAlike(kind, column, cells, log) };
  }
  return read;
}

function groupsOf(cells: string[], rows: Int32Array): Grouping & { values: string[] } {
  const groupByValue = new Map<string, number>();
  const groupByArea = rows.map((row) => {
    if (cells[row] !== '' && !groupByValue.has(cells[row])) groupByValue.set(cells[row], groupByValue.size);
    return groupByValue.get(cells[row]) ?? -1;
  });
  return { groupByArea, count: groupByValue.size, values: [...groupByValue.keys()] };
}

/** The decisions among `rows`, or undefined if the job has none. */
export function decisionsOn(read: DecisionCells, rows: Int32Array): NamedDecisions | undefined {
  const decisions: NamedDecisions = {};
  for (const kind of DECISION_KINDS) {
    if (!read[kind]) continue;
    const { column, cells } = read[kind];
    decisions[kind] = {
      ...groupsOf(cells, rows),
      option: ref.option(kind, column),
      origin: { columns: [column] },
    };
  }
  const { apart } = decisions;
  const apartGroups = apart ? sizesBy(apart).filter((size) => size > 1).length : 0;
  if (apart && apartGroups > MOST_APART_GROUPS) {
    throw new InputError(
      'over-limit',
      say`${apart.option} has ${count(apartGroups)} values that areas share, and the limit is
        ${count(MOST_APART_GROUPS)}. Empty the cells of areas that are too far apart to meet. To keep
        regions inside borders, use ${ref.option('within')}.`,
    );
  }
  return Object.keys(decisions).length > 0 ? decisions : undefined;
}

/** Such as `--lock district=North`. */
export const groupName = ({ option, origin, values }: NamedGroups, group: number): Text =>
  ref.secret(origin, ref.setting(option.field, option.value!, printable(values[group])), option);
