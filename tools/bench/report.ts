// Usage: npm run bench:report -- out/report.html
// Prints the file's size, the time to its first picture, to recolour the whole map, and to redraw when zoomed to a city.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { arcBoxes, boxSizes, groupBoxes } from '../../engine/report/map/arcs.js';
import { quantile, sortedFinite } from '../../engine/report/quantiles.js';
import { launchChromium } from '../../test/engine/report/chromium.js';
import { dataOf } from '../../test/engine/report/inputs.js';

const VIEWPORT = { width: 1440, height: 900 };
const LOADS = 5;
const REDRAWS = 10;
const CITY_AREAS = 2000;

/** A canvas puts its work off, so each picture is timed until a pixel of it has been read back. */
const WATCH_DRAWS = `
  window.draws = [];
  new PerformanceObserver((list) => {
    document.querySelector('.map-view canvas').getContext('2d').getImageData(0, 0, 1, 1);
    const end = performance.now();
    for (const { startTime, detail } of list.getEntries()) draws.push({ end, ms: end - startTime, areas: detail.areas });
  }).observe({ type: 'measure' });`;

interface Draw {
  end: number;
  ms: number;
  areas: number;
}

async function nextDraw(page: Page, cause: () => Promise<unknown>): Promise<Draw> {
  await page.evaluate('window.draws = []');
  await cause();
  for (let waits = 0; waits < 240; waits++) {
    await page.waitForTimeout(250);
    const draw = await page.evaluate<Draw | undefined>('draws[0]');
    if (draw) return draw;
  }
  throw new Error('The map was not drawn within a minute.');
}

/** The id of an area among the smallest, which on a national map is in a dense city. */
function downtown(html: string): string {
  const { ids, map } = dataOf(html);
  if (!map) throw new Error('This report has no map.');
  const { drawing } = map;
  const sizes = boxSizes(groupBoxes(arcBoxes(drawing), ids.length, drawing.left, drawing.right));
  const small = quantile(sortedFinite(sizes.filter((size) => size > 0)), 0.002);
  return ids[sizes.findIndex((size) => size > 0 && size <= small)];
}

function summarize(times: number[]): string {
  const sorted = sortedFinite(times);
  const [least, median, most] = [0, 0.5, 1].map((share) => Math.round(quantile(sorted, share)));
  return `median ${median} ms (${least} to ${most}, ${times.length} times)`;
}

const file = process.argv[2];
if (!file) throw new Error('Usage: npm run bench:report -- out/report.html');
const bytes = readFileSync(file);
const id = downtown(bytes.toString());
const browser = await launchChromium();
try {
  const firstDraws: number[] = [];
  const open = async () => {
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.addInitScript(WATCH_DRAWS);
    firstDraws.push((await nextDraw(page, () => page.goto(pathToFileURL(file).href))).end);
    return page;
  };
  for (let load = 1; load < LOADS; load++) await (await open()).close();
  const page = await open();

  const recolours: number[] = [];
  for (let at = 1; at <= REDRAWS; at++)
    recolours.push((await nextDraw(page, () => page.selectOption('#layer', { index: at % 2 }))).ms);

  await page.fill('#query', `area ${id}`);
  let { areas } = await nextDraw(page, () => page.keyboard.press('Enter'));
  const press = (key: string) => nextDraw(page, () => page.locator('canvas').press(key));
  while (areas < CITY_AREAS && (await page.locator('canvas.zoomed').count()) > 0)
    ({ areas } = await press('-'));
  const redraws: number[] = [];
  for (let at = 0; at < REDRAWS; at++) redraws.push((await press(at % 2 ? 'ArrowLeft' : 'ArrowRight')).ms);

  console.log(`Size        ${(bytes.length / 1e6).toFixed(2)} MB
First draw  ${summarize(firstDraws)}, from the start of loading
Recolour    ${summarize(recolours)}, with every area in view
Redraw      ${summarize(redraws)}, with ${areas} areas in view around ${id}
Chromium ${browser.version()}, headless without a GPU, ${VIEWPORT.width} × ${VIEWPORT.height}, ${cpus()[0]?.model}`);
} finally {
  await browser.close();
}
