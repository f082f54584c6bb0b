// What the user does to the run on show: select, move, lock, rename, undo.
import { decisionIn, plainName, type RegionId, say, ref, type Text } from '../../../../engine/index.js';
import type { Draft, Run } from '../../types.js';
import { areasOf, regionOf, withLock, withMoved, withName } from './draft.js';
import { isLockedByColumn, locksOf, nameOf } from './regions.js';
import { shownRun } from './runs.js';
import { change, current, type History, type State, tell, update } from './store.js';

/** Each step holds a region for every area. */
const MOST_UNDONE = 200;

export const historyOf = ({ historyByRun, shown = -1 }: State): History =>
  historyByRun[shown] ?? { past: [], future: [] };

function editable(): Run | undefined {
  return current().search ? undefined : shownRun(current());
}

function show(run: Run, draft: Draft, history: History): void {
  const { runs, historyByRun, selected } = current();
  const isGone = selected.region !== undefined && !draft.regionIds.includes(selected.region);
  change({
    runs: runs.map((other) => (other === run ? { ...run, draft } : other)),
    historyByRun: { ...historyByRun, [run.number]: history },
    notice: undefined,
    ...(isGone && { selected: {}, isBrushing: false }),
  });
}

/** With `isContinued`, it is one step of Undo with the edit before. Tells whether anything changed. */
function edit(make: (run: Run) => Draft, isContinued = false): boolean {
  const run = editable();
  const draft = run && make(run);
  if (!run || !draft || draft === run.draft) return false;
  const { past } = historyOf(current());
  show(run, draft, { past: isContinued ? past : [...past.slice(1 - MOST_UNDONE), run.draft], future: [] });
  return true;
}

export function undo(): void {
  const [run, { past, future }] = [editable(), historyOf(current())];
  if (run && past.length > 0)
    show(run, past.at(-1)!, { past: past.slice(0, -1), future: [run.draft, ...future] });
}

export function redo(): void {
  const [run, { past, future }] = [editable(), historyOf(current())];
  if (run && future.length > 0) show(run, future[0], { past: [...past, run.draft], future: future.slice(1) });
}

function move(areas: Iterable<number>, to: RegionId, isContinued = false): boolean {
  return edit((run) => {
    const { draft, found, after } = run;
    const decided = current().runs.find(({ number }) => number === after)?.draft.moved;
    return withMoved(draft, areas, to, found.regions, decided, locksOf(current(), run));
  }, isContinued);
}

export const HOW_TO_UNLOCK: Text = say`To change it, empty its cells in that column, or set ${ref.option('lock')} to None, and run again.`;

function explainRefusal(areas: number[], to: RegionId): void {
  const [state, run] = [current(), editable()];
  if (!run) return tell('Wait for the run to end, or stop it, before you edit.', true);
  const from = areas.map((area) => regionOf(run.draft, area));
  const locks = locksOf(state, run);
  const locked = [to, ...from].find((id) => id !== undefined && locks.includes(id));
  if (locked !== undefined && isLockedByColumn(state, run, locked))
    tell(
      say`${nameOf(state, run, locked)} is locked by the column ${ref.column(run.settings.lock[0])}. ${HOW_TO_UNLOCK}`,
      true,
    );
  else if (locked !== undefined)
    tell(`${nameOf(state, run, locked)} is locked. Unlock it to change its areas.`, true);
  else if (from.includes(undefined))
    tell('A hatched area is left out by the rules, so it can join no region.', true);
}

export function moveArea(area: number, to: RegionId): void {
  if (move([area], to)) update({ selected: { area, region: to } });
  else explainRefusal([area], to);
}

let hasStrokeMoved = false;

/** A whole stroke is one step of Undo. */
export function brush(areas: ReadonlySet<number>, isDone: boolean): void {
  const { region } = current().selected;
  if (region === undefined) return;
  hasStrokeMoved = move(areas, region, hasStrokeMoved) || hasStrokeMoved;
  if (isDone && !hasStrokeMoved) explainRefusal([...areas], region);
  if (isDone) hasStrokeMoved = false;
}

export function selectArea(area: number, isSought = false): void {
  const draft = shownRun(current())?.draft;
  const selected = area < 0 || !draft ? {} : { area, region: regionOf(draft, area) };
  update({
    selected,
    isBrushing: false,
    ...(isSought && draft && { sought: { areas: [area, ...areasOf(draft, selected.region)] } }),
  });
}

export function selectRegion(region: RegionId): void {
  const draft = shownRun(current())?.draft;
  if (draft) update({ selected: { region }, sought: { areas: areasOf(draft, region) } });
}

export function pick(area: number, event: { shiftKey: boolean }): void {
  const { isBrushing, selected, step } = current();
  const adds = step === 'edit' && (isBrushing || event.shiftKey);
  if (adds && area >= 0 && selected.region !== undefined) moveArea(area, selected.region);
  else selectArea(area);
}

export function lock(id: RegionId, isLocked: boolean): void {
  edit(({ draft }) => withLock(draft, id, isLocked));
  if (isLocked) update({ isBrushing: false });
}

export function rename(id: RegionId, text: string): void {
  const [run, name] = [editable(), text.trim()];
  if (!run || name === nameOf(current(), run, id)) return;
  const isTaken = run.draft.regionIds.some(
    (other) =>
      other !== id &&
      [nameOf(current(), run, other), plainName(other)].some(
        (taken) => taken.toLowerCase() === name.toLowerCase(),
      ),
  );
  if (isTaken) tell(`Another region is called "${name}". Choose another name.`, true);
  else if (name && !decisionIn(name))
    tell(`"${name}" reads as an empty cell in a table. Choose another name.`, true);
  else edit(({ draft }) => withName(draft, id, name));
}
