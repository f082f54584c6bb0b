// `keep` and `by`: a column, and ticks for its values. The box shows what they come to, and takes what ticks cannot say.
import { splitChoices } from '../../../../../engine/data.js';
import { roleOf } from '../../../roles.js';
import { labelOf } from '../../state/form/fields.js';
import { areNumbers, rangesOf, startsIn } from '../../state/form/groups.js';
import { columnsOf, setOption } from '../../state/form/setup.js';
import { Checks, choicesFor, type Control, Select, TextBox } from './controls.js';
import type { View } from '../message.js';

function ValueRow({ state, field, label, value, onChange }: View & Control & { field: string }) {
  const [column, list = ''] = value.split(/=(.*)/s);
  const values = state.answers.choices.value?.get(column) ?? [];
  const choices = list ? splitChoices(list, values) : [];
  const isKeep = field === 'keep';
  // A breakdown needs no values, and a list of ids has none.
  const set = (name: string, text: string) =>
    onChange(name && (text || (isKeep && !name.startsWith('@'))) ? `${name}=${text}` : name);
  const lists = state.sources
    .filter(({ name }) => !roleOf(state.setup.options, name))
    .map(({ name }) => `@${name}`);
  const columns = [...choicesFor(state, 'strata'), ...(isKeep ? [...columnsOf(state), ...lists] : [])];
  return (
    <div class="value-row" role="group" aria-label={label}>
      <div class="row">
        <Select
          {...{ label }}
          value={column}
          placeholder={column ? 'None' : 'Add a column…'}
          choices={columns}
          onChange={(name) => set(name, '')}
        />
        {column && !column.startsWith('@') && (
          <TextBox
            label={`${label}: values`}
            value={list}
            placeholder={isKeep ? 'Values' : 'Each value'}
            onChange={(text) => set(column, text)}
          />
        )}
      </div>
      {!isKeep && areNumbers(values) ? (
        <Checks
          choices={values.slice(1)}
          values={startsIn(choices)}
          say={(start) => `New group from ${start}`}
          onChange={(starts) => set(column, rangesOf(values, starts).join())}
        />
      ) : (
        values.length > 0 && (
          <Checks choices={values} values={choices} onChange={(ticked) => set(column, ticked.join())} />
        )
      )}
    </div>
  );
}

export function ValueRows({ state, field }: View & { field: string }) {
  const given = state.setup.options[field] ?? [];
  return [...given, ''].map((value, at) => (
    <ValueRow
      key={at}
      {...{ state, field, value }}
      label={at === 0 ? labelOf(field) : `${labelOf(field)} ${at + 1}`}
      onChange={(text) => setOption(field, given.toSpliced(at, 1, text).filter(Boolean))}
    />
  ));
}
