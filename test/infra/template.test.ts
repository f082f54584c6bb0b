// Synthesizes the app as `cdk deploy` does, and checks what no emulator enforces.
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import validateStateMachine from 'asl-validator';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readOutputs } from '../../apps/cli/cloud/connection.js';
import { diskFiles } from '../../apps/node/disk.js';
import { parseJob } from '../../engine/job/job.js';
import { estimate } from '../../engine/pipeline/prepare.js';
import { checkPlan } from '../../functions/cloud/caps.js';
import { asMetrics } from '../../functions/cloud/metrics.js';
import { clientVariables } from '../../infra/local/clients.js';
import { type MaxpProps, resolveSettings, settingsFromContext } from '../../infra/settings.js';
import { defineStateMachine } from '../../statemachine/definition.js';
import { FUNCTIONS, type Step, STEPS } from '../../statemachine/state.js';
import { templateOf } from '../support/stored-stacks.js';

const assembly = mkdtempSync(join(tmpdir(), 'maxp-assembly-'));
const read = (name: string) => JSON.parse(readFileSync(join(assembly, name), 'utf8'));
const node = (args: string[], env: object) =>
  promisify(execFile)(process.execPath, args, {
    env: { PATH: process.env.PATH, ...clientVariables('http://127.0.0.1:9'), ...env },
  });

const KEY_ARN = 'arn:aws:kms:us-east-1:123456789012:key/1234abcd';

let template: ReturnType<typeof read>;
/** With the settings of a team that holds health data. */
let guarded: typeof template;
const entries = (type: string, source: typeof template) =>
  (Object.entries(source.Resources) as [string, typeof template][]).filter(
    ([, { Type }]) => Type === `AWS::${type}`,
  );
const all = (type: string, source = template) =>
  entries(type, source).map(([id, resource]) => ({ id, ...resource, ...resource.Properties }));

/** A template's value as text, with each reference as the referred resource's name. */
function flat(value: typeof template): string {
  if (typeof value === 'string') return value;
  if (value['Fn::Join']) return value['Fn::Join'][1].map(flat).join('');
  return (value.Ref ?? value['Fn::GetAtt'][0]).replace(/[0-9A-F]{8}$/, '');
}

/** Each grant of a role, as `action resource`. */
function grantsOf(name: string): string[] {
  const role = all('IAM::Role').find(({ id }) => flat({ Ref: id }) === `${name}Role`);
  const attached = all('IAM::Policy').filter(({ Roles }) =>
    Roles.some(({ Ref }: { Ref: string }) => Ref === role.id),
  );
  const grants = [...role.Policies, ...attached]
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement)
    .flatMap(({ Action, Resource }) =>
      [Action].flat().flatMap((action) => [Resource].flat().map((resource) => `${action} ${flat(resource)}`)),
    );
  return grants.map((grant) => grant.replace(/arn:.*AWS::AccountId:/, '')).sort();
}

beforeAll(async () => {
  const context = {
    ...JSON.parse(readFileSync('cdk.json', 'utf8')).context,
    concurrency: '7',
    censusKeySecret: 'key',
    jobPrefixes: 'team-',
  };
  await node(['--import', 'tsx', 'infra/app.ts'], {
    CDK_OUTDIR: assembly,
    CDK_CONTEXT_JSON: JSON.stringify(context),
  });
  template = read('Maxp.template.json');
  const team = {
    kmsKeyArn: KEY_ARN,
    inputDays: '30',
    jobPrefixes: 'team-,team_',
    '@aws-cdk/core:permissionsBoundary': { name: 'boundary' },
  };
  await node(['--import', 'tsx', 'test/infra/e2e/app.ts', join(assembly, 'functions')], {
    CDK_OUTDIR: join(assembly, 'guarded'),
    CDK_CONTEXT_JSON: JSON.stringify({ ...context, ...team }),
    CDK_VALIDATION: 'false',
  });
  guarded = read('guarded/Maxp.template.json');
});
afterAll(() => rmSync(assembly, { recursive: true }));

test("neither cdk-nag nor the CDK's own validation has an open finding", () => {
  expect(read('validation-report.json').pluginReports).toEqual([]);
});

test('the definition is valid, inline, and runs the set number of tasks at once', () => {
  const arns = STEPS.map((step) => [step, `arn:aws:lambda:us-east-1:123456789012:function:${step}`]);
  const arnByStep = Object.fromEntries(arns) as Record<Step, string>;
  const { isValid, errorsText } = validateStateMachine(
    defineStateMachine({ arnByStep, concurrency: 100, settleSeconds: 15 }) as never,
  );
  expect(isValid, errorsText()).toBe(true);
  const { States } = JSON.parse(flat(all('StepFunctions::StateMachine')[0].DefinitionString));
  expect([States.Initialize.MaxConcurrency, States.Improve.MaxConcurrency]).toEqual([7, 7]);
});

test('buckets are private, encrypted, versioned, TLS-only and retained, and only scratch expires', () => {
  const buckets = all('S3::Bucket');
  expect(buckets).toHaveLength(3);
  for (const bucket of buckets) {
    expect(bucket).toMatchObject({
      DeletionPolicy: 'RetainExceptOnCreate',
      UpdateReplacePolicy: 'Retain',
      VersioningConfiguration: { Status: 'Enabled' },
    });
    expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    expect(JSON.stringify(bucket.LifecycleConfiguration)).not.toContain('ExpiredObjectDeleteMarker');
    expect(JSON.stringify(bucket.BucketEncryption)).toContain('AES256');
    expect(all('S3::BucketPolicy').find(({ Bucket }) => Bucket.Ref === bucket.id)).toMatchObject({
      DeletionPolicy: 'RetainExceptOnCreate',
      PolicyDocument: {
        Statement: [{ Effect: 'Deny', Condition: { Bool: { 'aws:SecureTransport': 'false' } } }],
      },
    });
    expect(JSON.stringify(bucket.LifecycleConfiguration).includes('Expiration')).toBe(
      bucket.id.startsWith('Scratch'),
    );
  }
});

test('each function is arm64, with a role of its own and a log that expires', () => {
  const functions = all('Lambda::Function');
  expect(new Set(functions.map(({ Role }) => flat(Role))).size).toBe(FUNCTIONS.length);
  for (const { Architectures, LoggingConfig, MemorySize } of functions) {
    expect([Architectures, flat(LoggingConfig.LogGroup)]).toEqual([['arm64'], 'Log']);
    expect(MemorySize).toBeLessThanOrEqual(3008);
  }
  expect(all('Logs::LogGroup')).toMatchObject([{ RetentionInDays: 30 }]);
});

test('search steps reach only scratch, few may read the key, and none may delete or write an input', () => {
  for (const name of ['Initialize', 'Reduce', 'Improve', 'Select']) {
    expect(grantsOf(name).filter((grant) => !grant.startsWith('logs:'))).toEqual([
      's3:GetObject Scratch/stores/*',
      's3:ListBucket Scratch',
      's3:PutObject Scratch/stores/*',
    ]);
  }
  const names = all('Lambda::Function').map(({ id }) => flat({ Ref: id }));
  const holders = (pattern: RegExp) =>
    names.filter((name) => grantsOf(name).some((grant) => pattern.test(grant))).sort();
  expect(holders(/GetSecretValue secret:key-\?{6}$/)).toEqual(['Claim', 'Prepare', 'Schedule']);
  expect(holders(/Delete|PutObject Input|\* | \*$/)).toEqual([]);
  expect(all('IAM::Role').filter(({ ManagedPolicyArns }) => ManagedPolicyArns)).toEqual([]);
});

test("whoever may read the Census secret may decrypt it under a customer's key, and nothing else under that key", () => {
  const readers = all('IAM::Role')
    .flatMap(({ Policies = [] }) => Policies)
    .map(({ PolicyDocument }) => PolicyDocument.Statement)
    .filter((statements) => /GetSecretValue|kms:/.test(JSON.stringify(statements)));
  expect(readers).toHaveLength(3);
  for (const statements of readers) {
    const secret = statements.find(({ Action }) => Action === 'secretsmanager:GetSecretValue').Resource;
    const [grant, ...others] = statements.filter(({ Action }) => String(Action).includes('kms:'));
    expect([grant.Action, flat(grant.Resource), others]).toEqual([
      'kms:Decrypt',
      'arn:AWS::Partition:kms:AWS::Region:*:key/*',
      [],
    ]);
    expect(grant.Condition).toEqual({
      StringLike: {
        'kms:ViaService': 'secretsmanager.*.amazonaws.com',
        'kms:EncryptionContext:SecretARN': secret,
      },
    });
  }
});

test('the state machine may call each step, and run the children of its Maps', () => {
  expect(grantsOf('Machine')).toEqual(
    [
      ...STEPS.map((step) => `lambda:InvokeFunction ${step[0].toUpperCase()}${step.slice(1)}`),
      'states:StartExecution Machine',
      ...['Describe', 'Stop'].flatMap((verb) =>
        [':*', '/*'].map((end) => `states:${verb}Execution execution:Machine${end}`),
      ),
    ].sort(),
  );
});

test('both rules have the dead-letter queue, and the alarms may publish to the topic', () => {
  const queues = all('Events::Rule').map(({ Targets }) => flat(Targets[0].DeadLetterConfig.Arn));
  expect(queues).toEqual(['DeadLetters', 'DeadLetters']);
  const alarms = all('CloudWatch::Alarm');
  expect(alarms.map(({ AlarmActions }) => AlarmActions.map(flat))).toEqual(Array(4).fill(['Notices']));
  expect(JSON.stringify(alarms)).toMatch(/ExecutionsFailed.*ExecutionsTimedOut/);
  expect(all('SNS::TopicPolicy')[0].PolicyDocument.Statement).toContainEqual(
    expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
  );
});

test('every part of the bundle loads with no node_modules in reach, each file format among them', async () => {
  const folder = join(assembly, 'functions');
  const files = readdirSync(folder);
  for (const part of ['geopackage', 'parquet', 'flatgeobuf', 'report', 'sql-wasm'])
    expect(files.join()).toContain(part);
  const script = files.map((file) => `await import('${pathToFileURL(join(folder, file))}');`).join('');
  await node(['--input-type=module', '-e', script], { MAXP_CONFIG: '{}' });
});

test('the bundle has an entry for each function, and no other', () => {
  const entries = readdirSync(join(assembly, 'functions')).filter((file) => !file.startsWith('chunk-'));
  const wanted = all('Lambda::Function').map(({ Handler }) => Handler.replace(/handler$/, 'mjs'));
  expect(entries.sort()).toEqual(wanted.sort());
});

// Under a new id, CloudFormation would make an empty bucket, or a topic without the user's subscriptions.
test('what holds data or is named by users keeps its id for good', () => {
  const types = ['S3::Bucket', 'SNS::Topic', 'StepFunctions::StateMachine', 'Logs::LogGroup'];
  expect(types.flatMap((type) => all(type)).map(({ id }) => id)).toEqual([
    'Input49F21B70',
    'Results25575328',
    'ScratchF72D2ED6',
    'NoticesCD1BD20F',
    'Machine6FC8AE80',
    'Log95422804',
  ]);
  expect(Object.keys(template.Outputs)).toEqual(
    expect.arrayContaining([
      'InputBucket',
      'ResultsBucket',
      'Topic',
      'LogGroup',
      'ScheduleFunction',
      'StateMachine',
      'MaxpConfig',
    ]),
  );
});

test.each([1, 2])(
  "an update of release %i's stack removes nothing, and changes nothing that CloudFormation would replace for",
  (release) => {
    const { Resources, Outputs } = JSON.parse(templateOf(release));
    // Each of these is "Update requires: No interruption" in CloudFormation's reference.
    const changeable = [
      'LifecycleConfiguration',
      'BucketEncryption',
      'Policies',
      'PermissionsBoundary',
      'Roles',
      'Code',
      'Environment',
      'DefinitionString',
      'PolicyDocument',
    ];
    const fixedPart = ({ Type, Properties = {} }) => [
      Type,
      Object.entries(Properties).filter(([name]) => !changeable.includes(name)),
    ];
    for (const updated of [template, guarded]) {
      for (const [id, resource] of Object.entries(Resources)) {
        expect(fixedPart(updated.Resources[id]), id).toEqual(fixedPart(resource as never));
      }
      expect(Object.keys(updated.Outputs)).toEqual(expect.arrayContaining(Object.keys(Outputs)));
    }
  },
);

test("a customer's key encrypts every bucket, and whoever reads one may use it, through S3 alone", () => {
  for (const { BucketEncryption } of all('S3::Bucket', guarded)) {
    expect(BucketEncryption.ServerSideEncryptionConfiguration).toEqual([
      {
        BucketKeyEnabled: true,
        ServerSideEncryptionByDefault: { SSEAlgorithm: 'aws:kms', KMSMasterKeyID: KEY_ARN },
      },
    ]);
  }
  const holders = [
    ...all('IAM::Role', guarded).flatMap(({ Policies = [] }) => Policies),
    ...all('IAM::ManagedPolicy', guarded),
  ]
    .map(({ PolicyDocument }) => PolicyDocument.Statement)
    .filter((statements) => JSON.stringify(statements).includes('s3:GetObject'));
  expect(holders).toHaveLength(FUNCTIONS.length + 6);
  for (const statements of holders) {
    const ofKey = statements.filter(({ Resource }) => Resource === KEY_ARN);
    const actions = ofKey.flatMap(({ Action }) => Action);
    expect(actions).toContain('kms:Decrypt');
    if (JSON.stringify(statements).includes('s3:PutObject')) expect(actions).toContain('kms:GenerateDataKey');
    for (const { Condition } of ofKey)
      expect(Condition).toEqual({ StringLike: { 'kms:ViaService': 's3.*.amazonaws.com' } });
  }
});

test('inputs can expire with their old versions, and a permissions boundary reaches every role', () => {
  const [input, results] = all('S3::Bucket', guarded).map(
    ({ LifecycleConfiguration }) => LifecycleConfiguration.Rules,
  );
  expect(input[1]).toMatchObject({
    ExpirationInDays: 30,
    NoncurrentVersionExpiration: { NoncurrentDays: 1 },
  });
  expect(results).toHaveLength(1);
  for (const role of all('IAM::Role', guarded))
    expect(flat(role.PermissionsBoundary)).toMatch(/policy\/boundary$/);
});

test('the dashboard draws each metric that the end of a run logs, under the same names', () => {
  const line = asMetrics('Results', { Solved: 1, Failed: 0, RunSeconds: 2, CostUsd: 3 }) as typeof template;
  const [{ Namespace, Dimensions, Metrics }] = line._aws.CloudWatchMetrics;
  const { widgets } = JSON.parse(flat(all('CloudWatch::Dashboard')[0].DashboardBody));
  const drawn = widgets
    .flatMap(({ properties }) => properties.metrics ?? [])
    .map((metric) => metric.slice(0, 4));
  expect(Metrics).toHaveLength(4);
  for (const { Name } of Metrics) {
    expect(line[Name]).toBeTypeOf('number');
    expect(drawn).toContainEqual([Namespace, Name, Dimensions[0][0], line[Dimensions[0][0]]]);
  }
});

test("the documented deploy for a new account stays within its quotas, and admits the example's plan", async () => {
  const [command] = /^npx cdk deploy -c memory=.*/m.exec(readFileSync('docs/reference/cloud.md', 'utf8'))!;
  const context = Object.fromEntries([...command.matchAll(/-c (\w+)=(\S+)/g)].map((match) => match.slice(1)));
  await node(['--import', 'tsx', 'test/infra/e2e/app.ts', join(assembly, 'functions')], {
    CDK_OUTDIR: join(assembly, 'small'),
    CDK_CONTEXT_JSON: JSON.stringify(context),
    CDK_VALIDATION: 'false',
  });
  const functions = all('Lambda::Function', read('small/Maxp.template.json'));
  expect(functions.map(({ MemorySize }) => MemorySize)).toEqual(FUNCTIONS.map(() => 512));
  const settings = settingsFromContext(context);
  expect(settings.concurrency * settings.maxRuns).toBeLessThan(10);

  const fields = JSON.parse(readFileSync('examples/georgia.json', 'utf8'));
  const plan = await estimate(parseJob({ ...fields, map: join('examples', fields.map) }), diskFiles);
  expect(checkPlan(plan, settings)).toBeLessThan(0.05);
});

test('maxp/cdk exports one construct, which takes these settings for good', async () => {
  expect(Object.keys(await import('../../infra/index.js'))).toEqual(['Maxp']);
  const props: Required<MaxpProps> = {
    concurrency: 1000,
    memory: 512,
    taskMemory: 256,
    maxEffort: 'quick',
    maxTasks: 1,
    maxAreas: 1,
    maxInputMegabytes: 1,
    settleSeconds: 1,
    schedule: 'off',
    censusKeySecret: 'maxp/census-key',
    email: 'you@example.org',
    logDays: 1,
    scratchDays: 2,
    maxRuns: 1,
    maxCostUsd: 0.5,
    inputDays: 2,
    kmsKeyArn: KEY_ARN,
    jobPrefixes: ['asthma-'],
  };
  expect(resolveSettings(props)).toEqual(props);
});

test('the commands find the pipeline among the outputs, also inside a construct', () => {
  const outputs = (keys: string[]) =>
    keys.map((key) => ({ OutputKey: key, OutputValue: JSON.stringify(key) }));
  expect(readOutputs('S', outputs(Object.keys(template.Outputs))).stateMachine).toBe('"StateMachine"');
  const nested = ['OtherStateMachine0123ABCD', 'RegionsStateMachine9F3C01AA', 'RegionsMaxpConfig77E0B1C2'];
  expect(readOutputs('S', outputs(nested)).stateMachine).toBe('"RegionsStateMachine9F3C01AA"');
  expect(() => readOutputs('S', outputs(nested.slice(0, 1)))).toThrow('no maxp pipeline');
});

test.each([
  [{ concurency: '5' }, /concurency is not a setting/],
  [{ 'max-effort': 'quick' }, /max-effort is not a setting/],
  [{ concurrency: '0' }, /concurrency must be a whole number from 1 to 1000/],
  [{ maxEffort: 'high' }, /one of quick, normal, thorough/],
  [{ maxCostUsd: '0' }, /a number above 0/],
  [{ kmsKeyArn: 'alias/mine' }, /not its alias/],
  [{ jobPrefixes: 'a*' }, /list of different prefixes/],
  [{ schedule: 'daily' }, /rate\(…\), cron\(…\) or off/],
])('the setting %j is refused', (context, message) => {
  expect(() => settingsFromContext(context)).toThrow(message);
});
