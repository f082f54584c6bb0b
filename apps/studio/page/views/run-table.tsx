import { useMemo } from 'preact/hooks';
import { count } from '../../../../engine/index.js';
import type { Run } from '../../types.js';
import { labelOf } from '../state/form/fields.js';
import { comparedRun, isEdited, runsOf, showRun } from '../state/runs.js';
import { update } from '../state/store.js';
import { scoreOf } from './figure.js';
import type { View } from './message.js';

const RULES = ['min', 'max', 'maxCv', 'equal', 'maxRegions', 'target', 'centers'];

/** Its rules, and whatever else is not the same in all runs. */
function describe({ settings }: Run, runs: Run[]): string {
  const varies = (field: string) =>
    runs.some((other) => String(other.settings[field]) !== String(settings[field]));
  return Object.entries(settings)
    .filter(([field]) => RULES.includes(field) || varies(field))
    .map(([field, texts]) => `${labelOf(field)}: ${texts.join(', ')}`)
    .join(' · ');
}

function Row({ state, run }: View & { run: Run }) {
  const { number, found, draft, after } = run;
  const edited = useMemo(() => isEdited(run), [run]);
  const isCompared = comparedRun(state) === run;
  const score = scoreOf(found);
  const remarks = [
    after !== undefined && `the rest of run ${after}`,
    found.isStopped && 'stopped',
    edited && 'edited',
  ];
  return (
    <tr class={state.shown === number ? 'chosen' : undefined}>
      <th scope="row">
        <label>
          <input type="radio" name="run" checked={state.shown === number} onChange={() => showRun(number)} />
          Run {number}
        </label>
        <span class="hint">{remarks.filter(Boolean).join(', ')}</span>
      </th>
      <td>{describe(run, runsOf(state))}</td>
      <td class="number">{count(draft.regionIds.length)}</td>
      <td>{!edited && `${score.value} ${score.label}`}</td>
      <td>
        {state.shown !== number && (
          <button
            aria-pressed={isCompared}
            aria-label={`Compare with run ${number}`}
            onClick={() => update({ compared: isCompared ? undefined : number })}
          >
            Compare
          </button>
        )}
      </td>
    </tr>
  );
}

export function RunTable({ state }: View) {
  const runs = runsOf(state);
  if (runs.length === 0) return null;
  return (
    <section class="sheet" aria-label="Runs">
      <table>
        <thead>
          <tr>
            <th>On the map</th>
            <th>Settings</th>
            <th class="number">Regions</th>
            <th>Quality</th>
            <th>Side by side</th>
          </tr>
        </thead>
        <tbody>
          {runs.toReversed().map((run) => (
            <Row key={run.number} state={state} run={run} />
          ))}
        </tbody>
      </table>
    </section>
  );
}
