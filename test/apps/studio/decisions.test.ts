// A decision holds, or the page says which did not and why.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { neighborsOf } from '../../../engine/solver/graph.js';
import { regionOf, withMoved, withName } from '../../../apps/studio/page/state/draft.js';
import { inspect } from '../../../apps/studio/worker/inspect.js';
import { judgeDraft } from '../../../apps/studio/worker/edits/judge.js';
import { searcher } from '../../../apps/studio/worker/search.js';
import { DATA } from '../../engine/io/support.js';
import { partitionOf } from '../cli/command.js';
import { expectCommandToRepeat, fourBlocks, rowsOf, squares } from './blocks.js';
import { spawn } from './spawn.js';
import { lacksChromium, openStudio } from './studio.js';

const ATLANTA = join(DATA, 'maps/atlanta/atlanta.geojson');

test.skipIf(!existsSync(ATLANTA))('two regions that trade areas stay two, and keep their names', async () => {
  const sources = [{ name: 'a.geojson', stamp: 1, blob: new Blob([readFileSync(ATLANTA)]) }];
  const work = { sources, settings: { map: ['a.geojson'], min: ['population=50000'], effort: ['quick'] } };
  const { run } = searcher({ spawn, cores: 1, onProgress() {} });
  const [{ ids, graph }, found] = [await inspect(work), await run(work)];
  const start = { ...found.regions, locked: [], names: {}, moved: [] };
  const besides = (area: number) => Array.from(neighborsOf(graph, area), (other) => regionOf(start, other));
  const onBorders = [...ids.keys()].filter((area) =>
    besides(area).some((id) => id !== regionOf(start, area)),
  );
  for (const first of [ids.indexOf('13063040203'), 100, 500].map((from) =>
    onBorders.find((area) => area >= from),
  )) {
    const from = regionOf(start, first);
    const to = besides(first).find((id) => id !== from);
    const facing = (own, other) =>
      onBorders.filter((area) => regionOf(start, area) === own && besides(area).includes(other));
    let draft = withMoved(withName(start, from, 'Mine'), facing(from, to).slice(0, 2), to, start);
    draft = withMoved(draft, facing(to, from).slice(-1), from, start);
    const rest = await run(work, { draft, found, isAfresh: false });
    expect(rest.unkept).toEqual([]);
    expect(draft.moved.map((area) => regionOf(rest.regions, area))).toEqual(
      draft.moved.map((area) => regionOf(draft, area)),
    );
    const judged = await judgeDraft(work, { draft: { ...draft, ...rest.regions }, found: rest });
    expect([judged.faults, judged.names[from]]).toEqual([[], 'Mine']);
  }
});

async function name(studio, query: string, text: string) {
  await studio.find(query);
  await studio.field('Name').fill(text);
  await studio.page.keyboard.press('Enter');
}

async function move(studio, area: string, to: string) {
  await studio.find(area);
  await studio.press(`Move to ${to}`);
}

//  1  2 |  3  4 |  5  6 |  7  8
//  9 10 | 11 12 | 13 14 | 15 16
describe.skipIf(lacksChromium)('decisions', () => {
  test('where the rules leave no room for a move or a name, the page says which did not hold', async () => {
    const studio = await fourBlocks();
    for (const [area, text] of [
      ['1', 'West'],
      ['3', 'Next'],
    ])
      await name(studio, area, text);
    await studio.find('5');
    await studio.page.getByRole('checkbox', { name: 'Lock' }).check();
    // West must keep five of the eight areas, which leaves Next too few.
    await move(studio, '10', 'Next');
    await move(studio, '3', 'West');
    await move(studio, '4', 'West');
    await move(studio, '11', 'West');
    await studio.press('Solve the rest');
    await studio.sees('Edit run 2');
    const notice = await studio.page.locator('.notice').innerText();
    expect(notice).toContain('could not keep all your decisions');
    expect(notice).toMatch(/The move of 10 to Next did not hold: .*join that region to West/);
    expect(notice).toContain('The name "Next" is gone');
  });

  test('a named region is not merged away while there is another way', async () => {
    const studio = await fourBlocks({ min: { people: 35 } });
    await name(studio, '4', 'Mine');
    await move(studio, '3', 'Region 1');
    await studio.press('Solve the rest');
    await studio.sees('Run 2 keeps your decisions');
    const regionById = await expectCommandToRepeat(studio);
    expect(regionById.get('3')).toBe('1');
    expect(studio.csv('again/regions.csv').find(({ region }) => region === '2').name).toBe('Mine');
  });

  test('a name that is typed before the card is painted stays', async () => {
    const studio = await fourBlocks();
    await studio.page.evaluate(() => {
      const watcher = new MutationObserver(() => {
        const box = document.querySelector<HTMLInputElement>('input[aria-label="Name"]');
        if (!box) return;
        watcher.disconnect();
        box.value = 'Early';
        box.dispatchEvent(new Event('input'));
      });
      watcher.observe(document.body, { childList: true, subtree: true });
    });
    await studio.find('4');
    await studio.field('Name').press('End');
    await studio.page.keyboard.type(' bird');
    await studio.page.keyboard.press('Enter');
    expect((await rowsOf(studio))[1]).toContain('Early bird');
  });

  test('a region that a column locks looks locked, and takes no move', async () => {
    const studio = await fourBlocks({ lock: 'keep' }, (area) => ({ keep: area % 8 < 2 ? 'Old town' : '' }));
    await studio.sees('Locked: 1 region');
    expect((await rowsOf(studio))[0]).toMatch(/Old town\s*locked/);
    await move(studio, '3', 'Old town');
    await studio.page
      .getByRole('alert')
      .getByText(/Old town is locked by the column "keep"/)
      .waitFor();
    await move(studio, '2', 'Region 2');
    const lock = studio.page.getByRole('checkbox', { name: 'Lock' });
    expect([
      await lock.isChecked(),
      await lock.isDisabled(),
      await studio.button('Undo').isDisabled(),
    ]).toEqual([true, true, true]);
    await studio.page.getByRole('alert').getByRole('button', { name: 'Lock' }).click();
    expect(await studio.page.locator(':focus').inputValue()).toBe('keep');
  });

  test('a move across a line of Nest in says what it would join, before solving', async () => {
    const studio = await fourBlocks({ nest: 'county' }, (area) => ({ county: area % 8 < 4 ? 'Ash' : 'Elm' }));
    await studio.find('4');
    await studio.press(/^Move to Elm/);
    await studio.sees('cannot keep a move between Ash, Elm');

    const county = (area: number) => ({ county: ['Ash', 'Elm', 'Yew'][(area % 9) >> 2] });
    studio.write('map.geojson', squares(9, 2, county));
    studio.page.on('dialog', (dialog) => dialog.accept());
    await studio.drop('map.geojson');
    await studio.page.locator('.figures').getByText('18').waitFor();
    await studio.run();
    await studio.step('Edit');
    await studio.find('4');
    await studio.press(/^Move to Elm/);
    await studio.sees(/would join all of Ash, Elm into one region of at least 16 areas, with people 160/);
    await studio.press('Solve the rest');
    await studio.sees('It has 1 region, not 4');
  });

  test('Edit says that the form has changed, and Run again keeps locks unless told not to', async () => {
    const studio = await fourBlocks();
    await name(studio, '3', 'Kept');
    await studio.page.getByRole('checkbox', { name: 'Lock' }).check();
    await studio.step('Rules');
    await studio.field('Floors: value').fill('20');
    await studio.step('Edit');
    await studio.sees('The form differs from run 1 in: Floors');
    await studio.run(2);
    const regionById = await expectCommandToRepeat(studio);
    expect(partitionOf(regionById)).toHaveLength(7);
    expect(partitionOf(regionById)).toContainEqual(['11', '12', '3', '4']);
    expect(studio.read('again/regions.csv')).toContain('Kept');
    await studio.step('Run');
    await studio.page.getByRole('checkbox', { name: 'Keep the locks' }).uncheck();
    await studio.run(3);
    expect(await studio.page.locator('.card .figures dd').first().innerText()).toBe('8');
  });

  test('a double click moves once, no two regions share a name, and a long one hides no figure', async () => {
    const studio = await fourBlocks({ areaName: 'place' }, (area) => ({
      place: ['Ash', 'Elm', 'Oak', 'Yew'][(area % 8) >> 1],
    }));
    await name(studio, '1', 'Long '.repeat(80));
    await name(studio, '3', 'Ash');
    await name(studio, '1', '');
    await expect
      .poll(async () => (await rowsOf(studio)).filter((row) => /^Ash\s+40/.test(row)))
      .toHaveLength(1);
    await name(studio, '1', 'Long '.repeat(80));
    const overflows = (selector: string) =>
      studio.page.locator(selector).evaluate((box) => box.scrollWidth > box.clientWidth);
    expect([await overflows('.sheet'), await overflows('.panel .body')]).toEqual([false, false]);
    await studio.find('6');
    await studio.button('Move to Yew').dblclick({ delay: 60 });
    await studio.sees('1 moved area');
    await studio.press('Undo');
    expect(await studio.page.getByText('moved area').count()).toBe(0);
  });

  test('nothing that is typed during a solve is lost', async () => {
    const job = { map: 'map.geojson', min: { people: 40 }, attrs: ['income'] };
    const studio = await openStudio({ 'map.geojson': squares(16, 16), 'job.json': JSON.stringify(job) });
    await studio.drop('job.json', 'map.geojson');
    await studio.sees('connected piece');
    await studio.run();
    await studio.field('Effort').selectOption('extreme');
    await studio.step('Edit');
    await studio.find('1');
    await studio.page.getByRole('checkbox', { name: 'Lock' }).check();
    await studio.page.getByRole('checkbox', { name: 'afresh' }).check();
    await studio.press('Solve the rest');
    await studio.sees('Best so far');
    expect(await studio.field('Name').isDisabled()).toBe(true);
    await studio.field('Find an area or a region').fill('12');
    await studio.button(/^Stop/).dispatchEvent('click');
    await studio.sees('Edit run 2');
    await studio.page.keyboard.type('3');
    expect(await studio.field('Find an area or a region').inputValue()).toBe('123');
  });
});
