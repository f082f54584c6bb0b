import { readError } from '../../../functions/cloud/claims.js';
import { ERROR_FILE, RESULTS, runFolder, SUMMARY_FILE } from '../../../functions/cloud/layout.js';
import { count, counted } from '../../../engine/index.js';
import { aligned } from '../columns.js';
import { Terminal } from '../terminal.js';
import { type Cloud, type StackFlags, withCloud } from './connection.js';
import { type JobStatus, listJobs, readStatus, requireJob } from './job-status.js';

export interface StatusFlags extends StackFlags {
  json?: boolean;
}

const LONGEST_NOTE = 80;

function row({ job, state, message = '', latest }: JobStatus): string[] {
  const [line] = message.split('\n');
  const log = line.length > LONGEST_NOTE ? `${line.slice(0, LONGEST_NOTE)}…` : line;
  return [job, state, latest ? count(latest.p) : '-', latest?.run ?? '-', log];
}

/** The runs that have ended with files, newest first. */
async function listRuns({ results }: Cloud, job: string): Promise<{ run: string; outcome: string }[]> {
  const { folders } = await results.list(`${RESULTS}${job}/`);
  const outcomeOf = async (run: string) => {
    const { files } = await results.list(runFolder({ job, run }));
    if (files.includes(SUMMARY_FILE)) return 'solved';
    if (!files.includes(ERROR_FILE)) return 'unfinished';
    return (await readError(results, { job, run }))?.cancelled ? 'cancelled' : 'failed';
  };
  return Promise.all(folders.toReversed().map(async (run) => ({ run, outcome: await outcomeOf(run) })));
}

async function showJob(cloud: Cloud, name: string, terminal: Terminal): Promise<void> {
  await requireJob(cloud, name);
  const status = await readStatus(cloud, name);
  const runs = await listRuns(cloud, name);
  const { state, run, message, latest } = status;
  const vintage = latest?.censusYear ? `, Census vintage ${latest.censusYear}` : '';
  const rows = [
    ['Job', name],
    ['State', run ? `${state} (run ${run})` : state],
    ['Latest', latest ? `${counted(latest.p, 'region')}, from run ${latest.run}${vintage}` : 'no result yet'],
    ...runs.map(({ run, outcome }, at) => [at === 0 ? 'Runs' : '', `${run} ${outcome}`]),
  ];
  terminal.result(aligned(rows) + (message ? `\n\n${message}` : ''), { ...status, runs });
}

export function status(name: string | undefined, flags: StatusFlags): Promise<void> {
  const terminal = new Terminal(flags);
  return withCloud(flags, async (cloud) => {
    if (name !== undefined) return showJob(cloud, name, terminal);
    const jobs = await Promise.all((await listJobs(cloud)).map((job) => readStatus(cloud, job)));
    const table = aligned([['Job', 'State', 'Regions', 'Latest result', ''], ...jobs.map(row)]);
    terminal.result(jobs.length > 0 ? table : 'There are no jobs yet. Send one with maxp submit.', jobs);
  });
}
