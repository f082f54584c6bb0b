// Any option of the registry as a field of the form.
import { type OptionDescription, withoutMarkup } from '../../../../../engine/index.js';
import { type Role, ROLES } from '../../../roles.js';
import { setRole } from '../../state/files.js';
import { blamedBy, hintOf, labelOf, OPTIONS, optionsOn } from '../../state/form/fields.js';
import { columnsOf, setOption } from '../../state/form/setup.js';
import type { State, Step } from '../../state/store.js';
import { inWords } from '../../state/form/words.js';
import { Checks, choicesFor, OneValue, Pair } from './controls.js';
import { Message, type View } from '../message.js';
import { ShapeSlider } from './shape-slider.js';
import { ValueRows } from './value-rows.js';

type Field = View & { option: OptionDescription };

export const isBlamed = ({ setup, answers: { preview, outputs } }: State, id: string): boolean =>
  blamedBy(setup, outputs.error ?? preview.error) === id;

/** There is always a blank row to type in. */
function Rows({ state, option: { field, shape, placeholder }, isInvalid }: Field & { isInvalid: boolean }) {
  const given = state.setup.options[field] ?? [];
  const rows = given.length > 0 && /^=?$/.test(given.at(-1)!) ? given : [...given, ''];
  return rows.map((value, at) => {
    const label = at === 0 ? labelOf(field) : `${labelOf(field)} ${at + 1}`;
    const control = {
      label,
      value,
      isInvalid: isInvalid && value !== '',
      onChange: (text: string) => setOption(field, given.toSpliced(at, 1, text)),
    };
    return (
      <div class="row" key={at}>
        {shape.kind === 'pairs' && <Pair {...control} {...{ shape, placeholder }} />}
        {shape.kind === 'list' && (
          <OneValue
            {...control}
            {...{ state, field }}
            shape={shape.of}
            placeholder={shape.of.kind === 'column' ? undefined : placeholder}
          />
        )}
        {at < rows.length - 1 && (
          <button
            class="quiet"
            aria-label={`Remove ${label}`}
            onClick={() => setOption(field, given.toSpliced(at, 1))}
          >
            ×
          </button>
        )}
      </div>
    );
  });
}

function Controls({ state, option }: Field) {
  const { field, shape, otherwise } = option;
  const values = state.setup.options[field] ?? [];
  const isInvalid = isBlamed(state, `option-${field}`);
  // A file that is chosen here leaves whatever part it had.
  const onChange = (texts: string[]) =>
    field in ROLES && state.sources.some(({ name }) => name === texts[0])
      ? setRole(texts[0], field as Role)
      : setOption(field, texts);
  if (field === 'compactness') return <ShapeSlider state={state} />;
  if (field === 'keep' || field === 'by') return <ValueRows {...{ state, field }} />;
  if (field === 'attrs') return <Checks choices={choicesFor(state, field)} {...{ values, onChange }} />;
  if (shape.kind === 'list' && shape.of.kind === 'choice')
    return <Checks choices={shape.of.words} say={inWords} {...{ values, onChange }} />;
  if (option.repeatable) return <Rows {...{ state, option, isInvalid }} />;
  const foundId = field === 'id' && values.length === 0 && state.answers.overview.value?.idColumn;
  const preset = option.default === undefined ? undefined : String(option.default);
  return (
    <OneValue
      {...{ state, field, shape, preset, isInvalid }}
      label={labelOf(field)}
      value={values.at(-1) ?? ''}
      placeholder={foundId ? `Automatic: ${foundId}` : otherwise && withoutMarkup(otherwise)}
      onChange={(text) => onChange(text === '' || (text === preset && shape.kind !== 'number') ? [] : [text])}
    />
  );
}

function OptionField({ state, option }: Field) {
  const { field, shape } = option;
  const help = (
    <p class="hint">
      <Message state={state} text={hintOf(option)} />
    </p>
  );
  if (shape.kind === 'switch') {
    const isOn = (state.setup.options[field]?.at(-1) ?? String(option.default)) === 'true';
    return (
      <div class="field" id={`option-${field}`}>
        <label>
          <input
            type="checkbox"
            checked={isOn}
            onChange={() => setOption(field, isOn === option.default ? [String(!isOn)] : [])}
          />
          {labelOf(field)}
        </label>
        {help}
      </div>
    );
  }
  return (
    <fieldset class="field" id={`option-${field}`}>
      <legend>{labelOf(field)}</legend>
      <Controls state={state} option={option} />
      {help}
    </fieldset>
  );
}

export function Options({ state, fields }: View & { fields: string[] }) {
  return fields.map((field) => (
    <OptionField key={field} state={state} option={OPTIONS.find((option) => option.field === field)!} />
  ));
}

/** What text boxes suggest. */
export function ColumnLists({ state }: View) {
  const { tableColumns = [], recordColumns = [] } = state.answers.overview.value ?? {};
  const lists = {
    'number-columns': columnsOf(state, 'number'),
    'table-columns': [...new Set([...tableColumns, ...recordColumns.map(({ name }) => name)])],
  };
  return Object.entries(lists).map(([id, names]) => (
    <datalist id={id}>
      {names.map((name) => (
        <option value={name} />
      ))}
    </datalist>
  ));
}

/** The options of a step that are not `shown` already, folded away by group. */
export function MoreOptions({ state, step, shown }: View & { step: Step; shown: string[] }) {
  const rest = optionsOn(step).filter(({ field }) => !shown.includes(field));
  return (
    <div class="folds">
      <h3>More options</h3>
      {[...new Set(rest.map(({ group }) => group))].map((title) => {
        const fields = rest.filter(({ group }) => group === title).map(({ field }) => field);
        const set = fields.filter((field) => state.setup.options[field]?.some((text) => !/^=?$/.test(text)));
        return (
          <details key={title}>
            <summary>
              {title} <span class="hint">{set.map(labelOf).join(', ')}</span>
            </summary>
            <Options state={state} fields={fields} />
          </details>
        );
      })}
    </div>
  );
}
