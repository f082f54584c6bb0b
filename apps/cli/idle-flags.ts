// A job file serves every command, so its unused fields get no warning. An unused flag does.
import {
  CONSTRAINTS,
  describeOptions,
  type Group,
  type Job,
  type Log,
  OBJECTIVE,
  SEARCH_FIELDS,
} from '../../engine/index.js';
import type { Flags } from './job-options.js';

type Field = keyof Job;

const fieldsOf = (...groups: Group[]) => groups.flatMap(({ options }) => Object.keys(options) as Field[]);

const LISTING: Field[] = [...SEARCH_FIELDS, 'previous', 'format', 'report'];
const IDLE_BY_COMMAND: Record<string, { fields: Field[]; because: string } | undefined> = {
  inspect: { fields: LISTING, because: 'it neither searches nor writes' },
  check: { fields: [...LISTING, 'stat', 'areaName'], because: 'it only judges the given partition' },
  publish: { fields: SEARCH_FIELDS, because: 'it does not search' },
  sweep: {
    fields: ['format'],
    because: "it writes no layers; maxp publish does, for any row's assignments",
  },
  neighbors: {
    fields: [
      ...LISTING,
      ...fieldsOf(CONSTRAINTS, OBJECTIVE),
      ...([
        'exclude',
        'keep',
        'missing',
        'islands',
        'nest',
        'lock',
        'together',
        'apart',
        'standard',
        'stat',
        'areaName',
      ] as const),
    ],
    because: 'it writes the links among all areas',
  },
};

export function warnOfIdleFlags(command: string, flags: Flags, log: Log): void {
  const idle = IDLE_BY_COMMAND[command];
  if (!idle) return;
  // Commander reports the absence of --no-report as true.
  const names = describeOptions()
    .filter(({ field, default: preset }) => flags[field] !== undefined && flags[field] !== preset)
    .flatMap(({ field, flag }) => (flag && idle.fields.includes(field as Field) ? flag : []));
  if (names.length > 0)
    log.warn('idle-flag', `maxp ${command} makes no use of ${names.join(', ')}, as ${idle.because}.`);
}
