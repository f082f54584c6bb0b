import { expect, test } from 'vitest';
import { storeFolder } from '../../../functions/cloud/layout.js';
import { readOutcome } from '../../../engine/pipeline/search/index.js';
import { cloudJob, failed, solveLocally, workspace } from './jobs.js';
import { gridJob, gridShapefile, gridTable, smallJob } from './maps.js';
import { stack } from './stack.js';

export function uploadTests() {
  test('a map of several tiles gets the assignments that it gets here', async () => {
    const job = cloudJob('tiles');
    const files = smallJob({ starts: 3, draws: 2, report: false }, 84);
    await job.upload(files);
    const local = await solveLocally(files);
    expect(failed(await job.settled())).toEqual([]);
    expect(await job.latestText('assignments.csv')).toBe(local);
    const { history } = await readOutcome(stack.scratch.storeIn(storeFolder(await job.latest())));
    expect(history[0].tiles).toBeGreaterThan(1);
  });

  test('a shapefile uploaded file by file and a duplicate event make one run, and a changed file another', async () => {
    const job = cloudJob('shapefile');
    const { 'grid.shp': shp, ...companions } = gridShapefile(7);
    await job.upload({ 'job.json': gridJob({ map: 'grid.shp', table: 't.csv' }), 'grid.shp': shp });
    const early = await job.settled();
    expect(early.map(({ output }) => JSON.parse(output!).message)).toEqual(
      Array(2).fill('The folder lacks grid.dbf, t.csv.'),
    );

    await job.upload({ 't.csv': gridTable(7), ...companions });
    await job.start(early[0].input);
    expect(failed(await job.settled())).toEqual([]);
    const first = await job.latest();
    expect(await job.runs()).toEqual([first.run]);
    expect(first.files.map(({ name }: { name: string }) => name)).toContain('grid.prj');

    await job.upload({ 't.csv': gridTable(7) });
    await job.settled();
    expect(await job.runs()).toEqual([first.run]);

    await job.upload({ 't.csv': gridTable(7, 1) });
    await job.settled();
    const second = await job.latest();
    expect(await job.runs()).toEqual([first.run, second.run]);
    expect(await job.latestText('regions.csv')).not.toBe(await job.text(`${first.run}/regions.csv`));
  });

  test('jobs at once do not mix, even with names that differ only by a space and a plus', async () => {
    const jobs = ['São Tomé a+b', 'São Tomé a b'].map((name, at) => ({
      job: cloudJob(name),
      files: {
        'mapa é+ 1.geojson': smallJob({}, 6 + at)['grid.geojson'],
        'job.json': gridJob({ map: 'mapa é+ 1.geojson', seed: at }),
      },
    }));
    await Promise.all(jobs.map(({ job, files }) => job.upload(files)));
    for (const { job, files } of jobs) {
      expect(failed(await job.settled())).toEqual([]);
      expect(await job.latestText('assignments.csv')).toBe(await solveLocally(files));
      expect(await job.runs()).toHaveLength(1);
    }
  });

  test("bad input gives error.json with the command's message, and leaves latest.json alone", async () => {
    const job = cloudJob('bad-input');
    await job.upload(smallJob());
    await job.settled();
    const latest = await job.text('latest.json');

    const files = smallJob({ attrs: ['incme'] });
    await job.upload({ 'job.json': files['job.json'] });
    const executions = await job.settled();
    const { maxp } = workspace(files);
    const message = (await maxp('run', '--job', 'job.json', '--out', 'out')).stderr
      .split('Error: ')[1]
      .trim();
    expect(failed(executions)).toEqual([{ error: 'RunFailed', cause: message }]);
    const [, run] = await job.runs();
    expect(await job.json(`${run}/error.json`)).toMatchObject({ exitCode: 2, message, final: true });
    expect(await job.text('latest.json')).toBe(latest);

    await job.start();
    expect(failed(await job.settled())).toHaveLength(1);
    expect(await job.runs()).toHaveLength(2);
    expect((await maxp('download', job.name, '--out', 'good')).stderr).toContain(`has failed: ${message}`);
    expect(await maxp('download', job.name, '--out', 'bad', '--run', run)).toMatchObject({ code: 2 });
  });

  test('a job that names a file outside its folder is refused', async () => {
    await cloudJob('neighbour').upload({ 'grid.geojson': smallJob()['grid.geojson'] });
    const job = cloudJob('outside');
    await job.upload({ 'job.json': gridJob({ map: '../neighbour/grid.geojson' }) });
    expect(failed(await job.settled())).toHaveLength(1);
    const [run] = await job.runs();
    expect((await job.json(`${run}/error.json`)).message).toContain("not a file in the job's folder");
    expect(await job.latest()).toBeNull();
  });
}
