import {
  type Message,
  partsOfKind,
  ref,
  say,
  type Text,
  render,
  warningsIn,
  warningTexts,
} from '../../../../../engine/index.js';
import { optionsOfTask } from '../../state/form/fields.js';
import { canRun, startRun } from '../../state/runs.js';
import {
  answerTo,
  chooseTask,
  columnsOf,
  describeColumn,
  faultOf,
  questionsOf,
  setAnswer,
  isAnswered,
} from '../../state/form/setup.js';
import type { Question } from '../../state/form/question.js';
import { TASKS } from '../../state/form/tasks.js';
import { choicesFor, Select, TextBox } from '../form/controls.js';
import { Messages, StepTitle, type View } from '../message.js';
import { isBlamed, MoreOptions, Options } from '../form/option.js';
import { KeepDecisions, Outlook } from '../form/outlook.js';

function TaskChoice({ state: { setup } }: View) {
  return (
    <fieldset class="tasks" aria-label="Task">
      {[...TASKS].map(([name, { title, about }]) => (
        <label>
          <input type="radio" name="task" checked={setup.task === name} onChange={() => chooseTask(name)} />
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
      {kind === 'number' || kind === 'text' ? (
        <TextBox {...control} isNumber={kind === 'number'} placeholder={isOptional && 'Optional'} />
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

/** The command's advice is to write an option, which here is a box on the file's card. */
const inFormsWords = ({ code, text }: Message): Text =>
  code === 'unused-records'
    ? say`No rule uses a column of ${partsOfKind(text, 'file')[0]}. To count its rows, name their column under ${ref.option('records')}.`
    : text;

export function RulesStep({ state }: View) {
  const shown = optionsOfTask(state.setup);
  const { preview, overview } = state.answers;
  const told = new Set(warningTexts(overview.value?.messages ?? []));
  const warnings = warningsIn(preview.value?.messages ?? [])
    .map(inFormsWords)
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
        {state.setup.task && isAnswered(state.setup) && (
          <Messages state={state} kind="warning" texts={warnings} />
        )}
        <Options state={state} fields={shown} />
        <MoreOptions state={state} step="rules" shown={shown} />
      </div>
      <footer>
        <Outlook state={state} />
        <KeepDecisions state={state} />
        <button class="primary" disabled={!canRun(state)} onClick={startRun}>
          Make regions
        </button>
      </footer>
    </>
  );
}
