import type { FunctionComponent } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { saveProject } from '../state/downloads.js';
import { PROJECT_ENDING, startAfresh } from '../state/files.js';
import { shownRun } from '../state/runs.js';
import { goTo, type State, type Step, STEPS, update } from '../state/store.js';
import { ColumnTable } from './column-table.js';
import { DataStep } from './steps/data-step.js';
import { DownloadStep } from './steps/download-step.js';
import { EditStep } from './steps/edit-step.js';
import { FileButton } from './file-list.js';
import { ColumnLists } from './form/option.js';
import { Message, type View } from './message.js';
import { RegionTable } from './region-table.js';
import { RulesStep } from './steps/rules-step.js';
import { RunStep } from './steps/run-step.js';
import { RunTable } from './run-table.js';
import { MapPane } from './map-pane.js';
import { Welcome } from './steps/welcome.js';

const VIEWS: Record<Step, [panel: FunctionComponent<View>, table: FunctionComponent<View>]> = {
  data: [DataStep, ColumnTable],
  rules: [RulesStep, ColumnTable],
  run: [RunStep, RunTable],
  edit: [EditStep, RegionTable],
  download: [DownloadStep, RegionTable],
};

function isOpen(state: State, step: Step): boolean {
  if (step === 'data') return true;
  if (step === 'edit' || step === 'download') return shownRun(state) !== undefined;
  return Boolean(state.setup.options.map?.length);
}

/** The control may lie in a fold. */
function focusOn({ id, unlessTyping }: NonNullable<State['wanted']>): void {
  if (unlessTyping && document.activeElement?.matches('input, select')) return;
  const control = document.getElementById(id);
  for (let fold = control?.closest('details'); fold; fold = fold.parentElement?.closest('details'))
    fold.open = true;
  (control?.matches('[tabindex], button')
    ? control
    : control?.querySelector<HTMLElement>('input, select, button')
  )?.focus();
}

function Header({ state, isEmpty }: View & { isEmpty: boolean }) {
  return (
    <header>
      <h1>maxp studio</h1>
      <nav aria-label="Steps" hidden={isEmpty}>
        {(Object.keys(STEPS) as Step[]).map((step, at) => (
          <button
            aria-current={state.step === step ? 'step' : undefined}
            disabled={!isOpen(state, step)}
            onClick={() => goTo(step)}
          >
            <span aria-hidden="true">{at + 1}</span>
            {STEPS[step]}
          </button>
        ))}
      </nav>
      <p class="privacy" title="The browser forbids this page every network request.">
        Your data stays on this computer
      </p>
      <div class="row">
        <button hidden={isEmpty} onClick={startAfresh}>
          New
        </button>
        <FileButton accept={PROJECT_ENDING}>Open project</FileButton>
        <button hidden={isEmpty} onClick={saveProject}>
          Save project
          {state.isUnsaved && <span class="unsaved" title="There are unsaved changes" aria-hidden="true" />}
        </button>
      </div>
    </header>
  );
}

function Notice({ state }: View) {
  const { notice, busy } = state;
  return (
    <div class="notices" role="status">
      {busy && <p class="notice working">{busy}…</p>}
      {notice && (
        <div class={notice.isError ? 'notice error' : 'notice'} role={notice.isError ? 'alert' : undefined}>
          <Message state={state} text={notice.text} />
          <button aria-label="Dismiss" onClick={() => update({ notice: undefined })}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}

export function App({ state }: View) {
  useLayoutEffect(() => state.wanted && focusOn(state.wanted), [state.wanted]);
  const isEmpty = state.sources.length === 0 && !state.setup.options.map?.length;
  const step = isOpen(state, state.step) ? state.step : 'data';
  const [Panel, Table] = VIEWS[step];
  return (
    <>
      <Header state={state} isEmpty={isEmpty} />
      <Notice state={state} />
      {isEmpty ? (
        <Welcome />
      ) : (
        <main class="work">
          <section class="panel" aria-labelledby="step-title" key={step}>
            <Panel state={state} />
          </section>
          <MapPane state={state} />
          <Table state={state} />
          <ColumnLists state={state} />
        </main>
      )}
    </>
  );
}
