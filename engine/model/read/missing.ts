// The rules for missing and impossible values. A missing value is never read as 0.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { joined, say, type Text } from '../../messages/text.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Roster } from './roster.js';
import type { Model, ModelInput } from '../types.js';
import { tablesOf } from '../wording.js';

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

/** What the file has in place of the values. Some offices write a dash for a missing value, and others for zero. */
function marksIn({ name }: ColumnUse, rows: ArrayLike<number>, { dataset }: ModelInput): Text {
  const texts = dataset.columns.includes(name) ? dataset.text(name) : [];
  const marks = [...new Set(Array.from(rows, (row) => texts[row]))].filter(
    (text) => text && !/\d/.test(text),
  );
  if (marks.length === 0) return '';
  const advice = marks.some((mark) => /^[-–—]$/.test(mark))
    ? say`; if a dash means zero, add ${ref.setting('fill', name, 0)}`
    : '';
  return say` (the file has ${joined(marks.slice(0, 3).map(ref.value), ' or ')}${advice})`;
}

function refusal({ name, role }: ColumnUse, areas: Text, file: Text): InputError {
  const user = role === 'weight' ? ref.option('weightBy') : 'A constraint';
  const why =
    role === 'attribute'
      ? say`${ref.option('missing', 'error')} forbids that`
      : say`${user} needs a value for every area`;
  return new InputError(
    'missing-values',
    say`Column ${ref.column(name)} of ${file} has no value for ${areas}. ${why}: give one with
      ${ref.setting('fill', name, 'VALUE')}, or leave those areas out with ${ref.option('missing', 'drop')}.`,
  );
}

/** Applies `--missing`. `uses` has the constraints' columns first. Areas that are refused are left out, so that the rest can be inspected. */
export function applyMissingRule(
  uses: ColumnUse[],
  roster: Roster,
  input: ModelInput,
): Pick<Model, 'missing'> & { refusals: InputError[] } {
  const { job, dataset, log } = input;
  const distinct = uses.filter((use, at) => uses.findIndex(({ name }) => name === use.name) === at);
  const missing = distinct
    .map((use) => ({ column: use.name, count: roster.rows((row) => use.lacks(row)).length }))
    .filter(({ count }) => count > 0);
  const refusals: InputError[] = [];

  for (const use of uses.filter(({ name }) => missing.some(({ column }) => column === name))) {
    const rows = roster.rows((row) => use.lacks(row));
    if (rows.length === 0) continue;
    const origin = { columns: [use.name] };
    const areas = [
      ref.areasByValue(origin, dataset.ids, rows, 10),
      ref.secret(origin, marksIn(use, rows, input)),
    ];
    if (use.role === 'stat') {
      log.warn(
        'missing-values',
        say`${ref.column(use.name)} has no value for ${areas}. Totals and rates of it are left empty for
          their regions; ${ref.option('fill')} gives a value.`,
      );
    } else if (use.role === 'attribute' && job.missing === 'ignore') {
      if (rows.length < roster.rows().length) {
        log.warn(
          'missing-values',
          say`${ref.column(use.name)} has no value for ${areas}. They are assigned all the same, and it is
            left out of their SSD.`,
        );
        continue;
      }
      const message = say`Column "${use.name}" of ${tablesOf(dataset)} has no values at all. Check the join,
        or take it out of ${ref.option('attrs')}.`;
      refusals.push(new InputError('missing-values', message));
    } else {
      if (job.missing === 'drop')
        log.warn('missing-values', say`Left out ${areas} with no value for ${ref.column(use.name)}.`);
      else refusals.push(refusal(use, areas, tablesOf(dataset)));
      roster.leaveOut(rows, ref.secret(origin, `no value for ${use.name}`, 'excluded'));
    }
  }
  return { missing, refusals };
}

/** A negative margin or count of cases is a code for something else, and would pass unseen in a sum. */
export function refuseNegatives(statistic: Statistic, roster: Roster, { dataset }: ModelInput): void {
  statistic.roles.forEach((role, at) => {
    if (role === 'value') return;
    const values = statistic.columns[at];
    const rows = roster.rows((row) => values[row] < 0);
    if (rows.length === 0) return;
    throw new InputError(
      'negative-values',
      say`Column ${ref.column(statistic.names[at])} of ${tablesOf(dataset)} is negative for
        ${ref.areasByValue({ columns: [statistic.names[at]] }, dataset.ids, rows, 10)}, which a
        ${role === 'margin' ? 'margin of error' : 'count'} in ${statistic.label} cannot be. Correct the
        values, or leave those areas out with ${ref.option('exclude')}.`,
    );
  });
}
