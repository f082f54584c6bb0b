// The area and the region that are selected, and what can be done to them.
import { useLayoutEffect, useState } from 'preact/hooks';
import { neighborsOf } from '../../../../engine/data.js';
import { formatExact } from '../../../../engine/drawing.js';
import { ref, type RegionId, say } from '../../../../engine/index.js';
import type { Run } from '../../types.js';
import { ownText, regionOf } from '../state/draft.js';
import { isLockedByColumn, nameOf } from '../state/regions.js';
import { HOW_TO_UNLOCK, lock, moveArea, rename } from '../state/editing.js';
import { colorOf } from '../state/paint.js';
import { type State, update } from '../state/store.js';
import { figureText, isPercent, mainFigures, percent } from './figure.js';
import { Message, Messages, type View } from './message.js';

export function areaLabel({ answers }: State, area: number): string {
  const [id = '', name] = [answers.overview.value?.ids[area], answers.areaNames.value?.[area]];
  return name && name !== id ? `${id} (${name})` : id;
}

const Swatch = ({ run, id }: { run: Run; id: RegionId }) => (
  <i class="swatch" style={{ background: colorOf(run.draft, id) }} />
);

export function AreaCard({ state, run, area }: View & { run: Run; area: number }) {
  const { draft } = run;
  const graph = state.answers.overview.value?.graph;
  const own = regionOf(draft, area);
  const near = Array.from(graph ? neighborsOf(graph, area) : [], (other) => regionOf(draft, other));
  const others = [...new Set(near)].filter((id) => id !== undefined && id !== own) as RegionId[];
  function move(to: RegionId, clicks: number): void {
    // After the first click, the button under the pointer leads back.
    if (clicks > 1) return;
    moveArea(area, to);
    update({ wanted: { id: 'area-card' } });
  }
  return (
    <div class="card" id="area-card" tabIndex={-1} role="group" aria-label="Selected area">
      <h3>
        Area {areaLabel(state, area)} {draft.moved.includes(area) && <span class="tag">moved by you</span>}
      </h3>
      {own === undefined ? (
        <p class="hint">The rules leave it out.</p>
      ) : others.length === 0 ? (
        <p class="hint">It touches no other region.</p>
      ) : (
        <div class="row wrap">
          {others.map((id) => (
            <button key={id} class="name" onClick={({ detail }) => move(id, detail)}>
              <Swatch run={run} id={id} />
              Move to {nameOf(state, run, id)}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}

function RegionFigures({ state, id }: View & { id: RegionId }) {
  const judgement = state.answers.judgement.value;
  const region = judgement?.regionIds.indexOf(id) ?? -1;
  if (!judgement || region < 0) return null;
  const faults = judgement.faults.filter((fault) => fault.region === region);
  const others = faults.filter(({ rule }) => !judgement.rules.some((limit) => limit.rule === rule));
  return (
    <>
      <Messages state={state} kind="error" texts={others.map(({ text }) => say`This region ${text}.`)} />
      <table class="facts">
        {mainFigures(judgement).map((figure) => (
          <tr>
            <th scope="row">{figure.label}</th>
            <td class="number">{figureText(figure, region)}</td>
            <td>
              {judgement.rules
                .filter((rule) => rule.figure === figure.name)
                .map(({ rule, side, limit }) => {
                  const isBroken = faults.some((fault) => fault.rule === rule);
                  return (
                    <div class={isBroken ? 'bad' : 'good'}>
                      {isBroken ? '✗ needs' : '✓'} {side === 'min' ? '≥' : '≤'}{' '}
                      {isPercent(figure) ? percent(limit) : formatExact(limit)}
                    </div>
                  );
                })}
            </td>
          </tr>
        ))}
      </table>
    </>
  );
}

export function RegionCard({ state, run, id }: View & { run: Run; id: RegionId }) {
  const isFixed = isLockedByColumn(state, run, id);
  const isLocked = isFixed || run.draft.locked.includes(id);
  const own = ownText(run.draft.names, id) ?? '';
  const [typed, setTyped] = useState(own);
  // A later effect would wipe what is typed before the next paint.
  useLayoutEffect(() => setTyped(own), [own]);
  return (
    <div class="card" role="group" aria-label="Selected region">
      <h3 class="name" title={nameOf(state, run, id)}>
        <Swatch run={run} id={id} />
        {nameOf(state, run, id)}
      </h3>
      <RegionFigures state={state} id={id} />
      <div class="row">
        <button
          aria-pressed={state.isBrushing}
          disabled={isLocked}
          onClick={() => update({ isBrushing: !state.isBrushing })}
        >
          Brush areas in
        </button>
        <label title="Solve the rest leaves it exactly as it is">
          <input type="checkbox" checked={isLocked} disabled={isFixed} onChange={() => lock(id, !isLocked)} />
          Lock
        </label>
      </div>
      {isFixed && (
        <p class="hint">
          <Message
            state={state}
            text={say`Locked by the column ${ref.column(run.settings.lock[0])}. ${HOW_TO_UNLOCK}`}
          />
        </p>
      )}
      {state.isBrushing && (
        <p class="hint">Click or drag over areas on the map to add them. Press the button again to stop.</p>
      )}
      <input
        type="text"
        aria-label="Name"
        disabled={run.settings.centers !== undefined}
        placeholder={run.settings.centers ? 'It has its centre’s name' : 'Give it a name'}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => rename(id, event.currentTarget.value)}
      />
    </div>
  );
}
