// Managed policies for the people who use the commands.
import { ArnFormat, Stack } from 'aws-cdk-lib';
import { ManagedPolicy, PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { ERROR_FILE, RESULTS, TOPS_BY_BUCKET } from '../functions/cloud/layout.js';
import { acknowledge } from './acknowledge.js';
import { allow, useKey } from './grants.js';
import type { MaxpPolicies } from './policy-types.js';
import { executionsArn } from './state-machine.js';
import type { Storage } from './storage.js';

interface Parts {
  storage: Storage;
  machine: StateMachine;
  logGroup: ILogGroup;
}

/** The two policies, for the jobs whose names begin with `prefix`. */
export function createPolicies(
  scope: Construct,
  { storage, machine, logGroup }: Parts,
  prefix = '',
): MaxpPolicies {
  const stack = Stack.of(scope);
  const inJobs = (
    name: keyof typeof TOPS_BY_BUCKET,
    listing: string,
    ...actions: string[]
  ): PolicyStatement[] => {
    const patterns = TOPS_BY_BUCKET[name].map((top) => `${top}${prefix}*`);
    const conditions = prefix ? { StringLike: { 's3:prefix': patterns } } : undefined;
    return [
      allow(actions, ...patterns.map((pattern) => storage[name].arnForObjects(pattern))),
      new PolicyStatement({ actions: [listing], resources: [storage[name].bucketArn], conditions }),
    ];
  };
  const stackArn = stack.formatArn({
    service: 'cloudformation',
    resource: 'stack',
    resourceName: `${stack.stackName}/*`,
  });
  // A log group's ARN is written both with and without a closing :*.
  const bareLogArn = stack.formatArn({
    service: 'logs',
    resource: 'log-group',
    resourceName: logGroup.logGroupName,
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });
  const executions = executionsArn(machine, ':*');

  const toRead = (): PolicyStatement[] => [
    allow(['cloudformation:DescribeStacks'], stackArn),
    ...inJobs('results', 's3:ListBucket', 's3:GetObject'),
    allow(['states:DescribeExecution', 'states:GetExecutionHistory'], executions),
    // One log holds every job's lines.
    ...(prefix ? [] : [allow(['logs:FilterLogEvents'], logGroup.logGroupArn, bareLogArn)]),
    ...useKey(storage.key, 'kms:Decrypt'),
  ];
  const toSubmit = [
    ...inJobs('input', 's3:ListBucket', 's3:GetObject', 's3:GetObjectVersion', 's3:PutObject'),
    allow(['states:StartExecution'], machine.stateMachineArn),
    ...useKey(storage.key, 'kms:GenerateDataKey'),
  ];
  const toCancel = [
    allow(['states:StopExecution'], executions),
    allow(['s3:PutObject'], storage.results.arnForObjects(`${RESULTS}${prefix}*/${ERROR_FILE}`)),
  ];
  const toDelete = (['input', 'results', 'scratch'] as const).flatMap((name) =>
    inJobs(name, 's3:ListBucketVersions', 's3:DeleteObject', 's3:DeleteObjectVersion'),
  );

  const jobs = prefix ? `the maxp jobs named ${prefix}*` : 'all maxp jobs';
  const create = (id: string, description: string, statements: PolicyStatement[]): ManagedPolicy => {
    const policy = new ManagedPolicy(scope, id, { description, statements });
    acknowledge(policy, 'IAM5', 'Jobs and executions are named at run time.');
    return policy;
  };
  return {
    submit: create('Submitters', `Submits, cancels and deletes ${jobs}`, [
      ...toRead(),
      ...toSubmit,
      ...toCancel,
      ...toDelete,
    ]),
    read: create('Readers', `Reads the results of ${jobs}`, toRead()),
  };
}
