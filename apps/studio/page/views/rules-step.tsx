import { count, counted, render, warningsIn, warningTexts } from '../../../../engine/index.js';
import { placeOfQuestion } from '../state/fields.js';
import { canRun, startRun } from '../state/runs.js';
import {
  answerTo,
  changeSetup,
  columnsOf,
  describeColumn,
  faultOf,
  questionsOf,
  setAnswer,
  unanswered,
} from '../state/setup.js';
import { update } from '../state/store.js';
import { type Question, TASKS } from '../state/tasks.js';
import { choicesFor, Select, TextBox } from './controls.js';
import { Messages, PlaceLink, StepTitle, type View } from './message.js';
import { isBlamed, MoreOptions, Options } from './option.js';

function TaskChoice({ state: { setup } }: View) {
  return (
    <fieldset class="tasks" aria-label="Task">
      {[...TASKS].map(([name, { title, about }]) => (
        <label>
          <input
            type="radio"
            name="task"
            checked={setup.task === name}
            onChange={() => changeSetup({ task: name })}
          />
          <span>
            <strong>{title}</strong>{' '}
            {(!setup.task || setup.task === name) && <span class="hint">{about}</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

function Asked({ state, question }: View & { question: Question }) {
  const { key, label, kind, hint, isOptional } = question;
  const id = `question-${key}`;
  const choices = kind === 'column' ? columnsOf(state, 'number') : choicesFor(state, 'strata');
  const control = {
    label,
    value: answerTo(state.setup, question),
    isInvalid: isBlamed(state, id) || faultOf(state.setup, question) !== undefined,
    onChange: (text: string) => setAnswer(question, text),
  };
  if (kind === 'record column' && choices.length === 0 && !control.value) return null;
  return (
    <fieldset class="field" id={id}>
      <legend>{label}</legend>
      {kind === 'number' ? (
        <TextBox {...control} isNumber placeholder={isOptional && 'Optional'} />
      ) : (
        <Select
          {...control}
          choices={choices}
          say={(column) => describeColumn(state.setup, column)}
          placeholder={isOptional ? 'Optional' : 'Choose a column…'}
        />
      )}
      {hint && <p class="hint">{hint}</p>}
    </fieldset>
  );
}

/** What the rules allow, as they are typed. */
export function Outlook({ state }: View) {
  const { value, error, isStale } = state.answers.preview;
  const open = unanswered(state.setup).map(({ label }) => label);
  const errors = [error, ...(value?.obstacles ?? [])].flatMap((message) => (message ? [message.text] : []));
  if (!state.setup.task)
    return <p class="hint">Choose a task{state.step !== 'rules' && ' under Rules'} to begin.</p>;
  const mistyped = questionsOf(state.setup).find((question) => faultOf(state.setup, question));
  if (mistyped)
    return (
      <ul class="messages error" role="alert">
        <li>
          <PlaceLink place={placeOfQuestion(mistyped)} /> {faultOf(state.setup, mistyped)}
        </li>
      </ul>
    );
  if (open.length > 0) return <p class="hint">Still to fill in: {open.join('; ')}.</p>;
  if (errors.length > 0) return <Messages state={state} kind="error" texts={errors} />;
  if (value?.bound === undefined)
    return <p class="hint">{isStale ? 'Checking…' : 'Give a rule, such as a floor.'}</p>;
  return (
    <div class="outlook" role="status" aria-busy={isStale}>
      <p>
        At most <strong>{counted(value.bound, 'region')}</strong> {value.bound === 1 ? 'is' : 'are'} possible.
      </p>
      {value.rules.map(({ label, failing }, rule) => (
        <p class="hint">
          {value.rules.length > 1 && failing ? (
            <button class="link" title="Show on the map" onClick={() => update({ rule, step: 'rules' })}>
              {label}
            </button>
          ) : (
            label
          )}
          {failing &&
            `: ${count(failing.length)} ${failing.length === 1 ? 'area fails' : 'areas fail'} alone`}
        </p>
      ))}
    </div>
  );
}

export function RulesStep({ state }: View) {
  const shown = TASKS.get(state.setup.task)?.optionsOf(state.setup.answers);
  const { preview, overview } = state.answers;
  const told = new Set(warningTexts(overview.value?.messages ?? []));
  const warnings = warningsIn(preview.value?.messages ?? [])
    .map(({ text }) => text)
    .filter((text) => !told.has(render(text)));
  return (
    <>
      <div class="body">
        <StepTitle>What must a region be?</StepTitle>
        <TaskChoice state={state} />
        <div class="questions">
          {questionsOf(state.setup).map((question) => (
            <Asked key={question.key} state={state} question={question} />
          ))}
        </div>
        {shown && unanswered(state.setup).length === 0 && (
          <Messages state={state} kind="warning" texts={warnings} />
        )}
        {shown && <Options state={state} fields={shown} />}
        <MoreOptions state={state} step="rules" shown={shown ?? []} />
      </div>
      <footer>
        <Outlook state={state} />
        <button class="primary" disabled={!canRun(state)} onClick={startRun}>
          Make regions
        </button>
      </footer>
    </>
  );
}
