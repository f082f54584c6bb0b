import { ArnFormat, CfnOutput, Stack } from 'aws-cdk-lib';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import {
  type Config,
  CONFIG_OUTPUT,
  LOG_GROUP_OUTPUT,
  PREFIXES_OUTPUT,
  STATE_MACHINE_OUTPUT,
} from '../functions/cloud/config.js';
import { createAlarms, createTopic } from './alerts.js';
import { createDashboard } from './dashboard.js';
import { createFunctions } from './functions.js';
import { grantsByFunction } from './grants.js';
import { createPolicies } from './people.js';
import type { MaxpPolicies } from './policy-types.js';
import type { Settings } from './settings.js';
import { createStateMachine } from './state-machine.js';
import { createStorage } from './storage.js';
import { createTriggers } from './triggers.js';

interface Resources {
  inputBucket: IBucket;
  resultsBucket: IBucket;
  stateMachine: IStateMachine;
  topic: ITopic;
  /** The policies for all jobs are under the empty prefix. */
  policiesByPrefix: Map<string, MaxpPolicies>;
}

/** Secrets Manager ends a secret's ARN with six random characters. */
const secretArn = (stack: Stack, name: string): string =>
  stack.formatArn({
    service: 'secretsmanager',
    resource: 'secret',
    resourceName: `${name}-??????`,
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });

function addOutputs(scope: Construct, outputs: Record<string, string>): void {
  for (const [id, value] of Object.entries(outputs)) new CfnOutput(scope, id, { value });
}

/** Builds the whole pipeline in `scope`, with the bundled handlers in `codeFolder`. */
export function createResources(scope: Construct, settings: Settings, codeFolder: string): Resources {
  const stack = Stack.of(scope);
  const { schedule, email, logDays, scratchDays, kmsKeyArn, jobPrefixes, ...shared } = settings;
  const storage = createStorage(scope, { scratchDays, kmsKeyArn, inputDays: settings.inputDays });
  const topic = createTopic(scope, email);
  const config: Config = {
    inputBucket: storage.input.bucketName,
    resultsBucket: storage.results.bucketName,
    scratchBucket: storage.scratch.bucketName,
    topicArn: topic.topicArn,
    ...shared,
  };
  const secret = settings.censusKeySecret && secretArn(stack, settings.censusKeySecret);
  const grants = grantsByFunction(storage, topic.topicArn, secret);
  const { functions, logGroup } = createFunctions(scope, { codeFolder, config, grants, logDays });
  const machine = createStateMachine(scope, functions, settings);
  const checkJobs = functions.schedule;
  const deadLetters = createTriggers(scope, { input: storage.input, machine, checkJobs, schedule });
  createAlarms(scope, topic, { machine, checkJobs, deadLetters });
  const { logGroupName } = logGroup;
  const dashboard = createDashboard(scope, {
    pipeline: config.resultsBucket,
    logGroupName,
    machine,
    functions,
  });

  const policiesByPrefix = new Map<string, MaxpPolicies>();
  for (const prefix of ['', ...jobPrefixes]) {
    const home = prefix ? new Construct(scope, `Jobs ${prefix}`) : scope;
    const policies = createPolicies(home, { storage, machine, logGroup }, prefix);
    addOutputs(home, {
      SubmitPolicy: policies.submit.managedPolicyArn,
      ReadPolicy: policies.read.managedPolicyArn,
    });
    policiesByPrefix.set(prefix, policies);
  }

  addOutputs(scope, {
    InputBucket: config.inputBucket,
    ResultsBucket: config.resultsBucket,
    Topic: topic.topicArn,
    Dashboard: dashboard.dashboardName,
    [LOG_GROUP_OUTPUT]: logGroupName,
    ScheduleFunction: checkJobs.functionName,
    [STATE_MACHINE_OUTPUT]: machine.stateMachineArn,
    [CONFIG_OUTPUT]: stack.toJsonString(config),
    ...(jobPrefixes.length > 0 && { [PREFIXES_OUTPUT]: jobPrefixes.join() }),
  });
  return {
    inputBucket: storage.input,
    resultsBucket: storage.results,
    stateMachine: machine,
    topic,
    policiesByPrefix,
  };
}
