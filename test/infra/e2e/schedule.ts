import { CloudWatchLogsClient } from '@aws-sdk/client-cloudwatch-logs';
import { InvokeCommand, LambdaClient } from '@aws-sdk/client-lambda';
import {
  CreateSecretCommand,
  PutSecretValueCommand,
  SecretsManagerClient,
} from '@aws-sdk/client-secrets-manager';
import { beforeAll, expect, test as anyTest } from 'vitest';
import { readLog } from '../../../infra/local/logs.js';
import { cloudJob, failed, workspace } from './jobs.js';
import { censusRows, gridJob, gridMap, gridTable, renumbering, smallJob } from './maps.js';
import { CENSUS_SECRET, enforcesIam, isThorough, stack } from './stack.js';

const DATASET = 'acs/acs5';

/** Runs the schedule's function now, as a tick of its rule does. */
async function check(event = {}) {
  const command = new InvokeCommand({
    FunctionName: stack.outputs.ScheduleFunction,
    Payload: JSON.stringify(event),
  });
  return JSON.parse((await new LambdaClient(stack.options).send(command)).Payload!.transformToString());
}

export function scheduleTests() {
  const test = anyTest.skipIf(!isThorough);
  const census = {
    dataset: DATASET,
    year: 'latest',
    variables: ['B01003_001E'],
    geography: 'tract',
    states: ['13'],
  };
  const spec = gridJob({ census, min: { B01003_001E: 450 } });
  const [current, once, byFile, second, blocked] = ['current', 'once', 'by-file', 'second', 'blocked'].map(
    cloudJob,
  );
  const release = (year: number, county?: string) =>
    stack.census.vintages.push({ dataset: DATASET, year, rows: censusRows(7, year, county) });
  const summaryOf = async (job: typeof current) => JSON.parse((await job.latestText('summary.json'))!);

  beforeAll(async () => {
    if (!isThorough) return;
    await blocked.uploadInTurn({ 'grid.geojson': gridMap(7), 'job.json': spec });
    await workspace().maxp('cancel', blocked.name);
    const secret = new CreateSecretCommand({ Name: CENSUS_SECRET, SecretString: stack.census.key });
    await new SecretsManagerClient(stack.options).send(secret);
    release(2021);
    await current.upload({ 'grid.geojson': gridMap(7), 'job.json': { ...spec, updates: true } });
    await second.upload({ 'grid.geojson': gridMap(7), 'job.json': { ...spec, updates: true } });
    await once.upload({ 'grid.geojson': gridMap(7), 'job.json': spec });
    await byFile.upload({ ...smallJob({ table: 't.csv', updates: true }), 't.csv': gridTable(7) });
    for (const job of [current, once, byFile, second]) expect(failed(await job.settled())).toEqual([]);
  });

  // Without this, every other test could pass on an emulator that allowed everything.
  anyTest.skipIf(!enforcesIam)('IAM is enforced: a function cannot write to the input bucket', async () => {
    expect(await check({ writeInput: true })).toEqual({ outcome: 'AccessDenied' });
  });

  test('a job that was cancelled while its secret was missing stays stopped once the secret is there', async () => {
    expect(await workspace().submitted(blocked.name)).toMatchObject({ earlier: 'refused' });
    expect(await blocked.runs()).toHaveLength(1);
  });

  test('with nothing new, nothing runs, and bad input is not retried', async () => {
    expect(await current.latest()).toMatchObject({ censusYear: 2021 });
    stack.census.requests.length = 0;
    expect(await check()).toEqual({ started: [], unchecked: [] });
    // Two jobs follow the catalogue, and it is fetched once.
    expect(stack.census.requests).toEqual(['/data.json']);
    await workspace().maxp('delete', second.name, '--yes');
  });

  test('the rule fires, and a new vintage updates the marked job from its latest result', async () => {
    const before = await current.latest();
    release(2022);
    await stack.firstTick.reached;
    stack.firstTick.release();
    current.expectMore(1);
    expect(failed(await current.settled())).toEqual([]);

    const { changes, cloud, p, files, census: source } = await summaryOf(current);
    expect(cloud.previousRun).toBe(before.run);
    expect(source.year).toBe(2022);
    expect(changes).toMatchObject({ previousP: before.p, added: 0, vanished: 0, unchangedProblem: false });
    expect(files).toEqual(expect.arrayContaining(['changes.csv', 'crosswalk.csv', 'census.json']));
    expect(await current.text(`${before.run}/assignments.csv`)).toContain('id,region');
    expect(await stack.notice('current was updated')).toContain(
      `current now has ${p} regions, with the Census vintage of 2022`,
    );
    expect(await once.runs()).toHaveLength(1);
    expect(await check()).toEqual({ started: [], unchecked: [] });
  });

  test('one job that cannot be checked does not stop a changed file, whose event was lost, from running', async () => {
    const lost = stack.director.hold(
      ({ step, event }) => step === 'claim' && JSON.stringify(event).includes('by-file'),
    );
    await byFile.upload({ 't.csv': gridTable(7, 1) });
    await lost.reached;
    stack.census.failures.push(...Array(5).fill(503));

    expect(await check()).toEqual({ started: ['by-file'], unchecked: ['current'] });
    expect(await stack.notice('some jobs could not be checked for new data')).toContain(
      'current: The Census Data API is not',
    );
    byFile.expectMore(1);
    expect(failed(await byFile.settled(1))).toEqual([]);
    expect(await stack.notice('by-file was updated')).toMatch(/Areas: \d+ stayed/);
    expect(await byFile.runs()).toHaveLength(2);
  });

  test('a vintage with other ids fails and says so, the last result stays, and an id map mends it', async () => {
    const before = await current.latest();
    release(2023, '110');
    expect((await check()).started).toEqual(['current']);
    current.expectMore(1);
    expect(failed(await current.settled())).toEqual([
      { error: 'RunFailed', cause: expect.stringContaining('no longer match the map') },
    ]);
    expect(await stack.notice('current could not be updated')).toContain(before.folder);
    expect(await current.latest()).toEqual(before);
    expect((await check()).started).toEqual([]);

    await current.upload({
      'ids.csv': renumbering(7, '110'),
      'job.json': { ...spec, updates: true, idMap: 'ids.csv' },
    });
    await current.settled();
    expect(await summaryOf(current)).toMatchObject({
      census: { year: 2023 },
      changes: { added: 0, vanished: 0 },
      cloud: { previousRun: before.run },
    });
  });

  test('a job whose key was refused runs once the secret is corrected', async () => {
    const setKey = (SecretString: string) =>
      new SecretsManagerClient(stack.options).send(
        new PutSecretValueCommand({ SecretId: CENSUS_SECRET, SecretString }),
      );
    const job = cloudJob('wrong-key');
    await setKey('wrong');
    await job.uploadInTurn({
      'grid.geojson': gridMap(7),
      'job.json': { ...spec, census: { ...census, year: 2021 } },
    });
    const { status, submitted } = workspace();
    await submitted(job.name);
    await submitted(job.name);
    expect((await status(job.name)).message).toMatch(/^Gave up.*did not accept the key/s);
    expect((await check()).started).toEqual([]);

    await setKey(stack.census.key);
    expect((await check()).started).toEqual([job.name]);
    job.expectMore(3);
    await job.settled();
    expect(await job.latest()).toMatchObject({ censusYear: 2021 });
  });

  test('each step logs with its run, and the Census key is in no log, state or stored file', async () => {
    const log = await readLog(new CloudWatchLogsClient(stack.options));
    const [run] = await current.runs();
    const steps = log.lines.filter((line) => line.run === run).map(({ step }) => step);
    expect(steps).toEqual(expect.arrayContaining(['claim', 'prepare', 'initialize', 'reduce', 'publish']));

    const texts = [log.text, JSON.stringify([stack.director.calls, await current.executions()])];
    for (const bucket of [stack.results, stack.scratch]) {
      const folders =
        bucket === stack.results ? ['results/current/', 'claims/current/'] : ['records/current/'];
      if (bucket === stack.scratch) folders.push(`stores/current/${(await current.latest()).run}/`);
      for (const folder of folders) {
        const listing = await bucket.list(folder);
        folders.push(...listing.folders.map((name) => `${folder}${name}/`));
        for (const file of listing.files)
          texts.push(Buffer.from((await bucket.get(folder + file))!).toString());
      }
    }
    expect(texts.length).toBeGreaterThan(30);
    expect(texts.filter((text) => text.includes(stack.census.key))).toEqual([]);
  });
}
