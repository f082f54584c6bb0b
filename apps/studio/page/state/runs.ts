import { count, counted } from '../../../../engine/index.js';
import type { Draft, Found, Run, Settings } from '../../types.js';
import { ask, listenToProgress } from '../worker.js';
import { countChanges } from './draft.js';
import { labelOf, OF_DOWNLOADS } from './fields.js';
import { only, settingsOf, unanswered, workOf } from './setup.js';
import { attempt, change, current, type State, tell, update } from './store.js';

/** These decide which areas there are. */
export const MAP_FIELDS = ['map', 'layer', 'coords'];

let lastTicket = 0;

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

/** Its job alone gives these regions, under these names. */
export const isAsSearched = (run: Run): boolean =>
  !run.found.isStopped &&
  run.after === undefined &&
  run.draft.locked.length + run.draft.moved.length + Object.keys(run.draft.names).length === 0;

/** The labels of the options that the form has otherwise than the run had them. */
export function changedSince({ setup }: State, { settings }: Run): string[] {
  const now = settingsOf(setup);
  return Object.keys({ ...settings, ...now })
    .filter((field) => !OF_DOWNLOADS.includes(field) && String(now[field]) !== String(settings[field]))
    .map(labelOf);
}

export function canRun({ setup, answers: { preview }, search }: State): boolean {
  if (search || !setup.options.map?.length || !setup.task || unanswered(setup).length > 0) return false;
  // A run makes the same checks, so it need not wait for them.
  return preview.isStale || (preview.value?.bound !== undefined && preview.value.obstacles.length === 0);
}

function search(settings: Settings, earlier?: Run, isAfresh = false): Promise<void> {
  return attempt(undefined, async () => {
    const ticket = ++lastTicket;
    update({ search: { fraction: 0, label: 'Preparing' }, wanted: { id: 'stop' }, compared: undefined });
    listenToProgress((progress) => update({ search: { ...current().search, ...progress } }));
    try {
      const rest = earlier && { draft: earlier.draft, found: earlier.found, isAfresh };
      addRun(settings, await ask('run', workOf(current(), settings), ticket, rest), ticket, earlier);
    } finally {
      update({ search: undefined, wanted: { id: 'step-title' } });
    }
  });
}

function addRun(settings: Settings, found: Found, ticket: number, earlier?: Run): void {
  const { runs, ticketByRun } = current();
  const number = Math.max(0, ...runs.map((run) => run.number)) + 1;
  const { locked = [], names = {}, moved = [] } = earlier?.draft ?? {};
  const kept = new Set(found.regions.regionIds.map(String));
  const draft: Draft = {
    ...found.regions,
    locked: locked.filter((id) => kept.has(String(id))),
    names: Object.fromEntries(Object.entries(names).filter(([id]) => kept.has(id))),
    moved,
  };
  change({
    runs: [...runs, { number, settings, found, after: earlier?.number, draft }],
    ticketByRun: { ...ticketByRun, [number]: ticket },
    shown: number,
    selected: {},
    isBrushing: false,
  });
  if (!earlier) return;
  const changed = counted(countChanges(earlier.draft, draft), 'area');
  const [before, after] = [earlier.draft.regionIds.length, draft.regionIds.length];
  const recount = before === after ? '' : ` It has ${counted(after, 'region')}, not ${count(before)}.`;
  tell(
    `Run ${number} keeps your decisions, and gives ${changed} another region.${recount} Run ${earlier.number} is still under Run.`,
  );
}

export function startRun(): void {
  if (!canRun(current())) return;
  update({ step: 'run' });
  void search(settingsOf(current().setup));
}

export function solveRest(isAfresh: boolean): void {
  const run = shownRun(current());
  if (!run || current().search) return;
  // A search that fails advises more effort or another seed, so those are the form's.
  const { effort, seed, ...rules } = run.settings;
  void search({ ...rules, ...only(settingsOf(current().setup), ['effort', 'seed']) }, run, isAfresh);
}

export function stop(): void {
  const { search } = current();
  if (!search) return;
  update({ search: { ...search, isStopping: true } });
  void ask('stop');
}

export const showRun = (shown: number): void => update({ shown, selected: {}, isBrushing: false });
