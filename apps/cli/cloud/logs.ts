import { CloudWatchLogsClient, paginateFilterLogEvents } from '@aws-sdk/client-cloudwatch-logs';
import { readClaims } from '../../../functions/cloud/claims.js';
import { InputError } from '../../../engine/index.js';
import { Terminal } from '../terminal.js';
import { type StackFlags, withCloud } from './connection.js';
import { requireJob } from './job-status.js';

export interface LogsFlags extends StackFlags {
  run?: string;
  json?: boolean;
}

export interface LogLine {
  timestamp: string;
  level: string;
  message: string;
  step: string;
  job?: string;
  run?: string;
  round?: number;
  task?: number;
  seconds?: number;
  peakMegabytes?: number;
  cause?: string;
  error?: { message?: string };
}

const RUN_NAME = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z-[0-9a-f]+$/;
/** A run lasts a day at most. */
const LONGEST_RUN_MS = 25 * 60 * 60 * 1000;

/** A run's name begins with its start, which spares a search of the whole log. */
function startOf(run: string): number {
  if (RUN_NAME.test(run)) return Date.parse(run.replace(RUN_NAME, '$1-$2-$3T$4:$5:$6Z'));
  throw new InputError('no-such-job', `"${run}" is not the name of a run. maxp status NAME lists them.`);
}

async function readLines(client: CloudWatchLogsClient, logGroupName: string, job: string, run: string) {
  const startTime = startOf(run);
  const query = { logGroupName, filterPattern: `"${run}"`, startTime, endTime: startTime + LONGEST_RUN_MS };
  const lines: LogLine[] = [];
  for await (const { events = [] } of paginateFilterLogEvents({ client }, query)) {
    for (const { message = '' } of events) {
      for (const [json] of message.matchAll(/^\{"level".*\}$/gm)) lines.push(JSON.parse(json) as LogLine);
    }
  }
  return lines
    .filter((line) => line.job === job && line.run === run)
    .sort((a, b) => Date.parse(a.timestamp) - Date.parse(b.timestamp));
}

function describeLine(line: LogLine): string {
  const { timestamp, level, step, round, task, message, seconds, peakMegabytes } = line;
  const place = task === undefined ? step : `${step} ${round}.${task}`;
  const used = seconds === undefined ? '' : ` in ${seconds} s, ${peakMegabytes} MB`;
  const cause = line.cause ?? line.error?.message;
  return `${timestamp} ${level.padEnd(5)} ${place.padEnd(16)} ${message}${used}${cause ? ` (${cause})` : ''}`;
}

export function logs(job: string, flags: LogsFlags): Promise<void> {
  return withCloud(flags, async (cloud) => {
    await requireJob(cloud, job);
    const run = flags.run ?? (await readClaims(cloud.results, job)).at(0)?.run;
    if (!run) throw new InputError('no-such-job', `${job} has had no run yet. maxp status says why.`);
    const client = new CloudWatchLogsClient(cloud.clientOptions);
    const lines = await readLines(client, cloud.logGroup, job, run);
    const none = `The log has nothing of run ${run}. Lines take some seconds to arrive, and go after logDays.`;
    const text = lines.length > 0 ? [`Run ${run}`, ...lines.map(describeLine)].join('\n') : none;
    new Terminal(flags).result(text, lines);
  });
}
