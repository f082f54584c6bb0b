import { expect, test } from 'vitest';
import { renderSweep } from '../../../engine/report/index.js';
import { RAMP, REGION_COLORS } from '../../../engine/report/themes/palette.js';
import { blocks, drawn, TOWN } from './inputs.js';
import {
  centre,
  colorAt,
  colorOf,
  column,
  complaints,
  eventually,
  find,
  inChromium,
  open,
  page,
  placeOf,
  visit,
  words,
} from './reader.js';

inChromium(() => {
  test('a click shows the numbers and areas of the region under it, and hovering a summary', async () => {
    await open(drawn(TOWN));
    await page.click('canvas', { position: await placeOf(6) });
    // Region C is areas 5, 6 and 10: 3,000 + 7 × 21 people, and a mean income of 50,001 + 13 × 161 / 3.
    expect(await words('#details')).toBe(
      'Region 103 Area a6 Region Area Number of areas 3 income, mean of areas 50,699 50,469 Total people 3,147 1,042 Compactness 0.700 How to read these Its 3 areas a5 a6 a10',
    );
    expect(await words('#table .marked')).toBe('103 3 50,699 3,147 0.700');
    await page.hover('canvas', { position: await placeOf(8) });
    expect(await words('#tip')).toMatch(/^Region 104 Area a8 .* people 2,119 1,056/);
    await page.click('canvas', { position: await placeOf(11) });
    expect(await words('#details')).toContain('Area a11 Left out: it is a lake');
  });

  test('regions that touch differ in colour, and the switch shows what aggregation did', async () => {
    await open(drawn(TOWN));
    const [a, alsoA, b, c, d] = await Promise.all([0, 4, 2, 5, 8].map(colorOf));
    expect(alsoA).toBe(a);
    expect(REGION_COLORS).toEqual(expect.arrayContaining([a, b, c, d]));
    expect(new Set([a, b, c]).size + new Set([a, c, d]).size).toBe(6);
    expect(await words('#legend')).toContain('Left out');

    await page.selectOption('#layer', { label: 'income, mean of areas' });
    const breaks = await page.locator('.break').allTextContents();
    expect(await colorOf(5)).toBe(await colorOf(10));
    await page.click('#show-areas');
    expect([await colorOf(0), await colorOf(10)]).toEqual([RAMP[0], RAMP[5]]);
    expect(await colorOf(5)).not.toBe(await colorOf(10));
    expect(breaks).toHaveLength(7);
    expect(await page.locator('.break').allTextContents()).toEqual(breaks);
  });

  test('the wheel zooms on the pointer, a drag pans and selects nothing, and All undoes both', async () => {
    await open(drawn(TOWN));
    const [corner, first] = [await placeOf(0), await placeOf(0).then(colorAt)];
    const box = (await page.locator('canvas').boundingBox())!;
    const middle = { x: box.width / 2, y: box.height / 2 - 40 };
    const before = await colorAt(middle);
    await page.mouse.move(box.x + corner.x, box.y + corner.y);
    await page.mouse.wheel(0, -240);
    await page.mouse.wheel(0, -240);
    await eventually(() => colorAt(middle)).toBe(first);
    expect(before).not.toBe(first);
    await page.mouse.move(box.x + box.width - 80, box.y + 200);
    await page.mouse.down();
    await page.mouse.move(box.x + 20, box.y + 200, { steps: 3 });
    await page.mouse.up();
    await eventually(() => colorAt({ x: box.width - 80, y: 200 })).not.toBe(first);
    expect(await words('#details h3')).toBe('A typical region');
    await page.click('text="All"');
    await eventually(() => colorAt(middle)).toBe(before);
  });

  test('the table sorts, turns pages and leads to the map, and search leads back', async () => {
    await open(blocks(10, 6));
    expect(await words('#range')).toBe('1 to 12 of 15');
    await page.click('#next');
    expect(await column(1)).toEqual(['113', '114', '115']);
    await page.dblclick('#table thead >> text=people');
    expect(await page.getAttribute('#table thead th:nth-child(4)', 'aria-sort')).toBe('descending');
    expect((await column(4)).slice(0, 2)).toEqual(['5,498', '5,442']);
    await page.click('#table tbody tr:nth-child(2)');
    await eventually(centre).toMatch(/^Region 114 Area/);

    await find('a11');
    expect(await words('#details')).toMatch(/^Region 101 Area a11 /);
    expect(await words('#range')).toBe('13 to 15 of 15');
    await find('region 108');
    expect(await words('#details h3')).toBe('Region 108');
    await find('nowhere');
    expect(await words('#matches')).toBe('No area or region has the id “nowhere”.');
  });

  test('the keyboard alone reaches the map, moves it and selects', async () => {
    await open(drawn(TOWN));
    const tabTo = async (selector: string) => {
      for (
        let presses = 0;
        presses < 40 && (await page.locator(`${selector}:focus`).count()) === 0;
        presses++
      ) {
        await page.keyboard.press('Tab');
      }
      expect(await page.locator(`${selector}:focus`).count()).toBe(1);
    };
    await tabTo('canvas');
    expect(await page.isVisible('.keys')).toBe(true);
    for (const key of ['+', ...Array<string>(8).fill('ArrowLeft')]) await page.keyboard.press(key);
    await eventually(centre).toMatch(/^Region 101 Area a4 /);
    await tabTo('#details button:text-is("a1")');
    await page.keyboard.press('Enter');
    expect(await words('#details :focus')).toBe('a1');
    expect(await words('#details')).toMatch(/^Region 101 Area a1 /);
    await tabTo('#table button:text-is("104")');
    await page.keyboard.press('Enter');
    expect(await words('#details h3')).toBe('Region 104');
  });

  test('at phone width nothing sticks out, and a tap selects', async () => {
    const long = 'a_very_long_column_name_'.repeat(4);
    const input = drawn(TOWN, { title: long, warnings: [long], command: long });
    input.figures[2].label = long;
    input.figures[1].label = input.attributes[0].name = `${long}2`;
    await open(input, { viewport: { width: 360, height: 740 }, hasTouch: true, deviceScaleFactor: 3 });
    await page.tap('canvas', { position: await placeOf(3) });
    expect(await words('#details h3')).toBe('Region 102');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test('markup in ids, names and messages stays text', async () => {
    const text = `</script><i class="x">'&amp;<!--`;
    const input = drawn(TOWN, { title: text, warnings: [text], command: text });
    input.ids[0] = '__proto__';
    input.ids[11] = input.regionIds[0] = input.attributes[0].name = text;
    input.figures[2].label = text;
    input.unassigned = [{ id: text, reason: text }];
    await open(input);
    await page.selectOption('#layer', { label: text });
    await find('__proto__');
    expect(await words('#details')).toContain(`Region ${text} Area __proto__`);
    await page.click('#left-out button');
    expect(await words('#details')).toContain(`Area ${text} Left out: ${text}`);
    for (const place of ['.subject', '#warnings li', '.bars th', 'pre'])
      expect(await words(place)).toBe(text);
    expect(await words('#rules h3')).toBe(`${text} at least 2,000`);
    expect(await page.title()).toBe(text);
    expect(await page.locator('i').count()).toBe(0);
  });

  test('the policy stops a request that the page might make', async () => {
    await open(drawn(TOWN));
    const outcome = await page.evaluate(() =>
      fetch('data:,hello').then(
        () => 'fetched',
        () => 'refused',
      ),
    );
    expect(outcome).toBe('refused');
    await eventually(() => complaints.join()).toContain('Content Security Policy');
    complaints.splice(
      0,
      Infinity,
      ...complaints.filter((complaint) => !complaint.includes('Content Security Policy')),
    );
  });

  test('a public report offers no values of areas', async () => {
    const input = drawn(TOWN, { regionsOnly: true });
    await open({ ...input, figures: input.figures.map((figure) => ({ ...figure, byArea: undefined })) });
    await find('a6');
    expect(await words('#details')).toContain(
      'Area a6 Number of areas 3 income, mean of areas 50,699 Total people 3,147 Compactness',
    );
    expect(await page.isVisible('#show-areas')).toBe(false);
  });

  test('without polygons, the table and the search still work', async () => {
    await open(drawn(TOWN, { shapes: undefined, polsbyPopper: undefined }));
    expect(await page.locator('canvas').count()).toBe(0);
    await page.click('#table tbody tr:nth-child(4)');
    expect(await words('#details')).toBe(
      'Region 104 Number of areas 2 income, mean of areas 50,944 Total people 2,119 How to read these Its 2 areas a8 a9',
    );
    await find('a11');
    expect(await words('#details')).toContain('Left out: it is a lake');
  });

  test('the sweep page draws its curve and fits a phone', async () => {
    const rows = [10, 20, 40].map((value) => ({
      value,
      p: 400 / value,
      bound: 50,
      ssdRatio: value / 100,
      cutShare: 0.3,
    }));
    const sweep = renderSweep({
      title: 'T',
      parameter: 'min <b>',
      rows,
      command: 'maxp sweep',
      version: '1',
    });
    await visit(sweep, 'sweep.html', { viewport: { width: 360, height: 740 } });
    expect(await page.locator('#trade-off .label').allTextContents()).toEqual(['10', '20', '40']);
    expect(await words('h1')).toBe('3 settings of min <b>');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
