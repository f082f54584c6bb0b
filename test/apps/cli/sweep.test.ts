import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium } from '../../engine/report/chromium.js';
import { wordsOf } from '../../support/words.js';
import { grid, strip, varied, workspace } from './command.js';

const JOB = 'map.geojson --id id --min pop=500 --attrs x --effort quick --starts 2';

test("each row's assignments are those of a run with its value", async () => {
  const here = workspace({ 'map.geojson': grid(10, 10, varied) });
  const { rows, reference } = JSON.parse(
    (await here.maxp(`sweep ${JOB} --vary seed=1:3:1 --out sweep --json`)).stdout,
  );
  await here.maxp(`run ${JOB} --seed 2 --no-report --out run`);
  expect(here.csv('sweep/sweep.csv')[1].assignments).toBe('assignments-2.csv');
  expect(here.read('sweep/assignments-2.csv')).toBe(here.read('run/assignments.csv'));
  expect(rows.find(({ value }) => value === reference).differing).toBe(0);
  const dissent = here
    .csv('sweep/disagreement.csv')
    .reduce((sum, row) => sum + Number(row.runs_differing), 0);
  expect(dissent).toBeGreaterThan(0);
  expect(dissent).toBe(rows.reduce((sum, { differing }) => sum + differing, 0));
});

test("a second sweep removes the first one's files, and no others", async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5), 'out/assignments-7.csv': 'mine' });
  await here.maxp('sweep map.geojson --vary min:pop=5,10,10,99 --out out');
  expect(here.csv('out/sweep.csv').map(({ assignments }) => assignments)).toEqual([
    'assignments-5.csv',
    'assignments-10.csv',
    '',
  ]);
  const reuse = 'sweep map.geojson --vary min:pop=20 --previous out/assignments-5.csv --out out';
  expect((await here.maxp(reuse)).code).toBe(2);
  await here.maxp('sweep map.geojson --vary min:pop=20 --no-report --out out');
  expect(here.list('out')).toEqual([
    'assignments-20.csv',
    'assignments-7.csv',
    'disagreement.csv',
    'regions.csv',
    'sweep.csv',
  ]);
});

test('a run for each core gives the same files as one core does', async () => {
  const here = workspace({ 'map.geojson': grid(12, 12, varied) });
  const job = 'map.geojson --id id --min pop=500 --attrs x --effort quick --stat mean(x,pop) --no-report';
  for (const vary of [
    'seed=30:1:-1',
    'min:pop=600,20000,400,450,500,550,650,700,750,800,850,900,950,1000,350',
  ]) {
    for (const threads of [1, 2])
      expect(
        await here.maxp(`sweep ${job} --vary ${vary} --threads ${threads} --out t${threads}`),
      ).toMatchObject({ code: 0 });
    expect(here.contents('t2')).toEqual(here.contents('t1'));
  }
});

test("a sweep does not replace a result's regions.csv, and a refused one leaves nothing", async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  await here.maxp('run map.geojson --min pop=10 --out out');
  const before = here.contents('out');
  expect((await here.maxp('sweep map.geojson --vary min:pop=5,10 --out out')).code).toBe(2);
  expect(here.contents('out')).toEqual(before);
  expect(
    (await here.maxp('sweep map.geojson --vary min:pop=5,10 --stat x --public --out new')).stderr,
  ).toContain('--reveal');
  expect(here.list()).toEqual(['map.geojson', 'out']);
});

test('"Take one further" publishes the regions of this sweep, wherever it lies', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  await here.maxp('sweep map.geojson --vary min:pop=10 --derive pop=pop*2 --out sweep');
  await here.maxp(['sweep', 'map.geojson', '--vary', 'min:pop=10', '--out', 'my runs/second/']);
  const [, line] = /<code>maxp (publish .*?)<\/code>/.exec(here.read('my runs/second/sweep.html'))!;
  expect(await here.maxp(wordsOf(line.replace(/&#39;|&apos;/g, "'")))).toMatchObject({ code: 0 });
  expect(here.read('chosen/assignments.csv')).toBe(here.read('my runs/second/assignments-10.csv'));
});

test('a public page names no folder', async () => {
  const here = workspace({ 'private/map.geojson': strip(5, 5, 5, 5) });
  await here.maxp('sweep private/map.geojson --vary min:pop=10,20 --public --out out');
  expect(here.read('out/sweep.html')).not.toContain('private/');
});

test.skipIf(!chromiumPath && !process.env.CI)(
  'the page has a map for each run, marks that switch off, and a hover',
  async () => {
    const here = workspace({ 'map.geojson': grid(6, 1, (area) => ({ id: `<b>${area}`, pop: 5, x: area })) });
    await here.maxp('sweep map.geojson --id id --attrs x --vary min:pop=10,15,30 --out out');
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(pathToFileURL(here.path('out/sweep.html')).href);
    expect(await page.locator('#maps h3').allTextContents()).toEqual([
      'min pop 10',
      'min pop 15',
      'min pop 30',
    ]);
    expect(await page.locator('#disagreement .area title').allTextContents()).toContain(
      'Area <b>0: 0 of 2 other runs disagree',
    );

    const stripes = page.locator('#maps .differs:visible');
    expect(await stripes.count()).toBe(2);
    await page.uncheck('#mark');
    expect(await stripes.count()).toBe(0);

    const tips = page.locator('.point-tip:visible');
    expect(await tips.count()).toBe(0);
    await page.locator('#trade-off .point circle').first().hover();
    expect((await tips.allTextContents()).join()).toMatch(/min pop 10\s*3 regions/);
  },
);
