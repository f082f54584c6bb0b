// The form's controls, by the shape of an option's value.
import type { Shape } from '../../../../../engine/index.js';
import { columnsOf } from '../../state/form/setup.js';
import type { State } from '../../state/store.js';
import { inWords } from '../../state/form/words.js';
import type { View } from '../message.js';

export interface Control {
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  isInvalid?: boolean;
}

/** A value that is not among the choices, as a job file may give, is offered too. */
export function Select({
  label,
  value,
  onChange,
  placeholder,
  isInvalid,
  choices,
  words = [],
  say = (choice) => choice,
}: Control & { choices: string[]; say?: (choice: string) => string; words?: readonly string[] }) {
  return (
    <select
      aria-label={label}
      aria-invalid={isInvalid}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {placeholder !== undefined && <option value="">{placeholder}</option>}
      {[...new Set([...words, ...choices, value])].filter(Boolean).map((choice) => (
        <option key={choice} value={choice}>
          {words.includes(choice) ? inWords(choice) : say(choice)}
        </option>
      ))}
    </select>
  );
}

export const TextBox = ({
  label,
  value,
  onChange,
  placeholder,
  isInvalid,
  isNumber,
  list,
}: Control & { isNumber?: boolean; list?: string }) => (
  <input
    type="text"
    aria-label={label}
    aria-invalid={isInvalid}
    inputMode={isNumber ? 'decimal' : undefined}
    autocomplete="off"
    spellcheck={false}
    {...{ value, placeholder, list }}
    onInput={(event) => onChange(event.currentTarget.value)}
  />
);

export function Checks({
  choices,
  values,
  onChange,
  say = (choice) => choice,
}: {
  choices: readonly string[];
  values: string[];
  onChange(values: string[]): void;
  say?: (choice: string) => string;
}) {
  const toggle = (choice: string) =>
    onChange(values.includes(choice) ? values.filter((value) => value !== choice) : [...values, choice]);
  return (
    <div class="checks">
      {[...new Set([...choices, ...values])].map((choice) => (
        <label key={choice}>
          <input type="checkbox" checked={values.includes(choice)} onChange={() => toggle(choice)} />
          {say(choice)}
        </label>
      ))}
    </div>
  );
}

export function choicesFor(state: State, field: string): string[] {
  if (field === 'strata') return state.answers.overview.value?.recordColumns.map(({ name }) => name) ?? [];
  return columnsOf(state, ['attrs', 'weightBy', 'coords'].includes(field) ? 'number' : undefined);
}

/** One value of any shape. `preset` is the default, which a list of words shows as chosen. */
export function OneValue({
  state,
  field,
  shape,
  preset,
  ...control
}: View & Control & { field: string; shape: Shape; preset?: string }) {
  const withPreset = {
    ...control,
    value: control.value || (preset ?? ''),
    placeholder: preset ? undefined : 'None',
  };
  if (shape.kind === 'column')
    return (
      <Select {...control} placeholder={control.placeholder ?? 'None'} choices={choicesFor(state, field)} />
    );
  if (shape.kind === 'choice') return <Select {...withPreset} words={shape.words} choices={[]} />;
  if (shape.kind === 'file' && !shape.mark)
    return <Select {...withPreset} words={shape.words} choices={state.sources.map(({ name }) => name)} />;
  return (
    <TextBox
      {...control}
      placeholder={preset ?? control.placeholder}
      isNumber={shape.kind === 'number'}
      list={field === 'tableId' ? 'table-columns' : undefined}
    />
  );
}

/** `NAME=VALUE` as two controls. */
export function Pair({
  shape,
  label,
  value,
  onChange,
  placeholder = '',
  isInvalid,
}: Control & { shape: Shape & { kind: 'pairs' } }) {
  const isNumber = shape.of.kind === 'number';
  const at = isNumber ? value.lastIndexOf('=') : value.indexOf('=');
  const [name, text] = at < 0 ? [value, ''] : [value.slice(0, at), value.slice(at + 1)];
  const ofName = {
    label: `${label}: name`,
    value: name,
    isInvalid,
    onChange: (next: string) => onChange(`${next}=${text}`),
  };
  return (
    <>
      {shape.names ? (
        <Select {...ofName} placeholder="Choose…" words={shape.names} choices={[]} />
      ) : (
        <TextBox
          {...ofName}
          placeholder={/^(COL|STAT)/.test(placeholder) ? 'Column' : placeholder.replace(/=.*/, '')}
          list="number-columns"
        />
      )}
      <TextBox
        label={`${label}: value`}
        value={text}
        placeholder={isNumber ? 'Value' : 'Formula'}
        {...{ isNumber, isInvalid }}
        onChange={(next) => onChange(`${name}=${next}`)}
      />
    </>
  );
}
