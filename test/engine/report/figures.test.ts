// What a reader is told of each number, in the reports of whole runs.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CHANGE_COLORS, FAULT_COLOR } from '../../../engine/report/themes/palette.js';
import { grid } from '../../support/grids.js';
import { drawn, TOWN } from './inputs.js';
import { colorOf, column, find, inChromium, isInSight, open, openRun, page, PHONE, words } from './reader.js';

const row = (columns: Record<string, unknown[]>) => ({
  'm.geojson': grid(Object.values(columns)[0].length, 1, (area) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[area]])),
  ),
});

inChromium(() => {
  test('figures are labelled in words, with margins beside them, also for an area that is left out', async () => {
    const survey = row({
      pop: [600, 400, 1000, 50],
      pop_moe: [0, 0, 0, 0],
      poor: [300, 160, 100, 20],
      poor_moe: [30, 40, 20, 5],
    });
    await openRun(survey, {
      min: { pop: 1000 },
      attrs: ['poor'],
      stat: ['Poverty rate=proportion(poor:poor_moe,pop:pop_moe)'],
      exclude: ['id=a3'],
    });
    await find('a0');
    // The margin of 460 poor is 50, and its standard error 50 / 1.645.
    expect(await words('#details table')).toContain(
      'Number of areas 2 Total pop 1,000 600 Poverty rate 46.0% ± 5.0 points 50.0% ± 5.0 points poor as a share of pop ' +
        'Poverty rate, CV 0.0661 0.0608 poor, mean of areas 230 300',
    );
    expect(await words('#table thead')).toContain(
      'Total pop Poverty rate Poverty rate, CV poor, mean of areas',
    );
    expect(await words('#rules h3')).toBe('Total pop at least 1,000');
    await page.click('#meanings summary');
    for (const place of ['#notes', '#meanings'])
      expect(await words(place)).toMatch(
        /not the region’s total or rate.*90% margin.*standard error over the estimate/,
      );

    await find('a3');
    expect(await words('#details')).toMatch(
      /^Area a3 Left out: excluded by id=a3 Total pop 50 Poverty rate 40.0% ± 10.0 points .* poor 20 /,
    );
  });

  test('a rate has its limits beside it, and a suppressed one is not called missing or waived', async () => {
    const counts = row({ cases: [100, 3, 4, 40], pop: [1000, 1000, 1000, 1000] });
    await openRun(counts, {
      min: { cases: 1 },
      stat: ['rate(cases,pop,1000)'],
      suppress: { cases: 5 },
    });
    // The exact Poisson limits of 100 cases are 81.36 and 121.63.
    expect((await column(5)).slice(0, 3)).toEqual(['100.0 (81.4 to 121.6)', 'suppressed', 'suppressed']);
    expect(await words('#notes')).toMatch(/95% confidence limits.*under 5/);
    expect(await words('#rules')).toContain(
      'Every region meets it. The lowest that is not suppressed is 40.',
    );
    expect(await words('.lead')).toMatch(/2 regions are single areas.*--min-areas/);
    await page.selectOption('#layer', { label: 'cases per 1,000 pop' });
    expect(await words('#legend')).toContain('Suppressed: cases under 5');
    expect(await words('#legend')).not.toContain('No value');
  });

  test('names are shown and searched, and an entry that could mean several things gets the choices', async () => {
    const places = row({
      id: ['13121', '13122', '131', '2'],
      name: ['Fulton', 'Doña Ana', 'Washington', 'Washington'],
      pop: [1, 1, 1, 1],
    });
    await openRun(places, { min: { pop: 2 }, areaName: 'name' });
    const choices = () => page.locator('#matches button').allTextContents();
    expect(await column(1)).toContain('Doña Ana and Fulton');
    await find('Area 13121');
    expect(await words('#details')).toMatch(
      /^Doña Ana and Fulton Region \d Fulton \(13121\) .* Its 2 areas Fulton Doña Ana$/,
    );
    await find(' DONA  ana ');
    expect(await words('#details')).toContain('Doña Ana (13122)');

    await find('1312');
    expect(await choices()).toEqual(['Fulton (13121)', 'Doña Ana (13122)']);
    await find('area washington');
    expect(await choices()).toEqual(['Washington (131)', 'Washington (2)']);
    expect(await words('#details')).toContain('Doña Ana (13122)');
    await page.click('#matches >> text=Washington (2)');
    expect(await words('#details')).toContain('Washington (2)');

    await find('131');
    expect(await words('#details')).toContain('Washington (131)');
    expect(await choices()).toEqual(['Fulton (13121)', 'Doña Ana (13122)']);
    await find('2');
    expect((await choices()).slice(0, 2)).toEqual([expect.stringContaining('(region 2)'), 'Washington (2)']);
  });

  test('a county is found with or without its kind, regions come before areas, and namesakes show their ids', async () => {
    const name = ['Fulton', 'Cobb County', 'Clay', 'Clay', 'Claybank', 'Oak', 'Oak'];
    await openRun(row({ name, pop: [2, 2, 1, 1, 2, 0, 0] }), {
      min: { pop: 2 },
      areaName: 'name',
      exclude: ['name=Oak'],
    });
    for (const [query, found] of [
      ['Fulton County', 'Fulton (a0)'],
      ['cobb', 'Its area Cobb County'],
      ['fulton county, Georgia', 'Fulton (a0)'],
    ]) {
      await find(query);
      expect(await words('#details'), query).toContain(found);
    }
    await find('Clay');
    expect(await page.locator('#matches button').allTextContents()).toEqual([
      expect.stringMatching(/^Clay \(region/),
      expect.stringMatching(/^Claybank \(region/),
      'Clay (a2)',
      'Clay (a3)',
      'Claybank (a4)',
    ]);
    await page.click('#matches button');
    expect(await words('#details .chips')).toBe('Clay (a2) Clay (a3)');
    expect(await words('#left-out .chips')).toBe('Oak (a5) Oak (a6)');
  });

  test('a region is found by a county that its name leaves out', async () => {
    const county = ['Ash', 'Elm', 'Fir', 'Oak', 'Yew', 'Box'];
    await openRun(row({ county, pop: [5, 4, 3, 2, 1, 15] }), { min: { pop: 15 }, nest: 'county' });
    await find('Yew Parish');
    expect(await words('#details h3')).toMatch(/^Ash, Elm and 3 more$/);
  });

  test('the first example finds Fulton County', async () => {
    const { map, ...job } = JSON.parse(readFileSync('examples/georgia.json', 'utf8'));
    await openRun({ 'm.geojson': readFileSync(`examples/${map}`, 'utf8') }, job);
    await find('Fulton County');
    expect(await words('#details')).toContain('Fulton (13121)');
  });

  test('halves round up, and nothing is rounded twice', async () => {
    const share = [70.4, 70.5, 19.4, 19.5, 10.1, 10.2, 20.4499996, 20.4499996];
    await openRun(row({ share, pop: share.map(() => 1) }), { min: { pop: 2 }, attrs: ['share'] });
    expect((await column(4)).sort()).toEqual(['10.2', '19.5', '20.4', '70.5']);
  });

  test('an update names and marks what is new, retired and moved', async () => {
    const previous = '101 77 102 102 101 103 103 102 _ 78 103 _'.replaceAll('_', '').split(' ');
    const changes = {
      ...{ previousP: 5, stayed: 8, moved: 2, added: 1, vanished: 0, newRegions: 1, retiredRegions: 2 },
      changeByArea: Uint8Array.of(0, 1, 0, 0, 0, 0, 0, 0, 2, 1, 0, 0),
      previousRegionByArea: previous,
      reasonByArea: previous.map((id) => (id === '77' ? 'it fell short' : '')),
      retiredIds: [77, 78],
    };
    await open(drawn(TOWN, { changes }));
    expect(await words('#changes')).toContain('80% of the areas in both results stayed');
    expect(await words('#changes')).toContain('New regions Region 104 Retired regions Region 77 Region 78');
    expect(await words('#moves tbody')).toBe(
      'Area a1 Region 77 (retired) Region 101 it fell short Area a9 Region 78 (retired) Region 104',
    );
    expect(await column(1)).toEqual(['101', '102', '103', '104 new']);
    await page.click('[data-layer=changes]');
    expect(await Promise.all([0, 1, 8, 9].map(colorOf))).toEqual(Object.values(CHANGE_COLORS));

    await page.click('#moves th button');
    expect(await words('#details')).toContain('Area a1 moved here from region 77: it fell short');
    await find('78');
    expect(await words('#details')).toMatch(/^Region 78 retired .* now in: Region 104: 1 area Its area a9$/);
  });

  test('a move gives each region by id and name, and on a phone its reason is in sight', async () => {
    const previous = '101 77 102 102 101 103 103 102 104 103 103 _'.replace('_', '').split(' ');
    const changes = {
      ...{ previousP: 5, stayed: 9, moved: 2, added: 0, vanished: 0, newRegions: 0, retiredRegions: 1 },
      changeByArea: Uint8Array.of(0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0),
      previousRegionByArea: previous,
      reasonByArea: previous.map(() => 'the regions around it shifted, as region 103 fell short'),
      retiredIds: [77],
    };
    const regionNames = ['Chattahoochee and Muscogee', 'North', 'Middle', 'Oglethorpe and Taliaferro'];
    await open(drawn(TOWN, { changes, regionNames }), PHONE);
    expect(await words('#moves tbody')).toMatch(
      /^Area a1 Region 77 \(retired\) Region 101 Chatt.* Area a9 Region 103 Middle Region 104 Oglethorpe/,
    );
    await page.locator('#moves').evaluate((moves) => moves.scrollIntoView({ block: 'center' }));
    expect(await isInSight('#moves td:last-child')).toBe(true);
  });

  test('regions that break a rule or lie in far parts are marked, and the page does not vouch for them', async () => {
    const input = drawn(TOWN, {
      faults: [{ region: 3, rule: 'people', text: 'has too few people' }],
      farParts: [0],
    });
    input.rules[0].limit = 3000;
    await open(input);
    expect(await column(1)).toEqual(['101 in far parts', '102', '103', '104 breaks a rule']);
    expect(await words('header')).not.toContain('Every region is connected');
    expect(await words('#rules')).toMatch(/Not all.*It is broken by 1 region/);
    await page.click('[data-layer=faults]');
    expect([await colorOf(8), await colorOf(0)]).toEqual([FAULT_COLOR, CHANGE_COLORS.stayed]);
    await page.click('#faults li button');
    expect(await words('#details')).toMatch(/^Region 104 breaks a rule It has too few people/);
  });
});
