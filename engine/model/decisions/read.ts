// The columns of --lock, --together, --apart and --nest, as groups of areas.
import type { Decisions } from '../../solver/decisions/decided.js';
import { type Grouping, sizesBy } from '../../solver/statistics/grouping.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { count, printable } from '../../messages/phrases.js';
import type { Columns } from '../columns/columns.js';
import { mayTell, type Secrecy } from '../secrecy.js';

export const DECISION_KINDS = ['lock', 'together', 'apart', 'nest'] as const;
export type DecisionKind = (typeof DECISION_KINDS)[number];

/** A column's cell for each input area, with '' for a free one. */
export type DecisionCells = Partial<
  Record<DecisionKind, { column: string; cells: string[]; mayTell: boolean }>
>;

export interface NamedGroups extends Grouping {
  /** Such as `--lock district`. */
  flag: string;
  /** Each group's cell. Left out where cells may not be shown. */
  values?: string[];
}

export type NamedDecisions = Decisions<NamedGroups>;

/** How R, pandas and databases write an empty cell. */
const EMPTY = /^(NA|N\/A|#N\/A|NaN|nan|null|NULL|None|<NA>)$/;
/** Every group widens the state of every region, and so slows the search. */
const MOST_APART_GROUPS = 1000;

export const decisionIn = (cell: string): string => (EMPTY.test(cell.trim()) ? '' : cell.trim());

export function readDecisionCells(job: Job, columns: Columns, secrecy: Secrecy): DecisionCells {
  const read: DecisionCells = {};
  for (const kind of DECISION_KINDS) {
    const name = job[kind];
    if (name === undefined) continue;
    const column = columns.resolve(name, `--${kind}`);
    const cells = kind === 'nest' ? columns.text(column) : columns.text(column).map(decisionIn);
    read[kind] = { column, cells, mayTell: mayTell(secrecy, [column]) };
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
    const { values, ...groups } = groupsOf(read[kind].cells, rows);
    decisions[kind] = {
      ...groups,
      flag: `--${kind} ${read[kind].column}`,
      values: read[kind].mayTell ? values : undefined,
    };
  }
  const { apart } = decisions;
  const apartGroups = apart ? sizesBy(apart).filter((size) => size > 1).length : 0;
  if (apartGroups > MOST_APART_GROUPS) {
    throw new InputError(
      `${apart?.flag} has ${count(apartGroups)} values that areas share, and the limit is ${count(MOST_APART_GROUPS)}. Empty the cells of areas that are too far apart to meet. To keep regions inside borders, use --within.`,
    );
  }
  return Object.keys(decisions).length > 0 ? decisions : undefined;
}

/** Such as `--lock district=North`. */
export const groupName = ({ flag, values }: NamedGroups, group: number): string =>
  values ? `${flag}=${printable(values[group])}` : flag;
