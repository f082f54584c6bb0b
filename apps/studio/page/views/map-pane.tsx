// The map beside the form. What it shows follows the step.
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { counted, formatNumber, type Geometry } from '../../../../engine/drawing.js';
import type { MapView } from '../../../../engine/report/page/index.js';
import type { Run } from '../../types.js';
import { areasOf, regionOf } from '../state/draft.js';
import { locksOf, nameOf } from '../state/regions.js';
import { brush, pick } from '../state/editing.js';
import { paintDifference, paintOverview, paintPreview, paintValues, paintRegions } from '../state/paint.js';
import { comparedRun, shownRun } from '../state/runs.js';
import { type State, update } from '../state/store.js';
import { mainFigures } from './figure.js';
import { RegionMap } from './map.js';
import type { View } from './message.js';
import { areaLabel } from './selection.js';

type Drawn = View & { geometry: Geometry };

const PATIENCE_MS = 150;

function useIsLate(isWaiting = false): boolean {
  const [isLate, setLate] = useState(false);
  useLayoutEffect(() => {
    if (!isWaiting) return setLate(false);
    const timer = setTimeout(() => setLate(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [isWaiting]);
  return isLate && isWaiting;
}

function describeIn(state: State, run?: Run) {
  return (area: number): string => {
    const id = run && regionOf(run.draft, area);
    const value = state.step === 'data' ? state.answers.values.value?.[area] : undefined;
    const more =
      run && id !== undefined
        ? nameOf(state, run, id)
        : value !== undefined && `${state.column}: ${formatNumber(value)}`;
    return [areaLabel(state, area), more].filter(Boolean).join(' · ');
  };
}

function Comparison({ state, geometry, runs }: Drawn & { runs: [Run, Run] }) {
  const linked = useMemo(() => new Set<MapView>(), []);
  const paints = useMemo(() => paintDifference(runs[0].draft, runs[1].draft), runs);
  return runs.map((run, at) => (
    <RegionMap
      key={at}
      {...{ geometry, linked }}
      label={at ? 'Map of the other run' : 'Map'}
      paint={paints[at]}
      describe={describeIn(state, run)}
    >
      <strong>
        Run {run.number}: {counted(run.draft.regionIds.length, 'region')}
      </strong>
    </RegionMap>
  ));
}

function OneMap({ state, geometry }: Drawn) {
  const { step, search, column, rule, selected, isBrushing, answers } = state;
  const [overview, preview, values] = [answers.overview.value, answers.preview.value, answers.values.value];
  const run = step === 'data' || step === 'rules' || (search && step === 'run') ? undefined : shownRun(state);
  const best = step === 'run' || step === 'edit' ? search?.best : undefined;
  const judgement = run && !best ? answers.judgement.value : undefined;
  // An edit waits a moment for its verdict, so that the map is painted once and not twice.
  const isLate = useIsLate(answers.judgement.isStale);
  const regions = best ?? (isLate ? undefined : judgement) ?? run?.draft;
  const locked = useMemo(
    () => (run && !best ? locksOf(state, run) : undefined),
    [run?.draft.locked, judgement, best],
  );
  const figures = judgement ? mainFigures(judgement) : [];
  const figure = figures.find(({ name }) => name === state.figure);
  const paint = useMemo(
    () => {
      if (regions) return paintRegions(regions, locked, judgement, figure);
      if (step !== 'data') return paintPreview(geometry.areaCount, preview, rule);
      return column && values ? paintValues(column, values) : paintOverview(geometry.areaCount, overview);
    },
    regions
      ? [regions, locked, judgement, figure, geometry]
      : [step, overview, preview, values, column, rule, geometry],
  );
  const region = useMemo(
    () => run && areasOf(judgement ?? run.draft, selected.region),
    [run?.found, judgement, selected.region],
  );
  return (
    <RegionMap
      {...{ geometry, paint, region }}
      label="Map"
      area={run && selected.area}
      sought={state.sought}
      describe={describeIn(state, run)}
      onPick={run && pick}
      isBrush={({ shiftKey }) => step === 'edit' && selected.region !== undefined && (isBrushing || shiftKey)}
      onBrush={brush}
    >
      {judgement && (
        <select
          aria-label="Colour by"
          value={figure?.name ?? ''}
          onChange={(event) => update({ figure: event.currentTarget.value })}
        >
          <option value="">Colour by region</option>
          {figures.map(({ name, label }) => (
            <option value={name}>Colour by {label}</option>
          ))}
        </select>
      )}
    </RegionMap>
  );
}

export function MapPane({ state }: View) {
  const { value: geometry, isStale, error } = state.answers.geometry;
  const [shown, compared] = [shownRun(state), comparedRun(state)];
  const isEmpty = error || !state.setup.options.map?.length;
  return (
    <section
      class={state.isBrushing && state.step === 'edit' ? 'map-pane brushing' : 'map-pane'}
      aria-label="Map"
    >
      {!geometry ? (
        <p class={isStale ? 'blank working' : 'blank'}>
          {isStale
            ? 'Drawing the map…'
            : isEmpty
              ? 'No map yet.'
              : 'This file has no shapes to draw. All else works without them.'}
        </p>
      ) : state.step === 'run' && shown && compared ? (
        <Comparison {...{ state, geometry }} runs={[shown, compared]} />
      ) : (
        <OneMap {...{ state, geometry }} />
      )}
    </section>
  );
}
