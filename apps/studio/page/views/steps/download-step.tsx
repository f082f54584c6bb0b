import { useState } from 'preact/hooks';
import { download, downloadAll, downloadJob, isForOthers } from '../../state/downloads.js';
import { OF_DOWNLOADS } from '../../state/form/fields.js';
import { shownRun } from '../../state/runs.js';
import { halfFilled } from '../../state/form/setup.js';
import { Verdict } from './edit-step.js';
import { sizeOf } from '../file-list.js';
import { Message, Messages, StepTitle, type View } from '../message.js';
import { Options } from '../form/option.js';
import { HalfFilled } from '../form/outlook.js';
import { Outdated } from './run-step.js';
import { ref, render, say } from '../../../../../engine/index.js';

const ABOUT = new Map([
  ['assignments.csv', 'Each area’s region'],
  ['regions.csv', 'Each region’s figures'],
  ['table.csv', 'Figures for every group'],
  ['crosswalk.csv', 'Old regions against new'],
  ['changes.csv', 'What the update changed'],
  ['regions.geojson', 'The regions’ outlines'],
  ['report.html', 'The report, or atlas'],
  ['map.svg', 'A map to print'],
  ['summary.json', 'A record of the run'],
]);

function Job({ state, isBroken }: View & { isBroken: boolean }) {
  const [isAsked, setAsked] = useState(false);
  const withData = isAsked && !isForOthers(state);
  return (
    <div class="card">
      <h3>Repeat it with the command</h3>
      <p class="hint">
        The job holds your rules and decisions. Unpack it beside your data, and{' '}
        <code>maxp run --job job.json --out out</code> gives these very regions, as does{' '}
        <code>maxp submit</code>.
      </p>
      <div class="row">
        <button
          disabled={isBroken || halfFilled(state.setup).length > 0}
          onClick={() => downloadJob(withData)}
        >
          Download the job
        </button>
        <label>
          <input
            type="checkbox"
            checked={withData}
            disabled={isForOthers(state)}
            onChange={() => setAsked(!withData)}
          />
          With my data files
        </label>
      </div>
      {isForOthers(state) && (
        <p class="hint">Your data files are never packed while values are kept from the public.</p>
      )}
      <Messages
        state={state}
        kind="warning"
        texts={
          withData
            ? ['That zip holds your files as they are, with any records. Keep it as you keep those files.']
            : []
        }
      />
      {isBroken && <p class="hint">No job gives regions that break a rule. Mend them, or solve the rest.</p>}
    </div>
  );
}

export function DownloadStep({ state }: View) {
  const run = shownRun(state)!;
  const { value, error, isStale } = state.answers.outputs;
  const files = value?.files;
  // The run has told its own warnings, and the verdict tells the faults.
  const told = new Set(run.found.warnings.map((text) => render(text)));
  const warnings = value?.warnings
    .filter(({ code, text }) => code !== 'broken-rules' && !told.has(render(text)))
    .map(({ text }) => text);
  const isBroken = Boolean(state.answers.judgement.value?.faults.length);
  return (
    <>
      <div class="body">
        <StepTitle>Download run {run.number}</StepTitle>
        {isBroken && <Verdict state={state} run={run} />}
        <Outdated state={state} run={run} />
        <ul class="outputs" aria-label="Results">
          {[...(files ?? [])].map(([name, blob]) => (
            <li key={name}>
              <button class="link" disabled={isStale} onClick={() => download(name, blob)}>
                {name}
              </button>
              <span class="hint">{name.startsWith('draft/') ? 'Your edits' : ABOUT.get(name)}</span>
              <span class="hint">{sizeOf(blob)}</span>
            </li>
          ))}
        </ul>
        <Messages state={state} kind="warning" texts={warnings ?? []} />
        <Options state={state} fields={OF_DOWNLOADS} />
        <Job state={state} isBroken={isBroken} />
      </div>
      <footer>
        <Messages state={state} kind="error" texts={[error?.text]} />
        <HalfFilled state={state} />
        {!isForOthers(state) && !error && (
          <p class="hint">
            <Message
              state={state}
              text={say`These files may hold each area’s own values. Before you share them, tick
                ${ref.option('public')}.`}
            />
          </p>
        )}
        {isStale && <p class="working">Writing the files…</p>}
        <button class="primary" disabled={!files || isStale} onClick={() => files && downloadAll(files)}>
          Download all results
        </button>
      </footer>
    </>
  );
}
