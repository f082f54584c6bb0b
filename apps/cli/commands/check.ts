import type { Command } from 'commander';
import {
  checkPartition,
  count,
  counted,
  InfeasibleError,
  type Verdict,
  withAddedLinks,
} from '../../../engine/index.js';
import { aligned } from '../columns.js';
import { diskFiles } from '../../node/disk.js';
import { type Invocation, takesJob } from '../job-command.js';

const EXAMPLES = [
  'maxp check --job examples/georgia.json --assignments out/assignments.csv',
  'maxp check examples/georgia.geojson --min population=150000 --assignments out/assignments.csv --json',
];
const NEEDS_RESULT = 'First make a partition: maxp run --job examples/georgia.json --out out';
const MOST_FAULTS_SHOWN = 20;

export function faultsError(name: string, faults: Verdict['faults'], closing?: string): InfeasibleError {
  const more = faults.length > MOST_FAULTS_SHOWN ? ['--json lists them all.'] : [];
  const shown = [...faults.slice(0, MOST_FAULTS_SHOWN).map(({ message }) => message), ...more];
  const listing = [`${name} has ${counted(faults.length, 'fault')}:`, ...shown].join('\n  ');
  return new InfeasibleError('broken-rules', closing ? `${listing}\n${closing}` : listing, { proved: true });
}

async function check({ job, flags, terminal, reading }: Invocation): Promise<void> {
  const name = String(flags.assignments);
  const verdict = await checkPartition(job, diskFiles, name, reading);
  const { valid, p, bound, ssd, cutShare, unassigned, faults } = verdict;
  const lines = [
    ['Valid', valid ? 'yes' : 'no'],
    [
      'Regions',
      `${count(p)} (no valid partition can have more than ${count(bound)}${withAddedLinks(verdict.boundAssumesLinks)})`,
    ],
    ['Unassigned', count(unassigned.length)],
    ...(ssd.total > 0 ? [['SSD ratio', ssd.ratio.toFixed(4)]] : []),
    ['Links cut', `${(100 * cutShare).toFixed(1)}%`],
  ];
  terminal.result(aligned(lines), verdict);
  if (!valid) throw faultsError(name, faults);
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('Verify and score a partition from any tool; exit 3 if it breaks a rule')
    .requiredOption('--assignments <file>', 'A table of area ids and their regions');
  takesJob(command, EXAMPLES, check).addHelpText('after', NEEDS_RESULT);
}
