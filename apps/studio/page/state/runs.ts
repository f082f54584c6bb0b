import { count, counted, VERSION } from '../../../../engine/index.js';
import type { Draft, Edited, Found, Run, Settings } from '../../types.js';
import { ask, listenToProgress } from '../worker.js';
import { countChanges, regionOf } from './draft.js';
import { OF_DOWNLOADS } from './form/fields.js';
import { halfFilled, isAnswered, only, settingsOf, workOf } from './form/setup.js';
import { attempt, change, current, type State, tell, update } from './store.js';

/** These decide which areas there are. */
export const MAP_FIELDS = ['map', 'layer', 'coords'];

/** A search that fails advises more effort or another seed, so Solve the rest takes these from the form. */
export const OF_SEARCH = ['effort', 'seed'];

/** The runs on the map that is in use. */
export function runsOf({ runs, setup }: State): Run[] {
  const mapOf = (settings: Settings) => JSON.stringify(only(settings, MAP_FIELDS));
  const map = mapOf(settingsOf(setup));
  return runs.filter(({ settings }) => mapOf(settings) === map);
}

export const shownRun = (state: State): Run | undefined =>
  runsOf(state).find(({ number }) => number === state.shown);

export const comparedRun = (state: State): Run | undefined =>
  runsOf(state).find(({ number }) => number === state.compared && number !== state.shown);

export const isEdited = ({ draft, found }: Run): boolean => countChanges(found.regions, draft) > 0;

export const hasDecisions = ({ draft }: Run): boolean =>
  draft.locked.length + draft.moved.length + Object.keys(draft.names).length > 0;

/** Its job alone gives these regions, under these names. */
export const isAsSearched = (run: Run): boolean =>
  run.found.search?.version === VERSION && !hasDecisions(run);

/** A doubt may come up after the run, in a download or under a later release. It is accepted in the form. */
export function settingsOfRun({ setup }: State, { settings }: Run): Settings {
  const accept = [...new Set([...(settings.accept ?? []), ...(settingsOf(setup).accept ?? [])])];
  return accept.length > 0 ? { ...settings, accept } : settings;
}

const fieldsChanged = (a: Settings, b: Settings): string[] =>
  Object.keys({ ...a, ...b }).filter(
    (field) => ![...OF_DOWNLOADS, 'accept'].includes(field) && String(a[field]) !== String(b[field]),
  );

/** The options that the form has otherwise than the run had them. */
export const changedSince = ({ setup }: State, { settings }: Run): string[] =>
  fieldsChanged(settings, settingsOf(setup));

/** The run that Solve the rest first went on from, under the same rules. */
function originOf(runs: Run[], run: Run): Run {
  const earlier = runs.find(({ number }) => number === run.after);
  const isSame =
    earlier && fieldsChanged(earlier.settings, run.settings).every((field) => OF_SEARCH.includes(field));
  return isSame ? originOf(runs, earlier) : run;
}

export const editedOf = ({ runs }: State, run: Run): Edited => ({
  draft: run.draft,
  found: run.found,
  searched: originOf(runs, run).found.regions,
});

export function canRun({ setup, answers: { preview }, search }: State): boolean {
  if (
    search ||
    !setup.options.map?.length ||
    !setup.task ||
    !isAnswered(setup) ||
    halfFilled(setup).length > 0
  )
    return false;
  // A run makes the same checks, so it need not wait for them.
  return preview.isStale || (preview.value?.bound !== undefined && preview.value.obstacles.length === 0);
}

function search(settings: Settings, earlier?: Run, isAfresh = false): Promise<void> {
  return attempt(undefined, async () => {
    update({ search: { fraction: 0, label: 'Preparing' }, wanted: { id: 'stop' }, compared: undefined });
    listenToProgress((progress) => update({ search: { ...current().search, ...progress } }));
    try {
      const rest = earlier && { draft: earlier.draft, found: earlier.found, isAfresh };
      addRun(settings, await ask('run', workOf(current(), settings), rest), earlier);
    } finally {
      update({ search: undefined, wanted: { id: 'step-title', unlessTyping: true } });
    }
  });
}

function addRun(settings: Settings, found: Found, earlier?: Run): void {
  const { runs } = current();
  const number = Math.max(0, ...runs.map((run) => run.number)) + 1;
  const { locked = [], names = {}, moved = [] } = earlier?.draft ?? {};
  const kept = new Set(found.regions.regionIds.map(String));
  const draft: Draft = {
    ...found.regions,
    locked: locked.filter((id) => kept.has(String(id))),
    names: Object.fromEntries(Object.entries(names).filter(([id]) => kept.has(id))),
    moved: moved.filter((area) => regionOf(found.regions, area) === regionOf(earlier!.draft, area)),
  };
  change({
    runs: [...runs, { number, settings, found, after: earlier?.number, draft }],
    shown: number,
    selected: {},
    isBrushing: false,
  });
  if (!earlier) return;
  const changed = counted(countChanges(earlier.draft, draft), 'area');
  const [before, after] = [earlier.draft.regionIds.length, draft.regionIds.length];
  const recount = before === after ? '' : ` It has ${counted(after, 'region')}, not ${count(before)}.`;
  const unkept = found.unkept ?? [];
  const outcome = unkept.length > 0 ? 'could not keep all your decisions' : 'keeps your decisions';
  const text = `Run ${number} ${outcome}, and gives ${changed} another region.${recount} Run ${earlier.number} is still under Run.`;
  tell([text, ...unkept].join('\n'), unkept.length > 0);
}

/** The run whose decisions another would keep. */
export function decidedRun(state: State): Run | undefined {
  const run = shownRun(state);
  return run && hasDecisions(run) ? run : undefined;
}

export function startRun(): void {
  const state = current();
  if (!canRun(state)) return;
  update({ step: 'run' });
  const settings = settingsOf(state.setup);
  void search(settings, state.keepsDecisions ? decidedRun(state) : undefined, !settings.previous);
}

export function solveRest(isAfresh: boolean): void {
  const state = current();
  const run = shownRun(state);
  if (!run || state.search) return;
  const { effort, seed, ...rules } = settingsOfRun(state, run);
  void search({ ...rules, ...only(settingsOf(state.setup), OF_SEARCH) }, run, isAfresh);
}

export function stop(): void {
  const { search } = current();
  if (!search) return;
  update({ search: { ...search, isStopping: true } });
  void ask('stop');
}

export const showRun = (shown: number): void => update({ shown, selected: {}, isBrushing: false });
