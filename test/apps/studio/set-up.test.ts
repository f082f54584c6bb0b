// Setting a job up with no formula typed, and what the page says on the way.
import { describe, expect, test } from 'vitest';
import { guideOptions } from '../../support/health-guide.js';
import { squares } from './blocks.js';
import { filesAt, lacksChromium, openStudio } from './studio.js';

const REGISTRY = ['tracts.geojson', 'cases.csv', 'people.csv'];

describe.skipIf(lacksChromium)('setting up', () => {
  test('the rates task does all of the health guide', async () => {
    const studio = await openStudio(filesAt(...REGISTRY.map((name) => `examples/registry/${name}`)));
    const { page } = studio;
    for (const name of REGISTRY) {
      await studio.drop(name);
      await studio.button(`Remove ${name}`).waitFor();
    }
    await studio.sees(/Summed [\d,]+ rows of cases.csv/);
    await studio.sees('Records are confidential');
    expect(await page.locator('.messages.warning, .messages.error').allInnerTexts()).toEqual([]);
    await studio.answer('Stable disease rates', {
      Cases: 'cases',
      Population: 'population',
      'Years of cases': '0',
    });
    await studio.sees('Years of cases must be above 0');
    await studio.field('Years of cases').fill('3');
    await studio.sees(/At most \d+ regions/);
    await studio.answer('Stable disease rates', { 'Years of cases': '', 'Fewest cases': '' });
    await studio.sees('Still to fill in: Fewest cases or Fewest people');
    await studio.answer('Stable disease rates', {
      'Fewest people': '40000',
      'Age, to adjust rates': 'age',
      'Name of the rate': 'Cancer incidence',
      'Standard population': 'us2000',
      'Nest in': 'county',
      'Break down by': 'site',
      'Break down by 2': 'sex',
      'Break down by 3': 'year',
      'Keep only': 'sex',
    });
    await studio.sees('Keep only still needs a value for sex');
    await page.getByRole('group', { name: 'Keep only' }).getByRole('checkbox', { name: 'Female' }).check();
    await studio.sees(/At most \d+ regions/);
    expect(await studio.field('Keep only: values').inputValue()).toBe('Female');
    await studio.field('Keep only').selectOption('');
    for (const name of ['New group from 2020', 'pct_poverty'])
      await page.getByRole('checkbox', { name }).check();
    await studio.run();
    await studio.step('Download');
    await studio.field('Suppress small counts: name').fill('cases');
    await studio.sees('Suppress small counts still needs a value for cases');
    expect(await studio.button('Download the job').isDisabled()).toBe(true);
    await studio.field('Suppress small counts: value').fill('16');
    await page.getByRole('checkbox', { name: 'GeoPackage' }).check();
    await studio.takeAway();

    const typed = await studio.maxp([
      'run',
      ...guideOptions(),
      ...'--effort quick --threads 1 --out typed'.split(' '),
    ]);
    expect(typed.code, typed.stderr).toBe(0);
    expect(studio.list('studio')).toEqual(studio.list('typed'));
    for (const name of ['assignments.csv', 'regions.csv', 'table.csv', 'map.svg'])
      expect(studio.read(`studio/${name}`)).toBe(studio.read(`typed/${name}`));
  });

  test('numbered age groups and kept rows need no formula', async () => {
    const cells = (rowsOf) =>
      [0, 1, 2, 3].flatMap((area) => ['F', 'M'].flatMap((sex) => rowsOf(area, sex))).join('\n');
    const groups = Array.from({ length: 18 }, (_, at) => at + 1);
    const studio = await openStudio({
      'map.geojson': squares(2, 2, (area) => ({ tract: `t${area}` })),
      'cases.csv': `tract,sex,age\n${cells((area, sex) => Array.from({ length: 9 + area }, (_, at) => `t${area},${sex},${31 + 5 * at}`))}`,
      'people.csv': `tract,sex,AGEGRP,population\n${cells((area, sex) => groups.map((group) => `t${area},${sex},${group},${900 + 13 * group + area + sex.charCodeAt(0)}`))}`,
    });
    await studio.drop('map.geojson', 'cases.csv', 'people.csv');
    await studio.sees('rows of cases.csv');
    await studio.answer('Stable disease rates', {
      Cases: 'cases',
      Population: 'population',
      'Age, to adjust rates': 'age',
      'Age in the other file': 'AGEGRP',
      'Age codes': 'census',
      'Keep only': 'sex',
    });
    await studio.page.getByRole('checkbox', { name: 'F', exact: true }).check();
    await studio.run();
    await studio.takeAway();
    await studio.command(
      'run map.geojson --records cases=cases.csv --records people.csv --strata age --strata AGEGRP --ages census --keep sex=F ' +
        '--min cases=16 --stat adjusted(cases,population) --compactness 1 --effort quick --out typed',
    );
    expect(studio.read('studio/regions.csv')).toBe(studio.read('typed/regions.csv'));
    expect(studio.csv('studio/regions.csv').reduce((sum, { cases }) => sum + Number(cases), 0)).toBe(42);
  });

  test('territories take centres or a size, the slider sets shapes, and advice fits its box', async () => {
    const studio = await openStudio(filesAt('examples/georgia.geojson', 'examples/georgia-offices.csv'));
    await studio.drop('georgia.geojson');
    await studio.answer('Equal territories', { 'Equal in': 'population', 'Number of territories': '23' });
    await studio.sees('The nearest limit that passes this test is Number of territories = 10');
    await studio.answer('Equal territories', {
      'Number of territories': '',
      'Size of each': '800000',
      'Tolerance, ± %': '',
    });
    await studio.field('Shapes').press('End');
    await studio.run();
    await studio.takeAway('sized');
    await studio.command(
      'run georgia.geojson --target population=800000 --compactness 8 --effort quick --out typed',
    );
    expect(studio.read('sized/regions.csv')).toBe(studio.read('typed/regions.csv'));

    await studio.drop('georgia-offices.csv');
    await studio.sees('georgia-offices.csv');
    await studio.answer('Equal territories', {
      'Size of each': '',
      'Tolerance, ± %': '10',
      'Farthest from a centre': '240',
    });
    await studio.field('Shapes').fill('3');
    await studio.run(2);
    await studio.takeAway();
    await studio.command(
      'run georgia.geojson --centers georgia-offices.csv --equal population=0.1 --weight-by population --compactness 1 ' +
        '--max distance()=240 --effort quick --out offices',
    );
    expect(studio.read('studio/regions.csv')).toBe(studio.read('offices/regions.csv'));
  });

  test('an error that can be accepted has a button and holds Next back, and settings go with their files', async () => {
    const studio = await openStudio({
      'map.geojson': squares(4, 2, (area) => ({ tract: `t${area}` })),
      'visits.csv': 'tract,n\nt0,2\nt0,2\nt0,3\nt1,2\nt2,2\nt2,2\n',
    });
    const next = studio.button(/^Next/);
    await studio.drop('map.geojson', 'visits.csv');
    const alert = studio.page.getByRole('alert');
    expect(await alert.innerText()).not.toMatch(/--|column-not-read/);
    expect(await next.isDisabled()).toBe(true);
    await studio.press('Accept and go on');
    await studio.sees('Summed 6 rows');
    await next.click();
    await studio.answer('Plain max-p', { 'Column to add up': 'visits', 'Least total': '3' });
    await studio.page.getByRole('checkbox', { name: 'income' }).check();
    await studio.page.getByRole('checkbox', { name: 'visits' }).check();
    await studio.sees('At most 2 regions');

    await studio.step('Data');
    await studio.press('Remove visits.csv');
    await studio.sees('gone too, under: Column to add up, Accept, Alike in');
    await studio.answer('Plain max-p', { 'Column to add up': 'people', 'Least total': '20' });
    await studio.sees('At most 4 regions');
    expect(await studio.page.getByRole('checkbox', { name: 'income' }).isChecked()).toBe(true);
    await studio.step('Data');
    await studio.press('Remove map.geojson');
    await studio.sees('Or open an example');
    await studio.drop('map.geojson');
    await studio.step('Rules');
    await studio.sees('Choose a task');
  });
});
