// The managed policies, each on a user of its own, under MiniStack's enforcement of IAM.
import {
  AttachUserPolicyCommand,
  CreateAccessKeyCommand,
  CreateUserCommand,
  IAMClient,
} from '@aws-sdk/client-iam';
import { S3Client } from '@aws-sdk/client-s3';
import { expect, test as anyTest } from 'vitest';
import { openBuckets } from '../../../functions/cloud/buckets.js';
import { cloudJob, hold, workspace } from './jobs.js';
import { smallJob } from './maps.js';
import { enforcesIam, stack } from './stack.js';

async function userWith(output: RegExp, UserName: string) {
  const iam = new IAMClient(stack.options);
  const [, PolicyArn] = Object.entries(stack.outputs).find(([name]) => output.test(name))!;
  await iam.send(new CreateUserCommand({ UserName }));
  await iam.send(new AttachUserPolicyCommand({ UserName, PolicyArn }));
  const { AccessKeyId, SecretAccessKey } = (await iam.send(new CreateAccessKeyCommand({ UserName })))
    .AccessKey!;
  const credentials = { accessKeyId: AccessKeyId!, secretAccessKey: SecretAccessKey! };
  return {
    ...workspace(smallJob(), { AWS_ACCESS_KEY_ID: AccessKeyId, AWS_SECRET_ACCESS_KEY: SecretAccessKey }),
    ...openBuckets(new S3Client({ ...stack.options, credentials }), JSON.parse(stack.outputs.MaxpConfig)),
  };
}

const REFUSED = { code: 2, stderr: expect.stringContaining('AWS refused') };
const DENIED = { $metadata: { httpStatusCode: 403 } };

export function peopleTests() {
  const test = anyTest.skipIf(!enforcesIam);

  test('a submitter can use every command, and a reader gets results but no input, and changes nothing', async () => {
    const [submitter, reader] = await Promise.all([
      userWith(/^SubmitPolicy$/, 'submitter'),
      userWith(/^ReadPolicy$/, 'reader'),
    ]);
    const submit = ['submit', '--job', 'job.json', '--name', 'shared'];
    expect(await submitter.maxp(...submit, '--wait')).toMatchObject({ code: 0 });
    expect(await reader.maxp('download', 'shared', '--out', 'out')).toMatchObject({ code: 0, stderr: '' });
    expect(reader.read('out/assignments.csv')).toBe(submitter.read('out/shared/assignments.csv'));
    expect((await reader.maxp('logs', 'shared')).stdout).toContain('Published');
    await expect(reader.input.get('jobs/shared/grid.geojson')).rejects.toMatchObject(DENIED);
    await expect(
      submitter.results.put('results/shared/latest.json', Buffer.from('{}')),
    ).rejects.toMatchObject(DENIED);

    const held = hold('shared', 'prepare');
    await submitter.maxp(...submit, '--rerun');
    expect(await reader.status('shared')).toMatchObject({ state: 'running' });
    for (const command of [submit, ['cancel', 'shared'], ['delete', 'shared', '--yes']]) {
      expect(await reader.maxp(...command), command[0]).toMatchObject(REFUSED);
    }
    expect((await submitter.maxp('cancel', 'shared')).stdout).toContain('Cancelled run');
    held.release('skip');
    expect(await submitter.maxp('delete', 'shared', '--yes')).toMatchObject({ code: 0 });
  });

  test('policies that are held to a prefix reach only the jobs that begin with it', async () => {
    const other = cloudJob('other-team');
    await other.upload(smallJob());
    const [submitter, reader] = await Promise.all([
      userWith(/^Jobsteam.*SubmitPolicy/, 'team-submitter'),
      userWith(/^Jobsteam.*ReadPolicy/, 'team-reader'),
    ]);
    expect(await submitter.maxp('submit', '--job', 'job.json', '--name', 'team-own', '--wait')).toMatchObject(
      { code: 0 },
    );
    expect(await reader.maxp('download', 'team-own', '--out', 'out')).toMatchObject({ code: 0 });
    await other.settled();

    expect(JSON.parse((await reader.maxp('status', '--json')).stdout)).toMatchObject([
      { job: 'team-own', state: 'solved' },
    ]);
    for (const user of [submitter, reader]) {
      await expect(user.results.get('results/other-team/latest.json')).rejects.toMatchObject(DENIED);
      await expect(user.input.get('jobs/other-team/job.json')).rejects.toMatchObject(DENIED);
    }
    expect(await submitter.maxp('submit', '--job', 'job.json', '--name', other.name)).toMatchObject(REFUSED);
    expect(await submitter.maxp('delete', other.name, '--yes')).toMatchObject(REFUSED);
    expect(await submitter.maxp('logs', 'team-own')).toMatchObject(REFUSED);
    expect(await submitter.maxp('delete', 'team-own', '--yes')).toMatchObject({ code: 0 });
    expect(await other.latest()).not.toBeNull();
  });
}
