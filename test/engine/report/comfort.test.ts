// The page on a phone, on paper, by keyboard, in the dark and after a reload.
import { expect, test } from 'vitest';
import { blocks, drawn, TOWN } from './inputs.js';
import {
  centre,
  colorOf,
  eventually,
  find,
  inChromium,
  isInSight,
  loaded,
  open,
  page,
  PHONE,
  placeOf,
  words,
} from './reader.js';

/** Fifteen regions with twenty more figures. */
function wide() {
  const input = blocks(10, 6);
  for (let at = 1; at <= 20; at++)
    input.figures.push({ ...input.figures[2], name: `f${at}`, label: `Figure ${at}` });
  return input;
}

inChromium(() => {
  test('a wide table says that it has more columns, and keeps its regions in sight', async () => {
    await open(wide());
    const last = '#table thead th:last-child';
    await page.locator('#more-columns').evaluate((cue) => cue.scrollIntoView());
    expect(await isInSight(last)).toBe(false);
    await eventually(async () => {
      if ((await words('#more-columns')) === 'More columns →') await page.click('#more-columns');
      return page.locator('#scroller').evaluate((box) => box.scrollWidth - box.scrollLeft - box.clientWidth);
    }).toBeLessThanOrEqual(1);
    await eventually(() => words('#more-columns')).toBe('← First columns');
    expect([await isInSight(last), await isInSight('#table tbody th')]).toEqual([true, true]);
  });

  test('paper gets every row and every column, in light colours', async () => {
    await open(wide(), { colorScheme: 'dark', viewport: { width: 720, height: 900 } });
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await ground()).toBe('rgb(27, 33, 41)');
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await ground()).toBe('rgb(255, 255, 255)');
    expect(await page.isVisible('#table')).toBe(false);
    const tables = await page.$$eval('#printed table', (all: HTMLTableElement[]) =>
      all.map((table) => ({
        rows: table.tBodies[0].rows.length,
        fits: table.getBoundingClientRect().right <= innerWidth,
      })),
    );
    expect(tables).toEqual(Array(4).fill({ rows: 15, fits: true }));
    expect(await page.locator('#printed tbody td:visible').count()).toBe(15 * 24);
  });

  test('on a phone, a tapped area and its values are both on the screen', async () => {
    await open(drawn(TOWN), PHONE);
    await page.tap('canvas', { position: await placeOf(0) });
    await eventually(() => words('#details h3')).toBe('Region 101');
    for (const part of ['#details h3', '#details tbody tr:nth-child(3)', 'canvas'])
      expect(await isInSight(part), part).toBe(true);
    expect(await page.isVisible('#tip')).toBe(false);
    await page.tap('#clear');
    expect(await words('#details h3')).toBe('A typical region');
  });

  test('a search takes the tooltip away, and Enter on a row takes the focus along', async () => {
    await open(drawn(TOWN));
    await page.hover('canvas', { position: await placeOf(0) });
    expect(await page.isVisible('#tip')).toBe(true);
    await find('a9');
    expect(await page.isVisible('#tip')).toBe(false);

    await page.locator('#table button:text-is("102")').press('Enter');
    expect([await words(':focus'), await isInSight(':focus')]).toEqual(['Region 102', true]);
    await page.locator('#back').press('Enter');
    expect([await words('#table :focus'), await isInSight(':focus')]).toEqual(['102', true]);
  });

  test('a reload keeps the selection, the colouring and the view, also after a link to a section', async () => {
    const input = drawn(TOWN);
    input.ids[8] = 'a&b=#8 %';
    await open(input);
    await page.click('#show-areas');
    await find('a&b');
    await eventually(() => page.url()).toContain('view=');
    const before = [await words('#details'), await words('#legend'), await colorOf(5)];
    await page.click('a[href="#left-out"]');
    await eventually(() => page.url()).toContain('view=');
    await page.reload();
    await loaded();
    expect([await words('#details'), await words('#legend'), await colorOf(5)]).toEqual(before);

    await page.goto(page.url().replace(/#.*/, '#region=102&color=nonsense&view=1_x'));
    await eventually(() => words('#details h3')).toBe('Region 102');
    expect([await page.inputValue('#layer'), await page.locator('.zoomed').count()]).toEqual(['regions', 0]);
  });

  test('a drag with Shift zooms to the areas that it crossed', async () => {
    await open(drawn(TOWN));
    await page.keyboard.down('Shift');
    await page.dragAndDrop('canvas', 'canvas', {
      sourcePosition: await placeOf(0),
      targetPosition: await placeOf(2),
    });
    await page.keyboard.up('Shift');
    expect(await words('#details h3')).toBe('A typical region');
    await eventually(centre).toMatch(/^Region 101 Area a1 /);
  });
});
