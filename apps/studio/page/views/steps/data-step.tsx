import { useState } from 'preact/hooks';
import { count, type Message, partsOfKind, sample, warningsIn } from '../../../../../engine/index.js';
import { placeOf } from '../../state/form/fields.js';
import { goTo, type State } from '../../state/store.js';
import { FileList } from '../file-list.js';
import { Figures, Messages, StepTitle, type View } from '../message.js';
import { MoreOptions, Options } from '../form/option.js';

/** These come out of their folds when a message asks for them. */
const REMEDIES = ['layer', 'tableId', 'coords', 'snap'];

/** A control never changes place while it is typed in: it comes out only while empty, and then stays. */
function useRemedies({ setup }: State, messages: (Message | undefined)[]): string[] {
  const isSet = (field: string) => Boolean(setup.options[field]?.length);
  const [shown] = useState(() => new Set(REMEDIES.filter(isSet)));
  for (const { field } of partsOfKind(
    messages.map((message) => message?.text ?? ''),
    'option',
  ))
    if (REMEDIES.includes(field) && !isSet(field)) shown.add(field);
  return [...shown];
}

const KEPT_OUT =
  'Records are confidential. No result holds a record, or the sum of them in any one area, but for an area that is a region by itself. ' +
  'Small counts of regions are kept out too, if you tick “For the public” under Download. A saved project holds your files as they are.';

const NO_NAMES =
  'Add the summary.json of the earlier regions too, or drop their whole zip. Without it, their names are lost.';

/** An error of the rules is told where they are set. */
function faultOfData({ setup, answers: { overview, preview } }: State): Message | undefined {
  const { text = '' } = preview.error ?? {};
  const place = placeOf(setup, partsOfKind(text, 'option').at(0)?.field ?? '', text);
  return (
    overview.error ??
    overview.value?.fault ??
    (!setup.task || place?.step === 'data' ? preview.error : undefined)
  );
}

export function DataStep({ state }: View) {
  const { overview, preview } = state.answers;
  const found = overview.value;
  const hasMap = Boolean(state.setup.options.map?.length);
  const fault = faultOfData(state);
  const { records, previous } = state.setup.options;
  const lacksNames = previous?.length && !state.sources.some(({ name }) => name === 'summary.json');
  const shown = [
    ...useRemedies(state, [fault, ...warningsIn(found?.messages ?? [])]),
    'id',
    ...(found && found.pieces > 1 ? ['islands'] : []),
  ];
  const islands = Array.from(found?.islands ?? [], (area) => found?.ids[area] ?? '');
  // Records are summed only for a rule, so what there is to say of them comes with the rules' answer.
  // That no rule uses a file is told under Rules, once there is one.
  const messages = [...(found?.messages ?? []), ...(preview.value?.aboutFiles ?? [])];
  const textsOf = (level: Message['level']) =>
    messages
      .filter((message) => message.level === level && message.code !== 'unused-records')
      .map(({ text }) => text);
  return (
    <>
      <div class="body">
        <StepTitle>Your data</StepTitle>
        <FileList state={state} />
        <Messages
          state={state}
          kind="error"
          texts={[hasMap ? fault?.text : 'None of these files is the map. Add one, or say which it is.']}
        />
        {found && (
          <Figures
            items={[
              [count(found.ids.length), 'areas'],
              [count(found.columns.length), found.columns.length === 1 ? 'column' : 'columns'],
              [
                found.graph ? count(found.pieces) : '–',
                found.pieces === 1 ? 'connected piece' : 'separate pieces',
              ],
            ]}
          />
        )}
        <Messages
          state={state}
          kind="note"
          texts={[records?.length ? KEPT_OUT : undefined, ...textsOf('note')]}
        />
        <Messages
          state={state}
          kind="warning"
          texts={[
            ...textsOf('warning'),
            lacksNames ? NO_NAMES : undefined,
            islands.length > 0 ? `Cut off from the main piece: ${sample(islands)}.` : undefined,
          ]}
        />
        {hasMap && <Options state={state} fields={shown} />}
        {hasMap && <MoreOptions state={state} step="data" shown={shown} />}
      </div>
      <footer>
        {overview.isStale && <p class="working">Reading…</p>}
        <button class="primary" disabled={!found || fault !== undefined} onClick={() => goTo('rules')}>
          Next: say what a region must be
        </button>
      </footer>
    </>
  );
}
