// Playwright drives only its own build of Firefox, so this test speaks WebDriver BiDi to a stock one.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../cli/command.js';
import { findProgram } from '../../engine/report/chromium.js';
import { builtPage } from './studio.js';

const firefoxPath = findProgram(['firefox-esr', 'firefox']);
const FILES = ['tracts.geojson', 'cases.csv', 'people.csv'].map((name) => resolve('examples/registry', name));

/** Keeps it from calling home. */
const QUIET = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'toolkit.telemetry.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'app.normandy.enabled': false,
  'dom.push.connection.enabled': false,
  'browser.region.update.enabled': false,
  'extensions.update.enabled': false,
};

test.skipIf(!firefoxPath && !process.env.CI)(
  'from a disk, Firefox makes, edits and saves the rates that the command makes',
  async () => {
    const here = workspace({ 'downloads/.keep': '' });
    const browser = await launch({
      browser: 'firefox',
      executablePath: firefoxPath,
      timeout: 90_000,
      extraPrefsFirefox: {
        ...QUIET,
        'browser.download.folderList': 2,
        'browser.download.dir': here.path('downloads'),
      },
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.setViewport({ width: 1280, height: 800 });
    const address = pathToFileURL(builtPage()).href;
    const problems = [];
    page.on(
      'request',
      (request) =>
        request.url() === address || /^(blob|data):/.test(request.url()) || problems.push(request.url()),
    );
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(String(error)));
    const sees = (text: string) =>
      page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);
    // The page may move a control while it is checking the rules, so a click at a position could miss.
    const press = (text: string) =>
      page.waitForFunction(
        (wanted) => {
          const controls = [...document.querySelectorAll<HTMLElement>('button:enabled, label')];
          const control = controls.find(({ textContent }) => textContent.includes(wanted));
          control?.click();
          return Boolean(control);
        },
        {},
        text,
      );

    await page.goto(address);
    await (await page.$('input[multiple]')).uploadFile(...FILES);
    await sees('Summed');
    await press('Next');
    await press('Stable disease rates');
    for (const [label, value] of [
      ['Cases', 'cases'],
      ['Population', 'population'],
      ['Age, to adjust rates', 'age'],
    ])
      await page.select(`select[aria-label="${label}"]`, value);
    await press('pct_poverty');
    await sees('regions are possible');
    await press('Run');
    await page.select('select[aria-label="Effort"]', 'quick');
    await press('Make regions');
    await press('Next: edit');
    await sees('meet every rule');
    await press('Next: download');
    await press('For the public');
    await sees('never packed');
    await press('regions.csv');
    await press('Edit');
    await page.type('input[type=search]', '01001\n');
    await press('Lock');
    await press('Solve the rest');
    await sees('Run 2 keeps your decisions, and gives 0 areas another region');
    await press('Next: download');
    await press('assignments.csv');
    await press('Save project');

    const [map, cases, people] = FILES;
    const rules =
      '--strata age --min cases=16 --attrs pct_poverty --compactness 1 --stat adjusted(cases,population) --public --effort quick --threads 1';
    await here.maxp([
      'run',
      map,
      '--records',
      `cases=${cases}`,
      '--records',
      people,
      ...rules.split(' '),
      '--out',
      'typed',
    ]);
    for (const name of ['regions.csv', 'assignments.csv']) {
      const saved = join('downloads', name);
      await expect
        .poll(() => existsSync(here.path(saved)) && here.read(saved), { timeout: 30_000 })
        .toBe(here.read(`typed/${name}`));
    }
    await expect.poll(() => here.list('downloads'), { timeout: 30_000 }).toContain('tracts.maxp');
    expect(problems).toEqual([]);
  },
);
