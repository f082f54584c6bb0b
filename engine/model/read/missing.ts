// The rules for missing and impossible values. A missing value is never read as 0.
import { InputError } from '../../messages/errors.js';
import { quote, shellWord } from '../../messages/phrases.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Roster } from './roster.js';
import { mayTell, type Secrecy, UNTOLD_REASON } from '../secrecy.js';
import type { Model, ModelInput } from '../types.js';
import { describeUnlessSecret, tablesOf } from '../wording.js';

export interface ColumnUse {
  name: string;
  role: 'constraint' | 'weight' | 'attribute' | 'stat';
  lacks(row: number): boolean;
}

export const useOf = (name: string, values: Float64Array, role: ColumnUse['role']): ColumnUse => ({
  name,
  role,
  lacks: (row) => Number.isNaN(values[row]),
});

export const usesOf = ({ names, columns }: Statistic, role: ColumnUse['role']): ColumnUse[] =>
  names.map((name, at) => useOf(name, columns[at], role));

/** What the file has in place of the values. A dash is a gap at one office and a zero at the next. */
function marksIn({ name }: ColumnUse, rows: ArrayLike<number>, { dataset }: ModelInput): string {
  const texts = dataset.columns.includes(name) ? dataset.text(name) : [];
  const marks = [...new Set(Array.from(rows, (row) => texts[row]))].filter(
    (text) => text && !/\d/.test(text),
  );
  if (marks.length === 0) return '';
  const advice = marks.some((mark) => /^[-–—]$/.test(mark))
    ? `; if a dash means zero, add --fill ${shellWord(`${name}=0`)}`
    : '';
  return ` (the file has ${marks.slice(0, 3).map(quote).join(' or ')}${advice})`;
}

function refusal({ name, role }: ColumnUse, areas: string, file: string): string {
  const user = role === 'weight' ? '--weight-by' : 'A constraint';
  const why = role === 'attribute' ? '--missing error forbids that' : `${user} needs a value for every area`;
  return `Column "${name}" of ${file} has no value for ${areas}. ${why}: give one with --fill ${name}=VALUE, or leave those areas out with --missing drop.`;
}

/** Applies `--missing`. `uses` has the constraints' columns first. Under `inspect`, refusals become obstacles. */
export function applyMissingRule(
  uses: ColumnUse[],
  roster: Roster,
  secrecy: Secrecy,
  input: ModelInput,
): Pick<Model, 'missing' | 'obstacles'> {
  const { job, dataset, warn, purpose } = input;
  const distinct = uses.filter((use, at) => uses.findIndex(({ name }) => name === use.name) === at);
  const missing = distinct
    .map((use) => ({ column: use.name, count: roster.rows((row) => use.lacks(row)).length }))
    .filter(({ count }) => count > 0);
  const obstacles: string[] = [];

  for (const use of uses.filter(({ name }) => missing.some(({ column }) => column === name))) {
    const rows = roster.rows((row) => use.lacks(row));
    if (rows.length === 0) continue;
    const isTold = mayTell(secrecy, [use.name]);
    const areas =
      describeUnlessSecret(isTold, dataset.ids, rows, 10) + (isTold ? marksIn(use, rows, input) : '');
    if (use.role === 'stat') {
      warn(
        `"${use.name}" has no value for ${areas}. Totals and rates of it are left empty for their regions; --fill gives a value.`,
      );
    } else if (use.role === 'attribute' && job.missing === 'ignore') {
      if (rows.length < roster.rows().length) {
        warn(
          `"${use.name}" has no value for ${areas}. They are assigned all the same, and it is left out of their SSD.`,
        );
        continue;
      }
      const message = `Column "${use.name}" of ${tablesOf(dataset)} has no values at all. Check the join, or take it out of --attrs.`;
      if (purpose !== 'inspect') throw new InputError(message);
      obstacles.push(message);
    } else {
      if (job.missing === 'drop') warn(`Left out ${areas} with no value for "${use.name}".`);
      else if (purpose === 'inspect') obstacles.push(refusal(use, areas, tablesOf(dataset)));
      else throw new InputError(refusal(use, areas, tablesOf(dataset)));
      roster.leaveOut(rows, isTold ? `no value for ${use.name}` : UNTOLD_REASON);
    }
  }
  return { missing, obstacles };
}

/** A negative margin or count of cases is a code for something else, and would pass unseen in a sum. */
export function refuseNegatives(
  statistic: Statistic,
  roster: Roster,
  secrecy: Secrecy,
  { dataset }: ModelInput,
): void {
  statistic.roles.forEach((role, at) => {
    if (role === 'value') return;
    const values = statistic.columns[at];
    const rows = roster.rows((row) => values[row] < 0);
    if (rows.length === 0) return;
    throw new InputError(
      `Column "${statistic.names[at]}" of ${tablesOf(dataset)} is negative for ${describeUnlessSecret(mayTell(secrecy, [statistic.names[at]]), dataset.ids, rows, 10)}, which a ${role === 'margin' ? 'margin of error' : 'count'} in ${statistic.label} cannot be. Correct the values, or leave those areas out with --exclude.`,
    );
  });
}
