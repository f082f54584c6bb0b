// What a user does with a deployed stack, and what they see.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DescribeExecutionCommand,
  type DescribeExecutionOutput,
  paginateListExecutions,
  StartExecutionCommand,
} from '@aws-sdk/client-sfn';
import { follow } from '../../../apps/cli/cloud/progress.js';
import { Executions } from '../../../functions/cloud/executions.js';
import { BUILD, stack } from './stack.js';
import { until } from './until.js';

export type Files = Record<string, string | Uint8Array | object>;

const bytesOf = (content: Files[string]) =>
  content instanceof Uint8Array
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));

/** Holds the first call of a job's step. */
export const hold = (job: string, step: string) =>
  stack.director.hold((call) => call.step === step && call.event.job === job);

/** A folder on this machine with these files, in which to run the command. */
export function workspace(files: Files = {}, env = {}) {
  const folder = mkdtempSync(join(stack.workFolder, 'job-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytesOf(content));
  }
  const typing = (text: string, ...args: string[]) =>
    new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
      const options = { cwd: folder, env: { ...stack.env, ...env } };
      execFile(process.execPath, [join(BUILD, 'maxp.js'), ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? error.code : 0, stdout, stderr }),
      ).stdin!.end(text);
    });
  const maxp = (...args: string[]) => typing('', ...args);
  const executions = new Executions(stack.sfn);
  return {
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    typing,
    maxp,
    status: async (job: string) => JSON.parse((await maxp('status', job, '--json')).stdout),
    /** Starts a job as `submit` does after its upload, and follows it to its end. */
    submitted: async (job: string, more = {}) =>
      follow(executions, await executions.start(stack.outputs.StateMachine, { job, ...more }), () => false),
  };
}

/** The assignments that `maxp run` gives for a folder's files. */
export async function solveLocally(files: Files) {
  const { maxp, read } = workspace(files);
  const { code, stderr } = await maxp('run', '--job', 'job.json', '--out', 'out');
  if (code !== 0) throw new Error(stderr);
  return read('out/assignments.csv');
}

const describedByArn = new Map<string, DescribeExecutionOutput>();
let nextListing: Promise<DescribeExecutionOutput[]> | undefined;

const describe = (executionArn: string) => stack.sfn.send(new DescribeExecutionCommand({ executionArn }));

/** An emulator may or may not encode the key in an upload's event. */
function isFor(name: string, input: string) {
  const { job, detail, task } = JSON.parse(input);
  if (!detail) return job === name && task === undefined;
  return [name, encodeURIComponent(name)].includes(detail.object.key.split('/')[1]);
}

async function listExecutions() {
  const executions: DescribeExecutionOutput[] = [];
  const query = { stateMachineArn: stack.outputs.StateMachine };
  for await (const page of paginateListExecutions({ client: stack.sfn, pageSize: 1000 }, query)) {
    for (const { executionArn: arn = '', status } of page.executions!) {
      if (describedByArn.get(arn)?.status !== status) describedByArn.set(arn, await describe(arn));
      executions.push(describedByArn.get(arn)!);
    }
  }
  return executions;
}

/** Tests that ask at about the same time share one listing, begun after they asked, to spare the emulator. */
async function executionsOf(name: string) {
  nextListing ??= sleep(500).then(() => {
    nextListing = undefined;
    return listExecutions();
  });
  return (await nextListing).filter(({ input }) => isFor(name, input!));
}

export function cloudJob(name: string) {
  let triggers = 0;
  const text = async (path: string) => {
    const bytes = await stack.results.get(`results/${name}/${path}`);
    return bytes && Buffer.from(bytes).toString();
  };
  const json = async (path: string) => JSON.parse((await text(path)) ?? 'null');
  return {
    name,
    text,
    json,
    latest: () => json('latest.json'),
    runs: async () => (await stack.results.list(`results/${name}/`)).folders,
    latestText: async (file: string) => text(`${(await json('latest.json')).run}/${file}`),
    executions: () => executionsOf(name),

    async upload(files: Files) {
      for (const [file, content] of Object.entries(files)) {
        await stack.input.put(`jobs/${name}/${file}`, bytesOf(content));
        triggers++;
      }
    },

    /** Lets each upload's execution end before the next begins, so that only the last has a whole job to run. */
    async uploadInTurn(files: Files) {
      for (const [file, content] of Object.entries(files)) {
        await this.upload({ [file]: content });
        await this.settled();
      }
    },

    async start(input = JSON.stringify({ job: name })) {
      await stack.sfn.send(new StartExecutionCommand({ stateMachineArn: stack.outputs.StateMachine, input }));
      triggers++;
    },

    /** Counts executions that something else has started. */
    expectMore: (count: number) => void (triggers += count),

    /** Waits until every trigger has had its execution, and all have ended but `running`. */
    settled: (running = 0) =>
      until(async () => {
        const all = await executionsOf(name);
        const ended = all.filter(({ status }) => status !== 'RUNNING');
        return all.length >= triggers && all.length - ended.length === running && ended;
      }),
  };
}

export const failed = (executions: DescribeExecutionOutput[]) =>
  executions.filter(({ status }) => status !== 'SUCCEEDED').map(({ error, cause }) => ({ error, cause }));
