// Builds the product, deploys it to an emulator, and holds the clients that the tests share.
import { execFile } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { S3Client } from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { openBuckets } from '../../../functions/cloud/buckets.js';
import { deploy } from '../../../infra/local/deploy.js';
import { startEmulator } from '../../../infra/local/emulator.js';
import { clientEnvironment, clientOptions } from '../../../infra/local/clients.js';
import { startCensusMock } from '../../support/census-mock.js';
import { Director } from './director.js';
import { subscribe } from './notices.js';
import { deployRelease2 } from './release-2.js';

/** Functions in containers cannot reach a server on this machine's loopback address. */
export const canDirect = !process.env.MAXP_EMULATOR_URL;
export const enforcesIam = canDirect && process.env.MAXP_EMULATOR !== 'localstack';
/** LocalStack is the second opinion on how Step Functions behaves. It is slower, and spared what adds nothing to that. */
export const isThorough = enforcesIam;
/** So between them, the emulators try both an update and a first deploy. LocalStack cannot update a rule. */
export const updatesRelease2 = enforcesIam;
export const MAX_RUNS = 8;
const STACK_NAME = `MaxpTest${process.pid}`;
export const CENSUS_SECRET = 'maxp/census-key';
export const BUILD = resolve('.cache', `cloud-test-${process.pid}`);

export let stack: Awaited<ReturnType<typeof setUp>>;
const cleanUps: (() => unknown)[] = [];

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

async function setUp() {
  cleanUps.push(() => rmSync(BUILD, { recursive: true, force: true }));
  const code = join(BUILD, 'lambda');
  await node('tools/build/build.mjs', BUILD, '--quick');
  await node('tools/build/build-functions.mjs', code);

  const emulator = await startEmulator({ enforceIam: enforcesIam });
  const census = await startCensusMock();
  const director = new Director();
  cleanUps.unshift(emulator.stop, census.close, () => director.close());
  if (canDirect) await director.takeOver(code, census.url);
  // The rule's first tick waits for its test, and later ones do nothing.
  const isTick = ({ event }: { event: { source?: string } }) => event.source === 'aws.events';
  const firstTick = director.hold(isTick);
  director.on((call) => (isTick(call) ? 'skip' : undefined));

  const options = clientOptions(emulator);
  let outputsBefore: Record<string, string> | undefined;
  const outputs = await deploy(emulator, {
    beforehand: async () => {
      if (updatesRelease2) outputsBefore = await deployRelease2(options, STACK_NAME);
    },
    app: `node --import tsx test/infra/e2e/app.ts "${code}"`,
    context: {
      stackName: STACK_NAME,
      concurrency: 3,
      settleSeconds: 2,
      maxEffort: 'normal',
      maxAreas: 20_000,
      maxCostUsd: 0.05,
      maxRuns: MAX_RUNS,
      jobPrefixes: 'team-',
      ...(canDirect ? { schedule: 'rate(1 minute)', censusKeySecret: CENSUS_SECRET } : { schedule: 'off' }),
    },
  });
  const workFolder = join(emulator.folder, 'work');
  mkdirSync(workFolder);
  return {
    ...openBuckets(new S3Client(options), JSON.parse(outputs.MaxpConfig)),
    sfn: new SFNClient(options),
    env: {
      ...clientEnvironment(emulator),
      MAXP_STACK: STACK_NAME,
      MAXP_CENSUS_URL: census.url,
      CENSUS_API_KEY: '',
    },
    options,
    outputs,
    outputsBefore,
    notice: await subscribe(options, outputs.Topic),
    workFolder,
    census,
    director,
    firstTick,
  };
}

export async function startStack() {
  stack = await setUp();
}

export async function stopStack() {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
}
