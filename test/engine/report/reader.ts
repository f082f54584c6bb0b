// A reader of the report: opens it in Chromium from a file, and fails a test on any request or console message.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { renderReport } from '../../../engine/report/index.js';
import type { ReportInput } from '../../../engine/report/types.js';
import { runOn } from '../pipeline/in-memory.js';
import { chromiumPath, launchChromium } from './chromium.js';

export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, deviceScaleFactor: 3 };

let browser: Browser;
let folder: string;
export let page: Page;
export const complaints: string[] = [];

export function inChromium(tests: () => void) {
  const isSkipped = !chromiumPath && !process.env.CI;
  if (isSkipped) process.stderr.write("Skipping the report's browser tests: there is no chromium on PATH.\n");
  describe.skipIf(isSkipped)('in Chromium', () => {
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'maxp-report-'));
      browser = await launchChromium();
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(folder, { recursive: true });
    });
    afterEach(async () => {
      await page?.close();
      expect(complaints.splice(0)).toEqual([]);
    });
    tests();
  });
}

/** A slow map is repainted a moment after it moves, and a busy machine can make that a long moment. */
export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 });

export async function visit(content: string | Uint8Array, name: string, options = {}) {
  const url = pathToFileURL(join(folder, name));
  writeFileSync(url, content);
  await page?.close();
  page = await browser.newPage({ viewport: { width: 1100, height: 760 }, ...options });
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) => request.url().split('#')[0] === url.href || complaints.push(`requested ${request.url()}`),
  );
  await page.goto(url.href);
}

export const frames = () =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

export async function loaded() {
  await page.waitForSelector('#status', { state: 'hidden' });
  await frames();
}

export async function open(input: ReportInput, options = {}) {
  await visit((await renderReport(input)).html, 'report.html', options);
  await loaded();
}

/** The middle of a square of TOWN, on the whole map. */
export async function placeOf(area: number, canvas = 'canvas') {
  const { width, height } = (await page.locator(canvas).boundingBox())!;
  const side = Math.min((width - 32) / 4, (height - 32) / 3);
  return { x: width / 2 + ((area % 4) - 1.5) * side, y: height / 2 + (Math.floor(area / 4) - 1) * side };
}

export async function colorAt(place: { x: number; y: number }, selector = 'canvas') {
  await frames();
  return page.$eval(
    selector,
    (canvas: HTMLCanvasElement, { x, y }) => {
      const ratio = canvas.width / canvas.clientWidth;
      const pixel = canvas.getContext('2d')!.getImageData(x * ratio, y * ratio, 1, 1).data;
      return `#${[...pixel.subarray(0, 3)].map((part) => part.toString(16).padStart(2, '0')).join('')}`;
    },
    place,
  );
}

export const colorOf = async (area: number) => colorAt(await placeOf(area));
export const words = async (selector: string) => (await page.innerText(selector)).replace(/\s+/g, ' ').trim();
export const column = (at: number) => page.locator(`#table tbody tr > :nth-child(${at})`).allTextContents();

export async function find(query: string) {
  await page.fill('#query', query);
  await page.keyboard.press('Enter');
}

/** Selects what is in the middle of the map, once it has been painted there. */
export async function centre() {
  await page.locator('canvas').press('Enter');
  return words('#details');
}

/** Runs a job on files in memory, and opens its report. */
export async function openRun(files: Record<string, string>, job: object, options = {}) {
  const run = await runOn(files, job);
  expect(run.summary, run.said.join('\n')).toBeDefined();
  await visit(run.text('report.html'), 'report.html', options);
  await loaded();
  return run;
}

/** Whether all of the first match lies on the screen, with nothing over its middle. */
export const isInSight = (selector: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const isOnScreen = left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
      return (
        isOnScreen && element.contains(document.elementFromPoint((left + right) / 2, (top + bottom) / 2))
      );
    });

export async function save(format: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(`#save-${format}`)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
