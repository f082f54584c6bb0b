import { Duration } from 'aws-cdk-lib';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction, SfnStateMachine } from 'aws-cdk-lib/aws-events-targets';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { JOBS } from '../functions/cloud/layout.js';
import { acknowledge } from './acknowledge.js';

interface TriggerOptions {
  input: IBucket;
  machine: IStateMachine;
  checkJobs: IFunction;
  schedule: string;
}

/** Returns the queue of the events that the rules could not deliver. */
export function createTriggers(
  scope: Construct,
  { input, machine, checkJobs, schedule }: TriggerOptions,
): Queue {
  const deadLetterQueue = new Queue(scope, 'DeadLetters', {
    encryption: QueueEncryption.SQS_MANAGED,
    enforceSSL: true,
    retentionPeriod: Duration.days(14),
  });
  acknowledge(deadLetterQueue, 'SQS3', 'This is the dead-letter queue, of the rules.');

  new Rule(scope, 'OnUpload', {
    eventPattern: {
      source: ['aws.s3'],
      detailType: ['Object Created'],
      detail: { bucket: { name: [input.bucketName] }, object: { key: [{ prefix: JOBS }] } },
    },
    targets: [new SfnStateMachine(machine, { deadLetterQueue })],
  });
  if (schedule !== 'off') {
    new Rule(scope, 'OnSchedule', {
      schedule: Schedule.expression(schedule),
      targets: [new LambdaFunction(checkJobs, { deadLetterQueue })],
    });
  }
  return deadLetterQueue;
}
