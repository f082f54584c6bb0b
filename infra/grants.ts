// What each function may do, and no more.
import { Aws } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import {
  ATTEMPTS,
  CLAIMS,
  ERROR_FILE,
  JOBS,
  LATEST_FILE,
  PREVIOUS_FILES,
  RECORDS,
  RESULTS,
  STORES,
  SUMMARY_FILE,
  TURNS,
} from '../functions/cloud/layout.js';
import type { FunctionName } from '../statemachine/state.js';
import type { Storage } from './storage.js';

export const allow = (actions: string[], ...resources: string[]): PolicyStatement =>
  new PolicyStatement({ actions, resources });

const objects = (bucket: Bucket, patterns: string[]): string[] =>
  patterns.map((pattern) => bucket.arnForObjects(pattern));

// Without ListBucket, S3 answers 403 for a key that is absent.
const read = (bucket: Bucket, ...patterns: string[]): PolicyStatement[] => [
  allow(['s3:GetObject'], ...objects(bucket, patterns)),
  allow(['s3:ListBucket'], bucket.bucketArn),
];

const write = (bucket: Bucket, ...patterns: string[]): PolicyStatement[] => [
  allow(['s3:PutObject'], ...objects(bucket, patterns)),
];

/** The use of the customer's key, if there is one, on S3's behalf only. */
export function useKey(key: Storage['key'], ...actions: string[]): PolicyStatement[] {
  if (!key) return [];
  const conditions = { StringLike: { 'kms:ViaService': 's3.*.amazonaws.com' } };
  return [new PolicyStatement({ actions, resources: [key.keyArn], conditions })];
}

/** The secret may be under any key of the customer's. The conditions let that key decrypt this secret alone. */
const readSecret = (secretArn: string): PolicyStatement[] => [
  allow(['secretsmanager:GetSecretValue'], secretArn),
  new PolicyStatement({
    actions: ['kms:Decrypt'],
    resources: [`arn:${Aws.PARTITION}:kms:${Aws.REGION}:*:key/*`],
    conditions: {
      StringLike: {
        'kms:ViaService': 'secretsmanager.*.amazonaws.com',
        'kms:EncryptionContext:SecretARN': secretArn,
      },
    },
  }),
];

export function grantsByFunction(
  { input, results, scratch, key }: Storage,
  topicArn: string,
  secretArn?: string,
): Record<FunctionName, PolicyStatement[]> {
  const latest = `${RESULTS}*/${LATEST_FILE}`;
  const errors = `${RESULTS}*/${ERROR_FILE}`;
  const readJobs = [
    ...read(input, `${JOBS}*`),
    allow(['s3:GetObjectVersion'], input.arnForObjects(`${JOBS}*`)),
  ];
  const readClaims = read(results, `${CLAIMS}*`, latest, errors);
  const useStore = [...read(scratch, `${STORES}*`), ...write(scratch, `${STORES}*`)];
  const readRecord = read(scratch, `${RECORDS}*`);
  const notify = [allow(['sns:Publish'], topicArn)];
  const readKey = secretArn ? readSecret(secretArn) : [];
  const summaries = `${RESULTS}*/${SUMMARY_FILE}`;
  const readPrevious = read(results, ...PREVIOUS_FILES.map((file) => `${RESULTS}*/${file}`));
  const takeClaim = [...readClaims, ...write(results, `${CLAIMS}*`)];
  const takeTurn = [...read(scratch, `${TURNS}*`), ...write(scratch, `${TURNS}*`)];
  const attempts = `${STORES}*/${ATTEMPTS}*`;

  const grants: Record<FunctionName, PolicyStatement[][]> = {
    schedule: [readJobs, readClaims, readKey, notify],
    claim: [readJobs, takeClaim, read(results, summaries), readKey, write(scratch, `${RECORDS}*`), takeTurn],
    queue: [readRecord, takeTurn],
    prepare: [readJobs, readRecord, readKey, readPrevious, useStore],
    initialize: [useStore],
    reduce: [useStore],
    improve: [useStore],
    select: [useStore],
    publish: [
      readJobs,
      read(scratch, `${RECORDS}*`, `${STORES}*`),
      write(scratch, attempts),
      read(results, latest, errors),
      write(results, `${RESULTS}*`),
      notify,
    ],
    lost: [read(scratch, attempts)],
    fail: [
      read(input, `${JOBS}*`),
      readRecord,
      read(scratch, attempts),
      takeClaim,
      write(results, errors),
      notify,
    ],
  };
  const flat = Object.entries(grants).map(([name, groups]) => [
    name,
    [...groups.flat(), ...useKey(key, 'kms:Decrypt', 'kms:GenerateDataKey')],
  ]);
  return Object.fromEntries(flat) as Record<FunctionName, PolicyStatement[]>;
}
