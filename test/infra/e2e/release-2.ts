// A stack as release 2 deployed it, with what its runs and release 1's stored.
import {
  CloudFormationClient,
  CreateStackCommand,
  DescribeStacksCommand,
} from '@aws-sdk/client-cloudformation';
import { S3Client } from '@aws-sdk/client-s3';
import { strToU8, zipSync } from 'fflate';
import { Bucket } from '../../../functions/cloud/bucket.js';
import { openBuckets } from '../../../functions/cloud/buckets.js';
import { STORED, templateOf } from '../../support/stored-stacks.js';
import { until } from './until.js';

/** Returns the stack's outputs. Its functions are stand-ins that find nothing to run. */
export async function deployRelease2(
  options: { endpoint: string },
  StackName: string,
): Promise<Record<string, string>> {
  const template = templateOf(2);
  const s3 = new S3Client(options);
  const assets = new Bucket(s3, 'cdk-hnb659fds-assets-000000000000-us-east-1');
  const code = zipSync({ 'claim.mjs': strToU8("export const handler = async () => ({ next: 'skip' });") });
  await assets.put(/"S3Key":"(\w+\.zip)"/.exec(template)![1], code);
  // It is too long to send in the request.
  await assets.put('release-2.json', Buffer.from(template));
  const TemplateURL = `${options.endpoint}/${assets.name}/release-2.json`;
  const stacks = new CloudFormationClient(options);
  await stacks.send(new CreateStackCommand({ StackName, TemplateURL, Capabilities: ['CAPABILITY_IAM'] }));
  const { StackStatus, Outputs } = await until(async () => {
    const [described] = (await stacks.send(new DescribeStacksCommand({ StackName }))).Stacks!;
    return !described.StackStatus!.endsWith('IN_PROGRESS') && described;
  });
  if (StackStatus !== 'CREATE_COMPLETE') throw new Error(`Release 2's stack is ${StackStatus}`);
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
