import { expect, test } from 'vitest';
import { DOTTED, RAMP } from '../../../engine/report/themes/palette.js';
import { textOf } from './inputs.js';
import { eventually, find, inChromium, isInSight, loaded, page, PHONE, save, words } from './reader.js';
import {
  atlasOf,
  cellsIn,
  choose,
  chosen,
  COMPARISONS,
  FILES,
  openAtlas,
  rateOf,
  read,
  type Row,
  usualAtlas,
} from './registry.js';

const LUNG = { site: 'Lung', sex: 'Male', year: '2018..2019' };
const ALL = { site: 'All', sex: 'All', year: 'All' };
const countOf = (rows: Row[], word: string) =>
  rows.filter((row) => row.cases_adjusted_compared === word).length;

/** How many of the map's pixels have this colour, which is given as `#rrggbb`. */
const pixelsOf = (color: string) =>
  page.$eval(
    'canvas',
    (canvas: HTMLCanvasElement, rgb) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return data.filter(
        (red, at) => at % 4 === 0 && ((red << 16) | (data[at + 1] << 8) | data[at + 2]) === rgb,
      ).length;
    },
    parseInt(color.slice(1), 16),
  );

inChromium(() => {
  test('for every group, the table and the panel say what table.csv does', async () => {
    const { html, table, rowsOf } = await usualAtlas();
    await openAtlas(html);
    for (const { site, sex, year } of table.filter(({ region }) => region === 'All')) {
      await choose({ site, sex, year });
      const rows = rowsOf({ site, sex, year });
      const cells = await cellsIn('#table tbody tr');
      expect(cells).toHaveLength(rows.length);
      for (const [name, id, rate, compared, cases, people] of cells) {
        const row = rows.find(({ region }) => region === (id || 'All'))!;
        const isBlank = row.suppressed === '1';
        expect([name, read(rate), compared, read(cases), read(people)]).toEqual([
          id ? row.name : 'Whole map',
          rateOf(row),
          id && (isBlank ? 'suppressed' : COMPARISONS[row.cases_adjusted_compared]),
          isBlank ? 'suppressed' : [Number(row.cases)],
          [Math.round(Number(row.population))],
        ]);
      }
      expect(await words('#details')).toContain(`Cancer incidence ${cells[0][2]}`);
      expect(await words('#details')).toContain(
        `▲ higher ${countOf(rows, 'higher')} similar ${countOf(rows, 'similar')} ▽ lower ${countOf(rows, 'lower')}`,
      );
    }
  });

  test('the legend and the saved picture follow the choice, with a triangle for each higher or lower region', async () => {
    const { html, rowsOf, text } = await usualAtlas();
    await openAtlas(html);
    await page.click('#save');
    expect((await save('svg')).bytes.toString()).toBe(text('map.svg'));
    await page.keyboard.press('Escape');
    const seen = new Set<string>();
    for (const group of [
      ALL,
      { ...ALL, site: 'Lung' },
      { ...LUNG, site: 'All' },
      { ...ALL, site: 'Lung', year: '2020' },
    ]) {
      await choose(group);
      const [whole, ...rows] = rowsOf(group);
      const named = `Site: ${group.site} · Sex: ${group.sex} · Year: ${group.year.replace('..', '–')}`;
      const legend = await words('#legend');
      expect(legend).toContain(named);
      expect(read(/The whole map: .*?\)/.exec(legend)![0])).toEqual(rateOf(whole));
      expect(legend.includes('Suppressed: cases under 16, or hidden to protect')).toBe(
        rows.some((row) => row.suppressed === '1'),
      );
      const ticks = (await page.locator('.break').allTextContents()).map(Number);
      const colors = await page.$$eval('.ramp .swatch', (all) =>
        all.map(({ style }) => style.backgroundColor),
      );

      await page.click('#save');
      const svg = (await save('svg')).bytes.toString();
      await page.keyboard.press('Escape');
      expect(textOf(svg)).toContain(named);
      for (const row of rows) {
        const step = ticks.slice(1, -1).filter((tick) => Number(row.cases_adjusted) >= tick).length;
        const color = `#${Buffer.from(read(colors[step].replaceAll(',', ' ')) as number[]).toString('hex')}`;
        expect(svg).toContain(
          `id="region-${row.region}" fill="${row.suppressed === '1' ? `url(#${DOTTED})` : color}"`,
        );
        seen.add(row.cases_adjusted_compared);
      }
      const triangles = [
        ...(/<g id="signs">[^]*?<\/g>/.exec(svg)?.[0] ?? '').matchAll(/d="M\S+ ([\d.]+)L\S+ ([\d.]+)/g),
      ];
      const directions = triangles.map(([, tip, base]) => (Number(tip) < Number(base) ? 'higher' : 'lower'));
      expect(directions.sort()).toEqual(
        rows
          .map((row) => row.cases_adjusted_compared)
          .filter((word) => /^[hl]/.test(word))
          .sort(),
      );
    }
    expect([...seen].sort()).toEqual(['', 'higher', 'lower', 'similar']);
  });

  test('the map is repainted for the choice, and draws the triangles', async () => {
    const { html, rowsOf } = await usualAtlas();
    await openAtlas(html);
    expect(countOf(rowsOf(ALL), 'lower')).toBeGreaterThan(0);
    expect(await pixelsOf(RAMP[5])).toBeGreaterThan(1000);
    // Only the triangle of a lower region is pure white.
    expect(await pixelsOf('#ffffff')).toBeGreaterThan(60 * countOf(rowsOf(ALL), 'lower'));
    await page.selectOption('#layer', { label: 'Region' });
    await eventually(() => pixelsOf('#ffffff')).toBe(0);
    const blank = { ...ALL, site: 'Breast', sex: 'Male' };
    expect(rowsOf(blank).filter(({ cases }) => cases !== '')).toHaveLength(1);
    await choose(blank);
    expect(await page.inputValue('#layer')).toBe('figure:cases_adjusted');
    await eventually(() => pixelsOf('#ececec')).toBeGreaterThan(10_000);
    expect(await pixelsOf(RAMP[5])).toBe(0);
  });

  test('a profile gives and charts a region’s rates and limits beside the whole map’s', async () => {
    const { html, rowsOf } = await usualAtlas();
    await openAtlas(html);
    const group = { ...ALL, sex: 'Male' };
    await choose(group);
    await find('region 1');
    expect(await words('#profile-heading')).toBe(`Profile of ${rowsOf({ region: '1' })[0].name}`);
    const wanted = Object.keys(group).flatMap((name) => {
      const others = Object.fromEntries(Object.entries(group).filter(([other]) => other !== name));
      const wholes = rowsOf({ ...others, region: 'All' });
      return rowsOf({ ...others, region: '1' }).map((row, at) => ({
        label: row[name],
        row,
        whole: wholes[at],
      }));
    });
    const rows = page.locator('#profile tbody tr:not(.column)');
    expect(
      (await cellsIn('#profile tbody tr:not(.column)')).map(([label, own, whole, , compared]) => [
        label,
        read(own),
        read(whole),
        compared,
      ]),
    ).toEqual(
      wanted.map(({ label, row, whole }) => [
        label.replace('..', '–'),
        rateOf(row),
        rateOf(whole),
        row.suppressed === '1' ? '' : COMPARISONS[row.cases_adjusted_compared],
      ]),
    );
    // Positions are read against the axis, as a reader would.
    const [first, second] = await page.$$eval('.share', (ticks) =>
      ticks.map((tick) => [
        parseFloat(tick.textContent!),
        tick.getBoundingClientRect().x + tick.getBoundingClientRect().width / 2,
      ]),
    );
    const percentAt = (x: number) =>
      first[0] + ((x - first[1]) * (second[0] - first[0])) / (second[1] - first[1]);
    expect(new Set(wanted.map(({ row }) => row.suppressed)).size).toBe(2);
    for (const [at, { row, whole }] of wanted.entries()) {
      const marks = rows.nth(at).locator('.point, .limits');
      expect(await marks.count()).toBe(row.suppressed === '1' || whole.suppressed === '1' ? 0 : 2);
      if ((await marks.count()) === 0) continue;
      const [line, point] = [(await marks.first().boundingBox())!, (await marks.last().boundingBox())!];
      expect([point.x + point.width / 2, line.x, line.x + line.width].map(percentAt)).toEqual(
        (rateOf(row) as number[]).map((rate) =>
          expect.closeTo((100 * rate) / Number(whole.cases_adjusted), 0),
        ),
      );
    }
    await page.locator('#profile button', { hasText: 'Lung' }).press('Enter');
    expect(await chosen()).toEqual(['Lung', 'Male', 'All']);
    expect(await words(':focus')).toBe('Lung');
  });

  test('the address keeps the choice, and a group that the table lacks is explained', async () => {
    await openAtlas((await usualAtlas()).html);
    expect(new URL(page.url()).hash).toBe('');
    await choose(LUNG);
    await page.selectOption('#layer', { label: 'Against the whole map' });
    await find('region 2');
    const seen = () => Promise.all([chosen(), ...['#legend', '#details', '#profile', '#table'].map(words)]);
    const before = await seen();
    await page.reload();
    await loaded();
    expect(await seen()).toEqual(before);

    await choose({ sex: 'Female', site: 'Prostate' });
    expect(await chosen()).toEqual(['Prostate', 'All', '2018..2019']);
    expect(await words('#no-group')).toBe(
      'This page has no figures for Site: Prostate · Sex: Female · Year: 2018–2019. It shows All for sex.',
    );
    await page.evaluate(() => (location.hash = 'by.site=Liver&by.sex=Male'));
    await eventually(chosen).toEqual(['All', 'Male', 'All']);
    expect(await words('#no-group')).toBe('This page has no site “Liver”. It shows All.');
  });

  test('the table stays sorted by its column when the group changes, and prints the chosen group', async () => {
    const { html, rowsOf } = await usualAtlas();
    await openAtlas(html);
    await page.click('#table thead button:has-text("Cancer incidence")');
    await choose(LUNG);
    const rows = rowsOf(LUNG).slice(1);
    const sorted = rows.toSorted((a, b) => Number(a.cases_adjusted || 1e9) - Number(b.cases_adjusted || 1e9));
    const shown = await cellsIn('#table tbody tr');
    expect(shown.slice(1).map(([, id]) => id)).toEqual(sorted.map(({ region }) => region));
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await cellsIn('#printed tbody tr')).toEqual(shown);
  });

  test('on a phone nothing sticks out, and the lists stay in reach over the profile', async () => {
    await openAtlas((await usualAtlas()).html, PHONE);
    await find('region 1');
    await page.tap('#to-profile');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    for (const part of ['[name=site]', '[name=year]', '#profile-heading', '#profile .point'])
      expect(await isInSight(part), part).toBe(true);
  });

  test('markup in a label or a column’s name stays text, and survives the address', async () => {
    const label = '<img src=x> & #1=50%';
    const cases = FILES['cases.csv'].replaceAll('Lung', label).replace('site', '<i>site');
    const { html } = await atlasOf(
      { by: ['<i>site'], stat: ['<b>Rate=rate(cases,population)'] },
      { 'cases.csv': cases },
    );
    await openAtlas(html);
    await page.selectOption('#groups select', label);
    await find('region 1');
    await page.reload();
    await loaded();
    for (const part of ['#legend', '#details', '#table-group'])
      expect(await words(part)).toContain(`<i>site: ${label}`);
    expect(await words('#profile .marked th')).toBe(label);
    expect([await words('h1'), await page.locator('main :is(b, i, img:not(#preview))').count()]).toEqual([
      '<b>Rate',
      0,
    ]);
    await page.click('#save');
    expect((await save('svg')).bytes.toString()).not.toMatch(/<(img|i|b)\b/);
  });

  test('with several figures the profile offers each estimate, and one that no group changes names no group', async () => {
    const stat = [
      'Poverty=mean(pct_poverty)',
      'Crude=rate(cases,population)',
      'Adjusted=adjusted(cases,population)',
    ];
    const { html, rowsOf } = await atlasOf({ stat, by: ['site'] });
    await openAtlas(html);
    await choose({ site: 'Lung' });
    await find('region 1');
    expect([await words('h1'), ...(await page.locator('#profile-figure option').allTextContents())]).toEqual([
      'Crude',
      'Crude',
      'Adjusted',
    ]);
    await page.selectOption('#profile-figure', 'Adjusted');
    expect(read(await words('#profile .marked .own'))).toEqual(
      rateOf(rowsOf({ site: 'Lung', region: '1' })[0]),
    );
    const layers = await page.locator('#layer option').allTextContents();
    expect(new Set(layers).size).toBe(layers.length);
    await page.selectOption('#layer', { label: 'Poverty' });
    expect(await words('#legend')).not.toContain('Lung');
  });
});
