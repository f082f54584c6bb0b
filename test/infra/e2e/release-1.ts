// A stack as release 1 deployed it, with what its runs stored. The fixtures came from that release: never regenerate them.
import { readFileSync } from 'node:fs';
import {
  CloudFormationClient,
  CreateStackCommand,
  DescribeStacksCommand,
} from '@aws-sdk/client-cloudformation';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { strToU8, zipSync } from 'fflate';
import { openBuckets } from '../../../functions/cloud/buckets.js';
import { until } from './until.js';

const read = (name: string) => readFileSync(`test/fixtures/release-1-stack/${name}`, 'utf8');
export const STORED: Record<'results' | 'input', Record<string, string>> = JSON.parse(read('objects.json'));

/** Returns the stack's outputs. Its functions are stand-ins that find nothing to run. */
export async function deployRelease1(options: object, StackName: string): Promise<Record<string, string>> {
  const TemplateBody = read('template.json');
  const s3 = new S3Client(options);
  await s3.send(
    new PutObjectCommand({
      Bucket: 'cdk-hnb659fds-assets-000000000000-us-east-1',
      Key: /"S3Key":"(\w+\.zip)"/.exec(TemplateBody)![1],
      Body: zipSync({ 'claim.mjs': strToU8("export const handler = async () => ({ next: 'skip' });") }),
    }),
  );
  const stacks = new CloudFormationClient(options);
  await stacks.send(new CreateStackCommand({ StackName, TemplateBody, Capabilities: ['CAPABILITY_IAM'] }));
  const { StackStatus, Outputs } = await until(async () => {
    const [described] = (await stacks.send(new DescribeStacksCommand({ StackName }))).Stacks!;
    return !described.StackStatus!.endsWith('IN_PROGRESS') && described;
  });
  if (StackStatus !== 'CREATE_COMPLETE') throw new Error(`Release 1's stack is ${StackStatus}`);
  const outputs = Object.fromEntries(Outputs!.map(({ OutputKey, OutputValue }) => [OutputKey, OutputValue]));
  const buckets = openBuckets(s3, JSON.parse(outputs.MaxpConfig));
  // The claims must name executions of this stack's machine, as they did of their own.
  const machine = outputs.StateMachine.split(':').at(-1);
  const moved = (text: string) => text.replace(/(?<=:execution:)[^:]+/, machine);
  for (const name of ['results', 'input'] as const) {
    for (const [key, text] of Object.entries(STORED[name]))
      await buckets[name].put(key, Buffer.from(moved(text)));
  }
  return outputs;
}
