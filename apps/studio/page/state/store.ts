// All that the page knows, as one value that is replaced and never changed. Views draw it; the other files here replace it.
import type { Geometry } from '../../../../engine/drawing.js';
import type { Message, RegionId, Text } from '../../../../engine/index.js';
import type {
  Draft,
  Judgement,
  Outputs,
  Overview,
  Preview,
  Progress,
  Project,
  Regions,
} from '../../types.js';
import { messageIn } from '../worker.js';

export const STEPS = { data: 'Data', rules: 'Rules', run: 'Run', edit: 'Edit', download: 'Download' };
export type Step = keyof typeof STEPS;

/** What the worker last answered. While it is stale, a newer answer is on its way. */
export interface Answer<T> {
  value?: T;
  error?: Message;
  isStale?: boolean;
}

export interface History {
  past: Draft[];
  future: Draft[];
}

export interface Answers {
  geometry: Geometry | undefined;
  overview: Overview;
  preview: Preview;
  /** Of the column that the map shows. */
  values: Float64Array;
  areaNames: string[];
  /** By column, for those that rows are kept or broken down by. */
  choices: Map<string, string[]>;
  /** With the regions that were judged, which may be an edit behind. */
  judgement: Judgement & Regions & { run: number };
  outputs: Outputs;
}

export interface State extends Project {
  step: Step;
  answers: { [Name in keyof Answers]: Answer<Answers[Name]> };
  /** What the map is coloured by: a column before a run, a rule while rules are set, and a figure afterwards. */
  column?: string;
  rule: number;
  figure?: string;
  compared?: number;
  search?: Progress & { isStopping?: boolean };
  historyByRun: Record<number, History>;
  selected: { area?: number; region?: RegionId };
  isBrushing: boolean;
  /** Whether a new run keeps the locks, moves and names of the one on show. */
  keepsDecisions: boolean;
  /** A new object each time, for the map to move to or the form to focus. */
  sought?: { areas: number[] };
  wanted?: { id: string; unlessTyping?: boolean };
  notice?: { text: Text; isError: boolean };
  busy?: string;
  isUnsaved: boolean;
}

export const EMPTY: State = {
  sources: [],
  setup: { task: '', answers: {}, options: {} },
  runs: [],
  step: 'data',
  answers: {
    geometry: {},
    overview: {},
    preview: {},
    values: {},
    areaNames: {},
    choices: {},
    judgement: {},
    outputs: {},
  },
  rule: 0,
  historyByRun: {},
  selected: {},
  isBrushing: false,
  keepsDecisions: true,
  isUnsaved: false,
};

let state = EMPTY;
const listeners: (() => void)[] = [];

export const current = (): State => state;

export function subscribe(listener: () => void): void {
  listeners.push(listener);
}

export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  for (const listener of listeners) listener();
}

/** For a change to what a saved project holds. */
export const change = (changes: Partial<State>): void => update({ ...changes, isUnsaved: true });

export function reset(changes: Partial<State> = {}): void {
  state = EMPTY;
  update(changes);
}

export const goTo = (step: Step): void => update({ step, notice: undefined, wanted: { id: 'step-title' } });

export const tell = (text: Text, isError = false): void => update({ notice: { text, isError } });

/** Shows what the page is busy with, and any failure. */
export async function attempt(busy: string | undefined, work: () => Promise<void>): Promise<void> {
  update({ busy, notice: undefined });
  try {
    await work();
  } catch (error) {
    tell(messageIn(error).text, true);
  } finally {
    update({ busy: undefined });
  }
}
