import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { partitionOf } from '../cli/command.js';
import { expectCommandToRepeat, fourBlocks, rowsOf } from './blocks.js';
import { filesAt, lacksChromium, openStudio } from './studio.js';

const MARKUP = '<img src=x onerror=alert(1)>';

describe.skipIf(lacksChromium)('editing', () => {
  test('a move shows what it breaks, and Solve the rest keeps it and the locks', async () => {
    const studio = await fourBlocks();
    await studio.find('8');
    await studio.field('Name').fill(MARKUP);
    await studio.page.getByRole('checkbox', { name: 'Lock' }).check();
    await studio.find('6');
    await studio.press(`Move to ${MARKUP}`);
    await studio.sees(`${MARKUP} is locked`);

    await studio.find('3');
    await studio.press('Move to Region 1');
    await studio.sees('Region 2 breaks people ≥ 40: it has 30');
    expect((await rowsOf(studio)).slice(0, 2).join()).toMatch(
      /Region 2\s*breaks a rule\s+30\s.*Region 1\s+50\s/s,
    );
    const card = studio.page.getByRole('group', { name: 'Selected region' });
    expect(await card.innerText()).toMatch(/50\s+✓ ≥ 40/);
    await studio.press('Region 2');
    await card.getByText('✗ needs ≥ 40').waitFor();
    expect(await studio.page.locator('.sheet td.bad').allInnerTexts()).toEqual(['30']);
    await studio.press('Undo');
    await studio.sees('All 4 regions meet');
    await studio.press('Redo');
    await studio.sees('Breaks a rule: 1 region');

    await studio.step('Download');
    expect(await studio.button('Download the job').isDisabled()).toBe(true);
    await studio.download('regions.csv');
    expect(studio.csv('regions.csv').map((row) => row.broken_rules)).toEqual(['', 'people ≥ 40', '', '']);

    await studio.step('Edit');
    await studio.press('Solve the rest');
    await studio.sees('Edit run 2');
    await studio.sees(/All \d regions meet/);
    const regionById = await expectCommandToRepeat(studio);
    expect(regionById.get('3')).toBe('1');
    expect(partitionOf(regionById)).toContainEqual(['15', '16', '7', '8']);
    expect(studio.csv('again/regions.csv').find(({ region }) => region === '4').name).toBe(MARKUP);
    expect(await studio.page.locator('img').count()).toBe(0);
  });

  test("a brush stroke is one step, and the job repeats edits that no search would make, beside the job's own decisions", async () => {
    const studio = await fourBlocks({ together: 'pair' }, (area) => ({ pair: area % 8 === 0 ? 'west' : '' }));
    const { page } = studio;
    const { x, y, width, height } = await page.locator('canvas').boundingBox();
    const side = (width - 32) / 8;
    const at = (column, row): [number, number] => [
      x + 16 + (column + 0.5) * side,
      y + height / 2 + (row - 0.5) * side,
    ];
    async function stroke(...cells) {
      await page.mouse.move(...at(...cells[0]));
      await page.mouse.down();
      for (const cell of cells.slice(1)) await page.mouse.move(...at(...cell), { steps: 2 });
      await page.mouse.up();
    }
    await page.mouse.click(...at(0, 0));
    await studio.press('Brush areas in');
    await stroke([6, 0], [7, 0]);
    await studio.sees('Region 1 is not connected: it has 2 parts');
    await studio.press('Undo');
    await studio.sees('All 4 regions meet');
    await stroke([1, 0], [3, 0], [3, 1], [2, 1]);
    await studio.sees('All 3 regions meet');
    await studio.field('Name').fill('West');
    await page.keyboard.press('Enter');

    const regionById = await expectCommandToRepeat(studio);
    expect([...regionById.values()].join('')).toBe('1111334411113344');
    expect(studio.csv('again/regions.csv')[0].name).toBe('West');
  });

  test('what is hidden after a run is in no download, with or without edits', async () => {
    const studio = await fourBlocks({ stat: ['cases'], format: ['gpkg'] }, (area) => ({
      cases: area % 8 < 2 ? 1 : 20 + area,
      secret: 987_000 + area,
    }));
    const { page } = studio;
    const bytesOf = (name: string) => readFileSync(studio.path(name), 'latin1');
    await studio.takeAway('open');
    expect(bytesOf('open/areas.gpkg')).toContain('secret');
    expect(studio.csv('open/regions.csv').map(({ cases }) => cases)).toEqual(['4', '106', '114', '122']);

    await page.locator('footer').getByRole('button', { name: 'For the public' }).click();
    await page.keyboard.press('Space');
    await studio.sees(/between 1 and 15/);
    await studio.field('Suppress small counts: name').fill('cases');
    await page.getByRole('alert').waitFor();
    expect(await studio.button('Download all results').isDisabled()).toBe(true);
    await studio.field('Suppress small counts: value').fill('11');
    for (const folder of ['searched', 'edited']) {
      await studio.takeAway(folder);
      await studio.command(`run --job job.json --out ${folder}-again`);
      expect(studio.json('job.json')).toMatchObject({ public: true, suppress: { cases: 11 } });
      expect(studio.csv(`${folder}/regions.csv`).map(({ cases }) => cases)).toEqual(['', '106', '114', '']);
      for (const name of ['regions.csv', 'regions.geojson'])
        expect(studio.read(`${folder}/${name}`)).toBe(studio.read(`${folder}-again/${name}`));
      for (const entry of readdirSync(studio.path(folder), { recursive: true, withFileTypes: true }))
        if (entry.isFile())
          expect(readFileSync(join(entry.parentPath, entry.name), 'latin1')).not.toContain('secret');
      expect(studio.json(`${folder}/summary.json`).job.public).toBe(true);
      await studio.step('Edit');
      await studio.find('8');
      await page.getByRole('checkbox', { name: 'Lock' }).check();
    }
  });

  test('a project opens as it was saved, and unsaved edits are not lost in silence', async () => {
    const studio = await fourBlocks();
    const { page } = studio;
    await studio.find('3');
    await studio.press('Move to Region 1');
    await studio.sees('breaks people');
    const rows = await rowsOf(studio);
    const asked = [];
    page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.dismiss());
    await studio.press('New');
    await page.evaluate(() => location.reload());
    await expect.poll(() => asked).toEqual(['confirm', 'beforeunload']);

    const project = await studio.download('Save project');
    await studio.sees('is among your downloads');
    const stored = await page.evaluate(async () => [
      localStorage.length,
      sessionStorage.length,
      document.cookie,
      await indexedDB.databases(),
    ]);
    expect(stored).toEqual([0, 0, '', []]);
    await page.reload();
    await studio.drop(project);
    await studio.sees('1 moved area');
    await studio.sees('breaks people');
    expect(await rowsOf(studio)).toEqual(rows);
    expect(asked).toHaveLength(2);
  });

  test('a project of format 1 opens for ever, and a damaged or later one is refused', async () => {
    const saved = readFileSync('test/fixtures/studio-1/map.maxp');
    const studio = await openStudio({
      'map.maxp': saved,
      'cut.maxp': saved.subarray(0, 400),
      'later.maxp': zipSync({ 'project.json': strToU8('{"formatVersion":3}') }),
    });
    await studio.drop('cut.maxp');
    await studio.sees('cut.maxp is damaged or cut short');
    await studio.drop('later.maxp');
    await studio.sees('needs a newer maxp');
    await studio.drop('map.maxp');
    await studio.sees('Region 2 breaks people ≥ 40: it has 30');
    await studio.press('Solve the rest');
    await studio.sees('Edit run 2');
  });

  test('Stop keeps the best so far, and runs compare side by side', async () => {
    const studio = await openStudio(filesAt('examples/georgia.json', 'examples/georgia.geojson'));
    await studio.drop('georgia.json');
    await studio.sees('Add georgia.geojson too');
    await studio.drop('georgia.geojson');
    await studio.sees('connected piece');
    await studio.step('Run');
    await studio.field('Effort').selectOption('extreme');
    await studio.press('Make regions');
    await studio.sees(/Best so far: \d+ regions/);
    await studio.press('Stop and keep the best so far');
    await studio.sees('Run 1, stopped early');
    await expectCommandToRepeat(studio);

    await studio.step('Rules');
    await studio.field('Floors: value').fill('400000');
    await studio.run(2);
    await studio.press('Compare with run 1');
    await studio.sees(/Grouped differently: [1-9]\d* areas/);
    expect(await studio.page.locator('canvas').count()).toBe(2);
  });
});
