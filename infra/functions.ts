import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import { PolicyDocument, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as Lambda, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { type Config, CONFIG_VARIABLE, FUNCTION_SECONDS } from '../functions/cloud/config.js';
import { type FunctionName, FUNCTIONS } from '../statemachine/state.js';
import { acknowledge } from './acknowledge.js';
import { allow, type grantsByFunction } from './grants.js';

/** These never hold a map. */
const CLERICAL: FunctionName[] = ['schedule', 'claim', 'queue', 'lost', 'fail'];
const CLERICAL_MEMORY = 1024;

interface FunctionOptions {
  codeFolder: string;
  config: Config;
  grants: ReturnType<typeof grantsByFunction>;
  logDays: number;
}

function memoryOf(name: FunctionName, { memory, taskMemory }: Config): number {
  if (name === 'initialize' || name === 'improve') return taskMemory;
  return CLERICAL.includes(name) ? Math.min(memory, CLERICAL_MEMORY) : memory;
}

/** A function per step, each with a role of its own. They share one log, so that a run reads in order. */
export function createFunctions(
  scope: Construct,
  { codeFolder, config, grants, logDays }: FunctionOptions,
): { functions: Record<FunctionName, Lambda>; logGroup: LogGroup } {
  const logGroup = new LogGroup(scope, 'Log', { retention: logDays, removalPolicy: RemovalPolicy.DESTROY });
  const log = allow(['logs:CreateLogStream', 'logs:PutLogEvents'], logGroup.logGroupArn);
  const code = Code.fromAsset(codeFolder);

  const create = (name: FunctionName): Lambda => {
    const id = name[0].toUpperCase() + name.slice(1);
    const role = new Role(scope, `${id}Role`, {
      assumedBy: new ServicePrincipal('lambda.amazonaws.com'),
      inlinePolicies: { [name]: new PolicyDocument({ statements: [log, ...grants[name]] }) },
    });
    acknowledge(
      role,
      'IAM5',
      'Jobs and runs are named at run time: each wildcard is under one key prefix, or held to one secret.',
    );
    const lambda = new Lambda(scope, id, {
      code,
      handler: `${name}.handler`,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: memoryOf(name, config),
      timeout: Duration.seconds(FUNCTION_SECONDS),
      role,
      logGroup,
      environment: { [CONFIG_VARIABLE]: Stack.of(scope).toJsonString(config) },
    });
    acknowledge(lambda, 'L1', 'Node 24 is the newest runtime that both emulators deploy.');
    return lambda;
  };
  const entries = FUNCTIONS.map((name) => [name, create(name)]);
  return { functions: Object.fromEntries(entries) as Record<FunctionName, Lambda>, logGroup };
}
