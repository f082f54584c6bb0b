// Finds a deployed stack, and turns what AWS refuses into messages.
import { CloudFormationClient, DescribeStacksCommand, type Output } from '@aws-sdk/client-cloudformation';
import { S3Client } from '@aws-sdk/client-s3';
import { SFNClient } from '@aws-sdk/client-sfn';
import { defaultProvider } from '@aws-sdk/credential-provider-node';
import { UndiciHttpHandler } from '@smithy/undici-http-handler';
import { InputError } from '../../../engine/index.js';
import { type Buckets, openBuckets } from '../../../functions/cloud/buckets.js';
import {
  type Config,
  CONFIG_OUTPUT,
  LOG_GROUP_OUTPUT,
  PREFIXES_OUTPUT,
  STATE_MACHINE_OUTPUT,
} from '../../../functions/cloud/config.js';
import { Executions } from '../../../functions/cloud/executions.js';
import { adviseOnProxy, explainUnreachable, openDispatcher } from '../../node/network.js';
import { printError } from '../../node/stderr.js';

export interface StackFlags {
  stack: string;
  region?: string;
  profile?: string;
}

interface Outputs {
  config: Config;
  stateMachine: string;
  logGroup: string;
  jobPrefixes: string[];
}

export interface Cloud extends Buckets, Outputs {
  executions: Executions;
  /** For a client of another service. */
  clientOptions: Awaited<ReturnType<typeof optionsFor>>;
}

/** Inside another construct, an output's name gains that construct's path in front and a hash behind. */
export function readOutputs(stack: string, outputs: Output[]): Outputs {
  const pattern = (name: string, prefix = '(.*)') => new RegExp(`^${prefix}${name}([0-9A-F]{8})?$`);
  const configs = outputs.filter(({ OutputKey }) => pattern(CONFIG_OUTPUT).test(OutputKey!));
  if (configs.length !== 1) {
    const holds =
      configs.length === 0 ? 'no maxp pipeline' : 'several maxp pipelines, and the commands need one';
    throw new InputError('no-stack', `The stack ${stack} holds ${holds}. Name another with --stack.`);
  }
  const [, prefix] = pattern(CONFIG_OUTPUT).exec(configs[0].OutputKey!)!;
  const valueOf = (name: string) =>
    outputs.find(({ OutputKey }) => pattern(name, prefix).test(OutputKey!))?.OutputValue;
  return {
    config: JSON.parse(configs[0].OutputValue!) as Config,
    stateMachine: valueOf(STATE_MACHINE_OUTPUT)!,
    logGroup: valueOf(LOG_GROUP_OUTPUT)!,
    jobPrefixes: valueOf(PREFIXES_OUTPUT)?.split(',') ?? [],
  };
}

async function optionsFor({ region, profile }: StackFlags) {
  const requestHandler = new UndiciHttpHandler({ dispatcher: await openDispatcher() });
  // Signing in by SSO makes calls of its own, which do not inherit the client's handler.
  const credentials = defaultProvider({ profile, clientConfig: { requestHandler } });
  return { region, profile, requestHandler, credentials };
}

async function describeOutputs(stacks: CloudFormationClient, stack: string): Promise<Output[]> {
  const region = await stacks.config.region().catch(() => {
    throw new InputError('aws', 'No AWS region is set. Give --region, or set AWS_REGION.');
  });
  const { Stacks } = await stacks
    .send(new DescribeStacksCommand({ StackName: stack }))
    .catch((error: Error) => {
      if (error.name !== 'ValidationError') throw error;
      throw new InputError(
        'no-stack',
        `There is no stack ${stack} in ${region}. Deploy it as docs/reference/cloud.md says, ` +
          'or name yours with --stack and --region.',
      );
    });
  return Stacks![0].Outputs ?? [];
}

async function connect(flags: StackFlags): Promise<Cloud> {
  // The SDK's version is pinned, so its notice about future versions and Node 20 is no concern of the user's.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const clientOptions = await optionsFor(flags);
  const stacks = new CloudFormationClient(clientOptions);
  const outputs = readOutputs(flags.stack, await describeOutputs(stacks, flags.stack));
  // An emulator has no host name for each bucket.
  const s3 = new S3Client({ ...clientOptions, forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL) });
  return {
    ...openBuckets(s3, outputs.config),
    ...outputs,
    executions: new Executions(new SFNClient(clientOptions)),
    clientOptions,
  };
}

function explainAwsError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message } = error;
  if (/^(Credentials|Token)ProviderError$|^ExpiredToken|^InvalidClientTokenId$/.test(name)) {
    const advice = `AWS needs you to sign in (${message}). Run "aws configure" or "aws sso login".`;
    // The SDK reports a sign-in that found no connection in the same way.
    const ofProxy = name.endsWith('ProviderError') && adviseOnProxy();
    return new InputError('aws', ofProxy ? `${advice} ${ofProxy}` : advice);
  }
  if ('$fault' in error) return new InputError('aws', `AWS refused a request (${name}): ${message}`);
  return '$metadata' in error ? new InputError('aws-unreachable', explainUnreachable('AWS', error)) : error;
}

/** A run crashed in the cloud. A trace of this process would say nothing about it. */
export class RunCrash extends Error {}

export async function withCloud(flags: StackFlags, work: (cloud: Cloud) => Promise<void>): Promise<void> {
  try {
    await work(await connect(flags));
  } catch (error) {
    if (!(error instanceof RunCrash)) throw explainAwsError(error);
    printError(`Error: ${error.message}`);
    process.exitCode = 1;
  }
}
