// What is downloaded, and what comes of dropping it back in.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fourBlocks, rowsOf } from './blocks.js';
import { lacksChromium } from './studio.js';

//  1  2 |  3  4 |  5  6 |  7  8
//  9 10 | 11 12 | 13 14 | 15 16
describe.skipIf(lacksChromium)('downloads', () => {
  test('hiding counts after a run gives the names and the report of the command, and packs no data', async () => {
    // Zed has the most people in each region, and Ash the most areas.
    const studio = await fourBlocks({ areaName: 'place', min: { people: 400 } }, (area) => {
      const isLarge = area < 8 && area % 2 === 1;
      return { place: `${isLarge ? 'Zed' : 'Ash'}${'abcd'[(area % 8) >> 1]}`, people: isLarge ? 250 : 50 };
    });
    const { page } = studio;
    expect((await rowsOf(studio))[0]).toMatch(/^Zeda/);
    await studio.step('Download');
    const withData = page.getByRole('checkbox', { name: 'With my data files' });
    await withData.check();
    await studio.sees('holds your files as they are, with any records');
    await page.getByRole('checkbox', { name: 'For the public' }).check();
    expect([await withData.isChecked(), await withData.isDisabled()]).toEqual([false, true]);
    studio.unpack(await studio.download('Download the job'), 'job');
    expect(studio.list('job')).toEqual(['job.json']);

    await studio.takeAway();
    await studio.command('run --job rules.json --effort quick --public --out typed');
    expect(studio.list('studio')).toEqual(studio.list('typed'));
    for (const name of ['regions.csv', 'map.svg'])
      expect(studio.read(`studio/${name}`)).toBe(studio.read(`typed/${name}`));
    const timeless = (folder: string) => ({ ...studio.json(`${folder}/summary.json`), timings: 0 });
    expect(timeless('studio')).toEqual(timeless('typed'));
    expect(studio.csv('studio/regions.csv')[0].name).toMatch(/^Asha/);
    expect((await rowsOf(studio))[0]).toMatch(/^Asha/);
    expect(studio.read('studio/report.html')).not.toContain('draft/');
  });

  test('the command in the report of edited regions runs on the download, and the job opens again', async () => {
    const studio = await fourBlocks();
    await studio.find('8');
    await studio.field('Name').fill('Coast');
    await studio.page.getByRole('checkbox', { name: 'Lock' }).check();
    await studio.step('Download');
    studio.unpack(await studio.download('Download all results'), '.');
    const [line] = /(?<=maxp )publish [^<]*/.exec(studio.read('report.html'));
    await studio.command(line);
    expect(studio.read('out/regions.csv')).toBe(studio.read('regions.csv'));

    await studio.page.getByRole('checkbox', { name: 'With my data files' }).check();
    const job = await studio.download('Download the job');
    studio.page.on('dialog', (dialog) => dialog.accept());
    await studio.press('New');
    await studio.drop(job);
    await studio.sees('connected piece');
    await studio.run();
    await studio.takeAway();
    expect(studio.read('studio/regions.csv')).toBe(studio.read('regions.csv'));
  });

  test('a result keeps its names as earlier regions, and an edit to the update leaves the other reasons', async () => {
    const studio = await fourBlocks();
    await studio.find('8');
    await studio.field('Name').fill('Coast');
    await studio.step('Download');
    await studio.download('assignments.csv');
    const results = await studio.download('Download all results');
    await studio.drop('assignments.csv');
    await studio.sees('Without it, their names are lost');
    await studio.drop(results);
    await studio.sees('With summary.json, regions.csv');
    await studio.step('Rules');
    await studio.field('Floors: value').fill('50');
    await studio.step('Run');
    await studio.page.getByRole('checkbox', { name: 'Keep the locks' }).uncheck();
    await studio.run(2);
    await studio.takeAway('update');
    expect(studio.read('update/regions.csv')).toContain('Coast');
    const before = studio.csv('update/changes.csv');
    expect(before.length).toBeGreaterThan(1);

    await studio.step('Edit');
    const stayed = [...studio.regionById('update/assignments.csv').keys()].filter(
      (id) => !before.some((row) => row.id === id),
    );
    let moved;
    while (!moved) {
      const id = stayed.pop();
      await studio.find(id);
      await studio.sees(`Area ${id}`);
      if (await studio.button(/^Move to/).isVisible()) moved = id;
    }
    await studio.press(/^Move to/);
    await studio.step('Download');
    await studio.download('changes.csv');
    const after = studio.csv('changes.csv');
    expect(after.filter(({ id }) => id !== moved)).toEqual(before);
    expect(after.find(({ id }) => id === moved).reason).toBe('it was moved by hand');
  });

  test('a project that release 2 saved opens whole', async () => {
    const studio = await fourBlocks();
    studio.write('old.maxp', readFileSync('test/fixtures/studio-release-2/tracts.maxp'));
    studio.write('old.csv', readFileSync('test/fixtures/studio-release-2/assignments.csv'));
    studio.write('old-regions.csv', readFileSync('test/fixtures/studio-release-2/regions.csv'));
    studio.page.on('dialog', (dialog) => dialog.accept());
    await studio.drop('old.maxp');
    await studio.sees('Edit run 2');
    await studio.sees('1 locked region and 1 moved area');
    await studio.sees(/All \d+ regions meet every rule/);
    expect(await studio.page.getByText('The form differs').count()).toBe(0);
    await studio.takeAway();
    studio.unpack('old.maxp', 'project');
    studio.write('tracts.geojson', studio.read('project/data/tracts.geojson'));
    await studio.command('run --job job.json --out again');
    const figuresIn = (file: string) => studio.csv(file).map(({ region, cases }) => [region, cases]);
    for (const folder of ['studio', 'again']) {
      expect(studio.read(`${folder}/assignments.csv`)).toBe(studio.read('old.csv'));
      expect(figuresIn(`${folder}/regions.csv`)).toEqual(figuresIn('old-regions.csv'));
      expect(studio.read(`${folder}/regions.csv`)).toContain('Harbour');
    }
    await studio.step('Rules');
    const values = ['Cases', 'Fewest cases', 'Population'].map((label) => studio.field(label).inputValue());
    expect(await Promise.all(values)).toEqual(['cases', '16', 'people']);
    await studio.step('Run');
    expect(await studio.page.getByRole('radio', { name: /^Run \d/ }).count()).toBe(2);
  });
});
