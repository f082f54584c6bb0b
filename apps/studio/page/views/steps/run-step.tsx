import { count, counted } from '../../../../../engine/index.js';
import type { Run } from '../../../types.js';
import { labelOf } from '../../state/form/fields.js';
import { canRun, changedSince, isEdited, OF_SEARCH, shownRun, startRun, stop } from '../../state/runs.js';
import { goTo, type State } from '../../state/store.js';
import { scoreOf } from '../figure.js';
import { Figures, Messages, StepTitle, type View } from '../message.js';
import { MoreOptions, Options } from '../form/option.js';
import { KeepDecisions, Outlook } from '../form/outlook.js';

export function Searching({
  search: { fraction, label, best, isStopping },
}: {
  search: NonNullable<State['search']>;
}) {
  return (
    <div class="card">
      <p>{isStopping ? 'Stopping' : label}…</p>
      <progress aria-label="Progress" value={fraction} />
      <p class="hint">
        {best
          ? `Best so far: ${counted(best.regionIds.length, 'region')}, as on the map.`
          : 'No regions yet.'}
      </p>
      <button id="stop" onClick={stop}>
        {best ? 'Stop and keep the best so far' : 'Stop'}
      </button>
    </div>
  );
}

export function Outdated({ state, run, besides = [] }: View & { run: Run; besides?: string[] }) {
  const labels = changedSince(state, run)
    .filter((field) => !besides.includes(field))
    .map(labelOf);
  const text = `The form differs from run ${run.number} in: ${labels.join(', ')}. That takes effect only in a new run.`;
  return <Messages state={state} kind="note" texts={labels.length > 0 ? [text] : []} />;
}

function Outcome({ state, run }: View & { run: Run }) {
  const { number, found, settings } = run;
  const p = found.regions.regionIds.length;
  const leftOut = found.regions.regionByArea.filter((region) => region < 0).length;
  const score = scoreOf(found);
  const limit =
    settings.maxRegions?.[0] === String(p)
      ? 'That is as many as you asked for.'
      : p === found.bound
        ? 'No more regions are possible.'
        : `No solution can have more than ${count(found.bound)}.`;
  return (
    <div class="card" role="status">
      <h3>
        Run {number}
        {found.isStopped && ', stopped early'}
      </h3>
      <Figures
        items={[
          [count(p), p === 1 ? 'region' : 'regions'],
          [score.value, score.label],
        ]}
      />
      <p>
        Every region is connected and meets every rule. {limit}{' '}
        {leftOut > 0 && `Left out: ${counted(leftOut, 'area')}.`}
      </p>
      <p class="hint">{score.meaning}</p>
      {isEdited(run) && <p class="hint">That is before your edits, which the map shows.</p>}
      <Messages state={state} kind="warning" texts={found.warnings} />
    </div>
  );
}

export function RunStep({ state }: View) {
  const run = shownRun(state);
  const isDone = run && !state.search;
  return (
    <>
      <div class="body">
        <StepTitle>Make regions</StepTitle>
        {state.search ? <Searching search={state.search} /> : run && <Outcome state={state} run={run} />}
        {isDone && <Outdated state={state} run={run} />}
        {isDone && (
          <p class="hint">
            Change the rules, the effort or the seed, and run again. Earlier runs stay, to compare.
          </p>
        )}
        <div class="questions">
          <Options state={state} fields={OF_SEARCH} />
        </div>
        <MoreOptions state={state} step="run" shown={OF_SEARCH} />
      </div>
      <footer>
        {!state.search && (!run || !canRun(state)) && <Outlook state={state} />}
        <KeepDecisions state={state} />
        <div class="row">
          <button class={run ? undefined : 'primary'} disabled={!canRun(state)} onClick={startRun}>
            {run ? 'Run again' : 'Make regions'}
          </button>
          {isDone && (
            <button class="primary" onClick={() => goTo('edit')}>
              Next: edit
            </button>
          )}
        </div>
      </footer>
    </>
  );
}
