// What stands above the button that starts a run.
import { count, counted, ref, say } from '../../../../../engine/index.js';
import { labelOf, placeOfQuestion } from '../../state/form/fields.js';
import { decidedRun } from '../../state/runs.js';
import { faultOf, halfFilled, lackingOneOf, questionsOf, unanswered } from '../../state/form/setup.js';
import { update } from '../../state/store.js';
import { Messages, PlaceLink, type View } from '../message.js';

export function HalfFilled({ state }: View) {
  const texts = halfFilled(state.setup).map(({ field, text }) => {
    const part = text.replace(/^\s*=|=\s*$/, '').trim();
    const lack = /^\s*=/.test(text) ? 'the column' : 'a value';
    return say`${ref.option(field)} still needs ${lack} for ${part}. Give it, or empty the row.`;
  });
  return <Messages state={state} kind="error" texts={texts} />;
}

export function KeepDecisions({ state }: View) {
  const run = decidedRun(state);
  if (!run || state.search) return null;
  return (
    <label>
      <input
        type="checkbox"
        checked={state.keepsDecisions}
        onChange={() => update({ keepsDecisions: !state.keepsDecisions })}
      />
      Keep the locks, moves and names of run {run.number}
    </label>
  );
}

/** What the rules allow, as they are typed. */
export function Outlook({ state }: View) {
  const { value, error, isStale } = state.answers.preview;
  const choice = lackingOneOf(state.setup).map(
    (key) => questionsOf(state.setup).find((question) => question.key === key)?.label ?? labelOf(key),
  );
  const open = [
    ...unanswered(state.setup).map(({ label }) => label),
    ...(choice.length > 0 ? [choice.join(' or ')] : []),
  ];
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
  if (halfFilled(state.setup).length > 0) return <HalfFilled state={state} />;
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
