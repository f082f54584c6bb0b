import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../cli/command.js';
import { builtPage, filesAt, lacksChromium, openStudio } from './studio.js';

const SHAPEFILE = ['four.shp', 'four.dbf', 'four.shx', 'four.prj', 'four.cpg'];
const MAPS = [SHAPEFILE, ['four.zip'], ['four-z.gpkg'], ['four.fgb'], ['four.parquet']];

test('maxp studio writes one page under 8 MB, or gives it to the browser', async () => {
  const page = readFileSync(builtPage(), 'utf8');
  const here = workspace();
  expect(await here.maxp('studio --out app/studio.html')).toMatchObject({ code: 0, stderr: '' });
  expect(here.read('app/studio.html') === page).toBe(true);
  expect(page.length).toBeLessThan(8_000_000);
  expect(await here.maxp('studio --out app')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('.html'),
  });
  expect(await here.maxp('studio', { BROWSER: here.path('no-browser') })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/file:.*studio\.html/),
    stderr: expect.stringContaining('did not start'),
  });
});

describe.skipIf(lacksChromium)('bringing data', () => {
  test('every binary format is read and written under the policy, which forbids all else', async () => {
    const studio = await openStudio(
      filesAt(...MAPS.flat().map((name) => `test/engine/io/fixtures/${name}`), 'examples/georgia-points.csv'),
    );
    const { page } = studio;
    page.on('dialog', (dialog) => dialog.accept());
    for (const names of [['georgia-points.csv'], ...MAPS]) {
      if (await studio.button('New').isVisible()) await studio.press('New');
      await studio.drop(...names);
      await page
        .locator('.figures dd')
        .getByText(names[0].startsWith('four') ? '4' : '159', { exact: true })
        .first()
        .waitFor();
      await page.locator('canvas').waitFor();
      expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
    }
    await studio.answer('My own rules', {});
    await page.getByText('Constraints').click();
    await studio.field('Fewest areas').fill('2');
    await studio.run();
    await studio.step('Download');
    for (const name of ['GeoPackage', 'GeoParquet', 'Shapefile'])
      await page.getByRole('checkbox', { name }).check();
    await studio.takeAway();
    await studio.command('run --job job.json --out again');
    expect(studio.list('studio')).toEqual(studio.list('again'));
    await studio.command(
      'check studio/areas.gpkg --id id --min-areas 2 --assignments studio/assignments.csv',
    );

    const policy = await page.locator('meta[http-equiv]').getAttribute('content');
    expect(policy.replace(/'sha256-.*?'/g, 'HASH')).toBe(
      "default-src 'none'; script-src HASH 'wasm-unsafe-eval'; style-src HASH; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'",
    );
    const [worker] = page.workers();
    const fetches = () =>
      fetch('data:,text').then(
        () => true,
        () => false,
      );
    expect([await page.evaluate(fetches), await worker.evaluate(fetches)]).toEqual([false, false]);
    studio.problems.splice(0, Infinity, ...studio.problems.filter((text) => !text.includes('data:,text')));
  });

  test('a join tells how it went, and markup in files, columns and cells stays text', async () => {
    const [file, column] = ['<b onclick=x>.csv', '<img src=x onerror=alert(1)>'];
    const ids = [...readFileSync('examples/georgia.geojson', 'utf8').matchAll(/"fips":"(\d+)"/g)].map(
      ([, id]) => id,
    );
    const rows = ids.slice(2).map((id, at) => `${id},${at + 1},<script>alert(${at})</script>\n`);
    const studio = await openStudio({
      ...filesAt('examples/georgia.geojson'),
      [file]: `fips,${column},place\n${rows.join('')}`,
    });
    await studio.drop(file, 'georgia.geojson');
    await studio.sees(`Joined ${file} by its "fips" to "fips": 157 of 159 areas matched`);
    await studio.sees('No row in a table: 2 areas');
    expect(await studio.page.getByRole('row', { name: column }).innerText()).toMatch(
      /Numbers\s+2\s+1\s+157\s+12,403/,
    );
    await studio.press(column);
    await studio.page.locator('.legend').getByText(column).waitFor();

    await studio.answer('Plain max-p', {
      'Column to add up': 'population',
      'Least total': '200000',
      'Area names': 'place',
    });
    await studio.sees('population ≥ 200000: 154 areas fail alone');
    await studio.field('Least total').fill('99000000');
    await studio.page.getByRole('alert').getByText('No feasible partition').waitFor();
    await studio.field('Least total').fill('2000000');
    await studio.sees('At most 3 regions');
    await studio.run();
    await studio.step('Edit');
    await studio.find(ids[5]);
    await studio.sees('<script>alert(3)</script>');
    expect(await studio.page.locator('#app :is(img, b, script)').count()).toBe(0);
  });

  test('a bad file gets one message, and loses nothing', async () => {
    const map = readFileSync('examples/georgia.geojson');
    const refusals = {
      'cut.geojson': [map.subarray(0, 5000), /cut\.geojson .*(cut short|not valid)/],
      'page.csv': ['<!doctype html><title>Not found</title>', /page\.csv is HTML/],
      'empty.csv': ['', /empty\.csv is empty/],
      'other.csv': ['code,n\nx,1\ny,2\n', /No row of other\.csv matches an area.*Id column of tables/s],
      'slip.json': ['{"map": "georgia.geojson", "mni": {}}', /slip\.json: .*Did you mean "min"/],
      'api.json': [
        '{"map": "a", "census": {"dataset": "acs/acs5", "year": 2022, "variables": ["x"], "geography": "tract"}}',
        /makes no request/,
      ],
    };
    const contents = Object.fromEntries(Object.entries(refusals).map(([name, [content]]) => [name, content]));
    const studio = await openStudio({
      ...contents,
      'georgia.geojson': map,
      'huge.csv': '',
      'many.csv': `id,n\n${Array.from({ length: 250_001 }, (_, row) => `a${row},1\n`).join('')}`,
    });
    const alert = studio.page.getByRole('alert');
    truncateSync(studio.path('huge.csv'), 500_000_001);
    await studio.page.locator('input[multiple]').setInputFiles(studio.path('huge.csv'));
    await alert.getByText(/huge\.csv has 501 MB.*maxp run/).waitFor();

    await studio.drop('many.csv');
    await alert.getByText(/many\.csv has 250,001 areas.*maxp run/).waitFor();
    await studio.press('Remove many.csv');

    await studio.drop('georgia.geojson');
    for (const [name, [, message]] of Object.entries(refusals)) {
      await studio.sees('connected piece');
      await studio.drop(name);
      await alert.filter({ hasText: message }).waitFor();
      expect(await alert.count()).toBe(1);
      await studio.press(name.endsWith('.json') ? 'Dismiss' : `Remove ${name}`);
      await alert.waitFor({ state: 'detached' });
    }
    expect(await studio.page.locator('.figures').innerText()).toContain('159');
  });
});
