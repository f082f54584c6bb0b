// Keeps the worker's answers in step with the state. Each has one request under way at most, so typing builds no queue.
import { indexGeometry } from '../../../../engine/drawing.js';
import { JOB_OPTIONS, type ReadStep } from '../../../../engine/index.js';
import type { Settings } from '../../types.js';
import { ask, messageIn } from '../worker.js';
import { downloadWorkOf, outputsOf } from './downloads.js';
import { MAP_FIELDS, settingsOfRun, shownRun } from './runs.js';
import { halfFilled, only, settingsOf, workOf } from './form/setup.js';
import { type Answer, type Answers, current, type State, subscribe, update } from './store.js';

const fieldsReadBy = (isWanted: (step: ReadStep) => boolean): string[] =>
  JOB_OPTIONS.filter(([, { readBy }]) => readBy?.some(isWanted)).map(([field]) => field);

/** A change to any of these needs a new reading. */
const DATA_FIELDS = [...MAP_FIELDS, ...fieldsReadBy(() => true)];
const SHAPE_FIELDS = [...MAP_FIELDS, ...fieldsReadBy((step) => step === 'map')];

/** `needs` are compared one by one. The last answer stays on show while the first of them is the same. */
type Question<T> = { needs: unknown[]; answer(): Promise<T> } | undefined | false;

const isSame = (a?: unknown[], b?: unknown[]): boolean =>
  a?.length === b?.length && (a ?? []).every((item, at) => item === b?.[at]);

function follow<Name extends keyof Answers>(
  name: Name,
  questionOf: (state: State) => Question<Answers[Name]>,
) {
  const set = (answer: Answer<Answers[Name]>) =>
    update({ answers: { ...current().answers, [name]: answer } });
  let latest: Exclude<Question<Answers[Name]>, false>;
  let isAsking = false;

  async function askLatest(): Promise<void> {
    const asked = latest;
    if (isAsking || !asked) return;
    isAsking = true;
    const answer = await asked.answer().then(
      (value) => ({ value }),
      (error: unknown) => ({ error: messageIn(error) }),
    );
    isAsking = false;
    if (asked === latest) return set(answer);
    // During a brush stroke, figures that are a moment old are better than none.
    if ('value' in answer && asked.needs[0] === latest?.needs[0]) set({ ...answer, isStale: true });
    return askLatest();
  }

  subscribe(() => {
    const question = questionOf(current()) || undefined;
    if (isSame(question?.needs, latest?.needs)) return;
    const isAkin = question?.needs[0] === latest?.needs[0];
    latest = question;
    set(question ? { ...(isAkin && current().answers[name]), isStale: true } : {});
    void askLatest();
  });
}

const stampsOf = ({ sources }: State): string => sources.map(({ stamp }) => stamp).join();

/** Changes when the areas or their shapes may. */
function mapKeyOf({ sources }: State, settings: Settings): string {
  const stem = settings.map[0].replace(/\.[^.]*$/, '').toLowerCase();
  const own = sources.filter(({ name }) => settings.coords || name.toLowerCase().startsWith(stem));
  return JSON.stringify([only(settings, MAP_FIELDS), own.map(({ stamp }) => stamp)]);
}

/** A question about the map and these of the form's fields. */
function about<T>(
  state: State,
  fields: string[] | undefined,
  more: unknown,
  answer: (settings: Settings) => Promise<T>,
): Question<T> {
  const all = settingsOf(state.setup);
  const settings = fields ? only(all, fields) : all;
  return (
    all.map && {
      needs: [mapKeyOf(state, all), JSON.stringify(settings), stampsOf(state), more],
      answer: () => answer(settings),
    }
  );
}

export function followState(): void {
  follow('geometry', (state) => {
    const all = settingsOf(state.setup);
    const draw = (fields: string[]) => ask('draw', workOf(state, only(all, fields)));
    async function answer() {
      // With the id, this shares its reading with the other requests. But the map is drawn even if that id is wrong.
      const fields = all.coords ? [...DATA_FIELDS, 'derive'] : [...SHAPE_FIELDS, 'id'];
      const drawing = await draw([...fields, 'centers']).catch(() => draw(SHAPE_FIELDS));
      return drawing && indexGeometry(drawing);
    }
    return (
      all.map && {
        needs: [mapKeyOf(state, all), JSON.stringify(only(all, [...SHAPE_FIELDS, 'centers']))],
        answer,
      }
    );
  });
  follow('overview', (state) =>
    about(state, DATA_FIELDS, '', (settings) => ask('inspect', workOf(state, settings))),
  );
  follow('preview', (state) =>
    about(state, undefined, '', (settings) => ask('preview', workOf(state, settings))),
  );

  const cells = (state: State, column: string | undefined, kind: 'number' | 'text') =>
    column !== undefined &&
    about(state, [...DATA_FIELDS, 'derive'], column, (settings) =>
      ask('cells', workOf(state, settings), column, kind),
    );
  follow('values', (state) => cells(state, state.column, 'number') as Question<Float64Array>);
  follow(
    'areaNames',
    (state) => cells(state, state.setup.options.areaName?.[0] || undefined, 'text') as Question<string[]>,
  );

  follow('choices', (state) => {
    const { keep = [], by = [] } = state.setup.options;
    const columns = [...new Set([...keep, ...by].map((text) => text.replace(/=.*/s, '')))].filter(Boolean);
    return about(
      state,
      DATA_FIELDS.filter((field) => !['keep', 'by'].includes(field)),
      String(columns),
      async (settings) => {
        const found = await Promise.all(
          columns.map((column) => ask('valuesOf', workOf(state, settings), column)),
        );
        return new Map(columns.map((column, at) => [column, found[at]]));
      },
    );
  });

  follow('judgement', (state) => {
    const run = shownRun(state);
    if (!run) return undefined;
    const { regionIds, regionByArea, colorByRegion } = run.draft;
    const { draft, found, number } = run;
    const work = workOf(state, settingsOfRun(state, run));
    const answer = async () => ({
      ...{ regionIds, regionByArea, colorByRegion, run: number },
      ...(await ask('judge', work, { draft, found })),
    });
    return { needs: [found, regionByArea, draft.names, String(work.settings.accept)], answer };
  });
  follow('outputs', (state) => {
    const run = state.step === 'download' && halfFilled(state.setup).length === 0 && shownRun(state);
    return (
      run && {
        needs: [run.draft, JSON.stringify(downloadWorkOf(state, run).settings)],
        answer: () => outputsOf(state, run),
      }
    );
  });
}
