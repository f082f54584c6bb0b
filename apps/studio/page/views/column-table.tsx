import { formatNumber } from '../../../../engine/drawing.js';
import { update } from '../state/store.js';
import type { View } from './message.js';

const cell = (value?: number) => <td class="number">{value === undefined ? '' : formatNumber(value)}</td>;

export function ColumnTable({ state }: View) {
  const { columns = [], recordColumns = [], idColumn } = state.answers.overview.value ?? {};
  if (columns.length === 0) return null;
  const sums = state.answers.preview.value?.sums ?? [];
  const unsummed = recordColumns.filter(
    ({ name }) => name !== idColumn && !sums.some((sum) => sum.name === name),
  );
  const toggle = (name: string) => update({ column: state.column === name ? undefined : name });
  return (
    <section class="sheet" aria-label="Columns" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>
              Column {state.step === 'data' && <span class="hint">Choose one to see it on the map</span>}
            </th>
            <th>Holds</th>
            {['Gaps', 'Least', 'Most', 'Total'].map((title) => (
              <th class="number">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {sums.map(({ name, missing, min, max, sum }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>Sums of records, by area</td>
              {[missing, min, max, sum].map(cell)}
            </tr>
          ))}
          {columns.map(({ name, kind, missing, distinct, min, max, sum }) => (
            <tr key={name} class={state.step === 'data' && state.column === name ? 'chosen' : undefined}>
              <th scope="row">
                {kind === 'number' && state.step === 'data' ? (
                  <button class="link" aria-pressed={state.column === name} onClick={() => toggle(name)}>
                    {name}
                  </button>
                ) : (
                  name
                )}
              </th>
              <td>
                {name === idColumn
                  ? 'Ids'
                  : kind === 'number'
                    ? 'Numbers'
                    : `${kind === 'code' ? 'Codes' : 'Text'}, ${formatNumber(distinct)} distinct`}
              </td>
              <td class={missing > 0 ? 'number gaps' : 'number'}>{formatNumber(missing)}</td>
              {[min, max, sum].map(cell)}
            </tr>
          ))}
          {unsummed.length > 0 && (
            <tr>
              <td colSpan={6}>
                Also in the records, and summed by area when a rule uses them:{' '}
                {unsummed.map(({ name }) => name).join(', ')}
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </section>
  );
}
