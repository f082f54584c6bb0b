// Declares the cloud commands. Their code, and the AWS SDK with it, loads only when one runs.
import { type Command, Option } from 'commander';
import { DEFAULT_STACK } from '../../../functions/cloud/config.js';
import { examplesHelp, takesJob } from '../job-command.js';
import type { CancelFlags } from './cancel.js';
import type { DeleteFlags } from './delete.js';
import type { DownloadFlags } from './download.js';
import type { LogsFlags } from './logs.js';
import type { StatusFlags } from './status.js';

const SUBMIT_EXAMPLES = [
  'maxp submit examples/georgia.geojson --min population=200000 --attrs pct_poverty --wait --out out',
  'maxp submit --job examples/georgia.json --name georgia --updates',
];
const STATUS_EXAMPLES = ['maxp status georgia', 'maxp status --json'];
const DOWNLOAD_EXAMPLES = ['maxp download georgia --out out'];
const LOGS_EXAMPLES = ['maxp logs georgia'];
const CANCEL_EXAMPLES = ['maxp cancel georgia'];
const DELETE_EXAMPLES = ['maxp delete georgia --yes'];
const NEEDS_STACK = 'They need a deployed stack, on AWS or an emulator: see docs/reference/cloud.md.';

function cloudCommand(program: Command, name: string, description: string): Command {
  const options = [
    new Option('--stack <name>', 'The CloudFormation stack that holds maxp')
      .default(DEFAULT_STACK)
      .env('MAXP_STACK'),
    new Option('--region <name>', "The stack's AWS region; by default, that of your AWS settings"),
    new Option('--profile <name>', 'The AWS profile to use'),
  ];
  const command = program.command(name).description(description);
  for (const option of options) command.addOption(option.helpGroup('AWS:'));
  return command.addHelpText('afterAll', NEEDS_STACK);
}

export function registerCloudCommands(program: Command): void {
  const submit = cloudCommand(program, 'submit', 'Check a job, upload it, and run it in the cloud')
    .option('--name <name>', "The job's name; by default, that of its job file or map")
    .option('--wait', 'Show progress until the run ends, and download the result')
    .option('--out <dir>', 'Folder for the results of --wait; by default, out/NAME')
    .option('--rerun', 'Run again even if nothing has changed')
    .option('--updates', 'Update the latest result when the data changes, keeping its region ids')
    .option('--dry-run', 'Check the job and estimate its cost, and upload nothing');
  takesJob(submit, SUBMIT_EXAMPLES, async (call) => (await import('./submit.js')).submit(call));

  cloudCommand(program, 'status', 'Show the state of the jobs in the cloud, or one job and its runs')
    .argument('[name]', "A job's name")
    .option('--json', 'Print it as JSON')
    .addHelpText('after', examplesHelp(STATUS_EXAMPLES))
    .action(async (name: string | undefined, flags: StatusFlags) =>
      (await import('./status.js')).status(name, flags),
    );

  cloudCommand(program, 'download', "Download a job's latest result, or an earlier one")
    .argument('<name>', "The job's name")
    .requiredOption('--out <dir>', 'Folder for the results')
    .option('--run <id>', 'A run that maxp status NAME lists')
    .option('--quiet', 'Print only warnings and errors')
    .option('--json', 'Print the summary as JSON on stdout')
    .addHelpText('after', examplesHelp(DOWNLOAD_EXAMPLES))
    .action(async (name: string, flags: DownloadFlags) =>
      (await import('./download.js')).download(name, flags),
    );

  cloudCommand(program, 'logs', "Show the log of a job's newest run, or of an earlier one")
    .argument('<name>', "The job's name")
    .option('--run <id>', 'A run that maxp status NAME lists')
    .option('--json', 'Print the lines whole, as JSON')
    .addHelpText('after', examplesHelp(LOGS_EXAMPLES))
    .action(async (name: string, flags: LogsFlags) => (await import('./logs.js')).logs(name, flags));

  cloudCommand(program, 'cancel', 'Stop a job in the cloud, and keep it from being tried again')
    .argument('<name>', "The job's name")
    .option('--json', 'Print the cancelled runs as JSON')
    .addHelpText('after', examplesHelp(CANCEL_EXAMPLES))
    .action(async (name: string, flags: CancelFlags) => (await import('./cancel.js')).cancel(name, flags));

  cloudCommand(program, 'delete', "Remove a job's inputs and results from the cloud, with all their versions")
    .argument('<name>', "The job's name")
    .option('--yes', 'Do not ask first')
    .option('--json', 'Print the number of deleted versions as JSON')
    .addHelpText('after', examplesHelp(DELETE_EXAMPLES))
    .action(async (name: string, flags: DeleteFlags) => (await import('./delete.js')).deleteJob(name, flags));
}
