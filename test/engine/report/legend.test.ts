// The classes of a figure, and their colours.
import { expect, test } from 'vitest';
import {
  BORDER_COLOR,
  CHANGE_COLORS,
  FAULT_COLOR,
  RAMP,
  REGION_COLORS,
} from '../../../engine/report/themes/palette.js';
import { grid } from '../../support/grids.js';
import { drawn, TOWN } from './inputs.js';
import { colorAt, inChromium, open, openRun, page, PHONE, placeOf } from './reader.js';

/** As WCAG defines it. */
function contrast(...colors: string[]) {
  const [a, b] = colors.map((color) => {
    const [red, green, blue] = [1, 3, 5]
      .map((at) => parseInt(color.slice(at, at + 2), 16) / 255)
      .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(a / b, b / a);
}

test('no fill is so dark that a border vanishes on it', () => {
  for (const fill of [...RAMP, ...REGION_COLORS, ...Object.values(CHANGE_COLORS), FAULT_COLOR])
    expect(contrast(fill, BORDER_COLOR), fill).toBeGreaterThan(4);
});

const ticks = () => page.locator('.break').allTextContents();

inChromium(() => {
  test('the border between two regions of the darkest class shows', async () => {
    const input = drawn(TOWN);
    input.figures[0].byRegion = Float64Array.of(9, 9, 1, 2);
    await open(input);
    await page.selectOption('#layer', { label: 'Number of areas' });
    const [west, east] = [await placeOf(1), await placeOf(2)];
    expect([await colorAt(west), await colorAt(east)]).toEqual([RAMP[5], RAMP[5]]);
    const contrasts = [];
    for (const shift of [-1, -0.5, 0, 0.5, 1])
      contrasts.push(contrast(RAMP[5], await colorAt({ ...west, x: (west.x + east.x) / 2 + shift })));
    expect(Math.max(...contrasts)).toBeGreaterThan(2.5);
  });

  test('every figure has one scale for areas and regions, on which the gain in reliability shows', async () => {
    const map = grid(4, 3, (area) => ({ pop: 100, poor: 40 + area, poor_moe: 20 + area }));
    await openRun({ 'm.geojson': map }, { min: { pop: 400 }, stat: ['poor:poor_moe'], attrs: ['poor'] });
    const labels = await page.locator('#layer option').allTextContents();
    const classesAt = async (label: string, level: string) => {
      await page.selectOption('#layer', { label });
      await page.click(`#show-${level}`);
      const classes = [];
      for (const area of [0, 6, 11]) classes.push(RAMP.indexOf(await colorAt(await placeOf(area))));
      return { ticks: await ticks(), classes };
    };
    for (const label of labels.filter((label) => /pop|poor/.test(label))) {
      const [regions, areas] = [await classesAt(label, 'regions'), await classesAt(label, 'areas')];
      expect(regions.ticks, label).toEqual(areas.ticks);
    }
    const cv = labels.find((label) => label.endsWith('CV'))!;
    const [regions, areas] = [await classesAt(cv, 'regions'), await classesAt(cv, 'areas')];
    expect(Math.max(...regions.classes)).toBeLessThan(Math.min(...areas.classes));
  });

  test.each([1, 1000])(
    'the legend gives both ends, and on a phone no two numbers touch (× %i)',
    async (factor) => {
      const input = drawn(TOWN);
      input.figures[2].byRegion = input.figures[2].byRegion.map((value) => factor * value);
      input.figures[2].byArea = input.figures[2].byArea!.map((value) => factor * value);
      await open(input, PHONE);
      await page.selectOption('#layer', { label: 'Total people' });
      const all = await ticks();
      expect([all[0], all.at(-1)]).toEqual([1000, 3147].map((end) => (factor * end).toLocaleString('en-US')));
      const boxes = await page.$$eval('.break', (spans) =>
        spans.map((span) => span.getBoundingClientRect().toJSON()),
      );
      for (const [at, box] of boxes.entries()) {
        expect(box.left >= 0 && box.right <= 360).toBe(true);
        expect(
          boxes.slice(at + 1).filter(({ top, left }) => top === box.top && left < box.right + 2),
        ).toEqual([]);
      }
    },
  );
});
