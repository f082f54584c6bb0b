import { useState } from 'preact/hooks';
import { count, counted } from '../../../../../engine/index.js';
import type { Run } from '../../../types.js';
import { nameOf } from '../../state/regions.js';
import { historyOf, redo, selectArea, selectRegion, undo } from '../../state/editing.js';
import { OF_SEARCH, shownRun, solveRest } from '../../state/runs.js';
import { goTo, update } from '../../state/store.js';
import { Message, Messages, StepTitle, type View } from '../message.js';
import { Outdated, Searching } from './run-step.js';
import { AreaCard, areaLabel, RegionCard } from '../selection.js';

const MOST_LISTED = 6;

function Finder({ state, run }: View & { run: Run }) {
  const [query, setQuery] = useState('');
  const wanted = query.trim().toLowerCase();
  const hits: { label: string; isExact: boolean; select(): void }[] = [];
  const offer = (label: string, keys: (string | undefined)[], select: () => void) => {
    const isExact = keys.some((key) => key?.toLowerCase() === wanted);
    if (isExact) hits.unshift({ label, isExact, select });
    else if (hits.length < MOST_LISTED && label.toLowerCase().includes(wanted))
      hits.push({ label, isExact, select });
  };
  if (wanted) {
    for (const id of run.draft.regionIds)
      offer(nameOf(state, run, id), [nameOf(state, run, id)], () => selectRegion(id));
    state.answers.overview.value?.ids.forEach((id, area) =>
      offer(`Area ${areaLabel(state, area)}`, [id, state.answers.areaNames.value?.[area]], () =>
        selectArea(area, true),
      ),
    );
  }
  function choose(hit?: (typeof hits)[number]): void {
    if (!hit) return;
    hit.select();
    setQuery('');
    update({ wanted: { id: 'selection' } });
  }
  return (
    <div role="search">
      <input
        type="search"
        aria-label="Find an area or a region"
        placeholder="Find an area or a region"
        value={query}
        onInput={(event) => setQuery(event.currentTarget.value)}
        onKeyUp={(event) => event.key === 'Enter' && choose(hits[0])}
      />
      <div class="hits">
        {hits.slice(0, MOST_LISTED).map((hit) => (
          <button class="link" onClick={() => choose(hit)}>
            {hit.label}
          </button>
        ))}
        {wanted && hits.length === 0 && <p class="hint">Nothing has that id or name.</p>}
      </div>
    </div>
  );
}

/** Whether the regions as they stand meet the rules. */
export function Verdict({ state, run }: View & { run: Run }) {
  const { value, error, isStale } = state.answers.judgement;
  if (!value)
    return error ? (
      <Messages state={state} kind="error" texts={[error.text]} />
    ) : (
      <p class="hint">Checking…</p>
    );
  const { faults, regionIds } = value;
  return (
    <div class="verdict" role="status" aria-busy={isStale}>
      {faults.length === 0 ? (
        <p class="good">✓ All {counted(regionIds.length, 'region')} meet every rule.</p>
      ) : (
        <ul class="messages error">
          {faults.slice(0, 3).map(({ region, text }) => (
            <li>
              {region >= 0 && (
                <button class="link name" onClick={() => selectRegion(regionIds[region])}>
                  {nameOf(state, run, regionIds[region])}
                </button>
              )}{' '}
              <Message state={state} text={text} />
            </li>
          ))}
          {faults.length > 3 && <li>And {count(faults.length - 3)} more, at the top of the table.</li>}
        </ul>
      )}
    </div>
  );
}

export function EditStep({ state }: View) {
  const [isAfresh, setAfresh] = useState(false);
  const run = shownRun(state)!;
  const { area, region } = state.selected;
  const { past, future } = historyOf(state);
  const { locked, moved } = run.draft;
  const isDecided = locked.length + moved.length > 0;
  const isBroken = Boolean(state.answers.judgement.value?.faults.length);
  return (
    <>
      <div class="body">
        <div class="row pinned">
          <StepTitle>Edit run {run.number}</StepTitle>
          <button title="Ctrl+Z" disabled={past.length === 0} onClick={undo}>
            Undo
          </button>
          <button title="Ctrl+Y" disabled={future.length === 0} onClick={redo}>
            Redo
          </button>
        </div>
        <Outdated state={state} run={run} besides={OF_SEARCH} />
        <Messages state={state} kind="warning" texts={run.found.unkept ?? []} />
        <Finder state={state} run={run} />
        <fieldset id="selection" tabIndex={-1} class="stack" disabled={Boolean(state.search)}>
          {area !== undefined && <AreaCard {...{ state, run, area }} />}
          {region !== undefined && <RegionCard key={region} {...{ state, run }} id={region} />}
          {area === undefined && region === undefined && (
            <ol class="steps">
              <li>Click an area on the map, to see its region’s figures.</li>
              <li>Move it to a neighbouring region, or brush more areas into its own.</li>
              <li>Lock and name the regions that you like.</li>
              <li>If a rule breaks, let maxp solve the rest around your decisions.</li>
            </ol>
          )}
        </fieldset>
      </div>
      <footer>
        {state.search ? <Searching search={state.search} /> : <Verdict state={state} run={run} />}
        {isDecided && !state.search && (
          <>
            <Messages state={state} kind="warning" texts={state.answers.judgement.value?.cautions ?? []} />
            <p class="hint">
              Solve the rest keeps {counted(locked.length, 'locked region')} and{' '}
              {counted(moved.length, 'moved area')}.
            </p>
            <label class="hint">
              <input type="checkbox" checked={isAfresh} onChange={() => setAfresh(!isAfresh)} />
              Draw the rest afresh, instead of changing little
            </label>
          </>
        )}
        <div class="row">
          <button
            class={isBroken ? 'primary' : undefined}
            disabled={!isDecided || Boolean(state.search)}
            onClick={() => solveRest(isAfresh)}
          >
            Solve the rest
          </button>
          <button class={isBroken ? undefined : 'primary'} onClick={() => goTo('download')}>
            Next: download
          </button>
        </div>
      </footer>
    </>
  );
}
