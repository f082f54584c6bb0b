// The option table. Job types, the schema, flags, command lines, file lists, the hash, sweeps and the reference all
// follow from it. After a change, run `npm run schema`.
import type { Group, Option, ReadStep, ValuesOf } from '../option.js';
import { COMMAND } from './command.js';
import { CONSTRAINTS } from './constraints.js';
import { DECISIONS } from './decisions.js';
import { INPUT } from './input.js';
import { NEIGHBORS } from './neighbors.js';
import { OBJECTIVE } from './objective.js';
import { OUTPUT } from './output.js';
import { RECORDS } from './records.js';
import { SEARCH, TUNING } from './search.js';
import { UPDATES } from './updates.js';

const MAIN_GROUPS = [
  INPUT,
  RECORDS,
  NEIGHBORS,
  CONSTRAINTS,
  DECISIONS,
  OBJECTIVE,
  SEARCH,
  UPDATES,
  OUTPUT,
] as const;
const JOB_GROUPS = [...MAIN_GROUPS, TUNING] as const;
/** In the order of the help. */
export const GROUPS: Group[] = [...MAIN_GROUPS, COMMAND, TUNING];

type OptionsOf<Groups> = Groups extends readonly [infer First extends Group, ...infer Rest]
  ? First['options'] & OptionsOf<Rest>
  : unknown;

export type JobValues = ValuesOf<OptionsOf<typeof JOB_GROUPS>>;
type JobOptions = OptionsOf<typeof JOB_GROUPS>;

/** The values that a step of the reader may act on. */
export type ValuesFor<Step extends ReadStep> = Pick<
  JobValues,
  keyof JobValues &
    {
      [Field in keyof JobOptions]: JobOptions[Field] extends { readBy: (infer Steps)[] }
        ? Step extends Steps
          ? Field
          : never
        : never;
    }[keyof JobOptions]
>;
export type CommandValues = ValuesOf<typeof COMMAND.options>;

const entriesOf = (groups: readonly Group[]): [string, Option][] =>
  groups.flatMap(({ options }) => Object.entries(options));

/** The options that a Job holds, with their fields. */
export const JOB_OPTIONS = entriesOf(JOB_GROUPS) as [keyof JobValues, Option][];
export const valuesFor = <Step extends ReadStep>(step: Step, job: JobValues): ValuesFor<Step> =>
  Object.fromEntries(
    JOB_OPTIONS.filter(([, { readBy }]) => readBy?.includes(step)).map(([field]) => [field, job[field]]),
  ) as ValuesFor<Step>;

/** All that a job file may hold, by field. */
export const OPTIONS: ReadonlyMap<string, Option> = new Map(entriesOf(GROUPS));
/** The fields that only steer a search. */
export const SEARCH_FIELDS = [
  ...Object.keys({ ...SEARCH.options, ...TUNING.options }),
  'stability',
] as (keyof JobValues)[];
