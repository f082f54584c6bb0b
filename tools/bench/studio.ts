// Usage: npm run bench:studio [-- CASE...] [--repeats N]
// Times the studio in Chromium beside the command, from the drop of a map to its written results, and then its edits.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { quantile, sortedFinite } from '../../engine/report/quantiles.js';
import { launchChromium } from '../../test/engine/report/chromium.js';
import { ROOT } from './options.js';
import { DATA } from './shared.js';

const JOBS: Record<string, object> = {
  ca_svi: { id: 'FIPS', min: { E_TOTPOP: 20_000 }, attrs: ['E_POV', 'E_PCI', 'E_AGE65'] },
  us_tracts: {
    id: 'GEOID',
    min: { population: 20_000 },
    attrs: ['median_income', 'fraction_poverty'],
    effort: 'quick',
  },
};
const EDITS = 10;

const WATCH_TASKS = `
  window.longest = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration))))
    .observe({ type: 'longtask' });`;

/** From a click on "Move to" until the figures are in, and a pixel of the map that follows them has been read back. */
const TIME_EDIT = `(async () => {
  const frame = () => new Promise(requestAnimationFrame);
  const start = performance.now();
  document.querySelector('#area-card button').click();
  do await frame(); while (document.querySelector('.verdict').ariaBusy === 'true');
  await new Promise((resolve) => setTimeout(resolve));
  document.querySelector('canvas').getContext('2d').getImageData(0, 0, 1, 1);
  return performance.now() - start;
})()`;

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).first().click();

/** The whole map stays in view, which is the most that an edit can have to redraw. */
async function timeEdits(page: Page, ids: string[]): Promise<number[]> {
  const times: number[] = [];
  await press(page, 'Edit');
  for (let at = 0; times.length < EDITS; at += 97) {
    await page.getByRole('searchbox').fill(ids[at % ids.length]);
    await page.keyboard.press('Enter');
    if ((await page.locator('#area-card button').count()) === 0) continue;
    await press(page, 'Show the whole map');
    await page.waitForTimeout(1000);
    times.push(await page.evaluate<number>(TIME_EDIT));
  }
  return times;
}

async function timeStudio(browser: Browser, files: string[], expected: string) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true });
  page.setDefaultTimeout(900_000);
  await page.addInitScript(WATCH_TASKS);
  await page.goto(pathToFileURL(join(ROOT, 'dist/studio.html')).href);
  // A user needs a moment to find the file, in which the worker starts.
  await page.waitForTimeout(1000);
  // Finding by role would itself keep the page busy.
  const click = (text: string) => page.locator(`button:enabled:has-text("${text}")`).first().click();
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  await page.locator('input[multiple]').setInputFiles(files);
  await page.locator('canvas').waitFor();
  const map = seconds();
  await click('Next');
  await click('Make regions');
  await click('Next: edit');
  const regions = seconds();
  await click('Next: download');
  await page.locator('.outputs li').first().waitFor();
  const written = seconds();

  const [download] = await Promise.all([page.waitForEvent('download'), click('assignments.csv')]);
  if (readFileSync(await download.path(), 'utf8') !== expected)
    throw new Error("The studio's regions differ from the command's");
  const longest = await page.evaluate<number>('longest');
  const edits = await timeEdits(
    page,
    expected
      .split('\n')
      .slice(1, -1)
      .map((line) => line.split(',')[0]),
  );
  await page.close();
  return { map, regions, written, longest, edits };
}

const median = (values: number[]): number => quantile(sortedFinite(values), 0.5);

async function measure(browser: Browser, name: string, folder: string, repeats: number): Promise<string> {
  const [map, job, out] = [
    join(DATA, 'maps', name, `${name}.geojson.gz`),
    join(folder, 'job.json'),
    join(folder, name),
  ];
  writeFileSync(job, JSON.stringify({ map, ...JOBS[name] }));
  const commands: number[] = [];
  const runs: Awaited<ReturnType<typeof timeStudio>>[] = [];
  while (runs.length < repeats) {
    const start = performance.now();
    execFileSync(process.execPath, [join(ROOT, 'dist/maxp.js'), 'run', '--job', job, '--out', out], {
      stdio: 'pipe',
    });
    commands.push((performance.now() - start) / 1000);
    runs.push(await timeStudio(browser, [map, job], readFileSync(join(out, 'assignments.csv'), 'utf8')));
  }
  const after = (key: 'map' | 'regions' | 'written') => median(runs.map((run) => run[key]));
  const edits = runs.flatMap((run) => run.edits);
  return `${name}, with the same assignments from both
  Command        ${median(commands).toFixed(1)} s
  From the drop  ${after('map').toFixed(1)} s to the map, ${after('regions').toFixed(1)} s to the regions, ${after('written').toFixed(1)} s to every output: ${(after('written') / median(commands)).toFixed(2)} times the command's
  Longest pause  ${Math.round(Math.max(...runs.map((run) => run.longest)))} ms of the page's own thread
  An edit        median ${Math.round(median(edits))} ms, at most ${Math.round(Math.max(...edits))} ms (${edits.length} edits)`;
}

const { values, positionals } = parseArgs({
  options: { repeats: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(JOBS);
if (names.some((name) => !(name in JOBS)))
  throw new Error(`The cases are ${Object.keys(JOBS).join(' and ')}.`);
const folder = mkdtempSync(join(tmpdir(), 'maxp-bench-'));
const browser = await launchChromium();
try {
  for (const name of names) console.log(await measure(browser, name, folder, Number(values.repeats)));
  console.log(
    `Medians of ${values.repeats}. Chromium ${browser.version()}, headless without a GPU, ${cpus().length} × ${cpus()[0]?.model}`,
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
