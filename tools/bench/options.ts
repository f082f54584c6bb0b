import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CACHE = resolve(ROOT, '.cache/benchmarks');

export const OPTIONS_HELP = `
  --case NAME      Only cases whose name contains NAME. Repeatable
  --seeds N        Seeds 1 to N (each suite has its own default)
  --command FILE   Another build of the command (dist/maxp.js)
  --baseline FILE  An earlier build, for the suites that run it side by side
  --with=FLAGS     More flags for every run, as in --with='--effort quick'
  --shrink N       Divide the size of every generated map by N
  --cap S          Stop a run of ours after S seconds (1800)
  --peers          Install pygeoda and spopt from PyPI, and run them beside us
  --peer NAME      As --peers, but only solvers whose name contains NAME. Repeatable
  --peer-cap S     Stop a peer after S seconds (300)`;

export class UsageError extends Error {}

function positive(text: string, flag: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`${flag} needs a positive whole number, not "${text}".`);
}

export function readOptions(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      case: { type: 'string', multiple: true, default: [] },
      seeds: { type: 'string' },
      command: { type: 'string', default: resolve(ROOT, 'dist/maxp.js') },
      baseline: { type: 'string' },
      with: { type: 'string', default: '' },
      shrink: { type: 'string', default: '1' },
      cap: { type: 'string', default: '1800' },
      peers: { type: 'boolean', default: false },
      peer: { type: 'string', multiple: true, default: [] },
      'peer-cap': { type: 'string', default: '300' },
      help: { type: 'boolean', default: false },
    },
  });
  return {
    suites: positionals,
    cases: values.case,
    seeds: values.seeds === undefined ? undefined : positive(values.seeds, '--seeds'),
    command: resolve(values.command),
    baseline: values.baseline && resolve(values.baseline),
    extraFlags: values.with.split(/\s+/).filter(Boolean),
    shrink: positive(values.shrink, '--shrink'),
    cap: positive(values.cap, '--cap'),
    withPeers: values.peers || values.peer.length > 0,
    peers: values.peer,
    peerCap: positive(values['peer-cap'], '--peer-cap'),
    help: values.help,
  };
}

export type Options = ReturnType<typeof readOptions>;
