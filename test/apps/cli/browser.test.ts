// The pipeline, bundled for a browser and run from a page on disk, against the command.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchChromium } from '../../engine/report/chromium.js';
import { workspace } from './command.js';

const fields = JSON.parse(readFileSync('examples/georgia.json', 'utf8'));
const textByName = { [fields.map]: readFileSync('examples/georgia.geojson', 'utf8') };

describe.skipIf(!chromiumPath && !process.env.CI)('in a Chromium worker', () => {
  let browser: Browser;
  let bundle: string;

  beforeAll(async () => {
    const options = {
      entryPoints: ['test/apps/studio/scheduler/worker.ts'],
      bundle: true,
      write: false,
    } as const;
    // sql.js names these in a branch that only Node takes.
    bundle = (await build({ ...options, external: ['node:fs', 'node:crypto'] })).outputFiles[0].text;
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function run(more = {}) {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(workspace({ 'page.html': '' }).path('page.html')).href);
    return page.evaluate(
      ({ bundle, order }) =>
        new Promise((resolve, reject) => {
          const worker = new Worker(URL.createObjectURL(new Blob([bundle])), { name: 'job' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => reject(new Error(message));
          worker.postMessage(order);
        }),
      { bundle, order: { fields, textByName, script: bundle, ...more } },
    );
  }

  test("the example gets the command's assignments, hashes and files", async () => {
    const here = workspace();
    await here.maxp(['run', '--job', resolve('examples/georgia.json'), '--out', 'out']);
    const files = await run();
    const [summary, expected] = [JSON.parse(files['summary.json']), here.json('out/summary.json')];
    expect(files['assignments.csv']).toBe(here.read('out/assignments.csv'));
    expect(summary.problemHash).toBe(expected.problemHash);
    expect(Object.values(summary.inputs)).toEqual(Object.values(expected.inputs));
    expect(Object.keys(files)).toEqual(expected.files);
  });

  test('an abort ends the run', async () => {
    expect(await run({ abort: true })).toBe('Stopped by the user');
  });

  test('a worker that cannot start ends the run', async () => {
    expect(await run({ script: 'throw new Error("broken")' })).toMatch(/A worker failed.*broken/);
  });
});
