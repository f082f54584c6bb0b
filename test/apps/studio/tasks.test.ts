// Each task from the drop to the download. The command, given the same options, is the oracle.
import { describe, expect, test } from 'vitest';
import { filesAt, lacksChromium, openStudio } from './studio.js';

const REGISTRY = ['tracts.geojson', 'cases.csv', 'people.csv'];

describe.skipIf(lacksChromium)('the studio', () => {
  test('makes stable rates from case records, as the command does', async () => {
    const studio = await openStudio(filesAt(...REGISTRY.map((name) => `examples/registry/${name}`)));
    await studio.drop(...REGISTRY);
    await studio.sees(/Summed [\d,]+ rows of cases.csv/);
    const total = (studio.read('cases.csv').trim().split('\n').length - 1).toLocaleString('en-US');
    // The rows of people.csv are age bands, so they are not counted.
    expect(await studio.page.getByRole('row', { name: 'Sums of records' }).allInnerTexts()).toEqual([
      expect.stringMatching(`^cases\\s.*\\s${total}$`),
    ]);
    await studio.answer('Stable disease rates', {
      Cases: 'cases',
      Population: 'population',
      'Years of cases': '3',
      'Age, to adjust rates': 'age',
    });
    await studio.page.getByRole('checkbox', { name: 'pct_poverty' }).check();
    await studio.run();
    await studio.takeAway();

    await studio.command(
      'run tracts.geojson --records cases=cases.csv --records people.csv --strata age --min cases=16 --attrs pct_poverty --compactness 1 ' +
        '--stat adjusted(cases,population,100000,3) --effort quick --out typed',
    );
    await studio.command('run --job job.json --out again');
    expect(studio.list('studio')).toEqual(studio.list('typed'));
    for (const name of ['assignments.csv', 'regions.csv', 'regions.geojson']) {
      expect(studio.read(`studio/${name}`)).toBe(studio.read(`typed/${name}`));
      expect(studio.read(`again/${name}`)).toBe(studio.read(`typed/${name}`));
    }
    const [ours, theirs] = ['studio', 'again'].map((folder) => studio.json(`${folder}/summary.json`));
    expect({ ...ours, timings: 0 }).toEqual({ ...theirs, timings: 0 });
  });

  test('runs a job with centres and a river, as the command does', async () => {
    const job = {
      formatVersion: 2,
      map: 'georgia.geojson',
      centers: 'georgia-offices.csv',
      links: 'georgia-river.geojson',
      compactness: 1,
      effort: 'quick',
    };
    const names = [job.map, job.centers, job.links];
    const studio = await openStudio({
      ...filesAt(...names.map((name) => `examples/${name}`)),
      'offices.json': JSON.stringify(job),
    });
    await studio.drop('offices.json', ...names);
    await studio.sees('connected piece');
    await studio.run();
    await studio.takeAway();
    await studio.command('run --job offices.json --out typed');
    expect(studio.read('studio/regions.csv')).toBe(studio.read('typed/regions.csv'));
    expect(studio.read('studio/regions.csv')).toContain('Savannah');
  });

  test('makes reliable estimates, and its messages lead to the field', async () => {
    const studio = await openStudio(filesAt('docs/tracts.geojson'));
    await studio.drop('tracts.geojson');
    await studio.sees(/Cut off from the main piece: \d+ area/);
    await studio.field('Islands').selectOption('link');
    await studio.page.getByText('Input', { exact: false }).first().click();
    await studio.field('Leave out').fill('kind=water');
    const limit = 'Largest CV, %';
    await studio.answer('Reliable survey estimates', {
      Estimate: 'poor',
      'As a share of': 'people',
      [limit]: 'low',
    });
    const alert = studio.page.getByRole('alert');
    await alert.getByText('needs a number, not "low"').waitFor();
    expect(await alert.textContent()).not.toContain('--');
    expect(await studio.button('Make regions').isDisabled()).toBe(true);
    await studio.step('Run');
    await alert.getByRole('button', { name: limit }).click();
    expect(await studio.page.locator(':focus[aria-invalid=true]').getAttribute('aria-label')).toBe(limit);
    await studio.field(limit).fill('12');
    await studio.run();
    await studio.takeAway();

    await studio.command(
      'run tracts.geojson --exclude kind=water --islands link --max-cv proportion(poor:poor_moe,people:people_moe)=0.12 --compactness 1 --effort quick --out typed',
    );
    expect(studio.read('studio/regions.csv')).toBe(studio.read('typed/regions.csv'));
    expect(studio.read('studio/assignments.csv')).toBe(studio.read('typed/assignments.csv'));
  });

  test('makes equal territories and edits them, by keyboard alone', async () => {
    const studio = await openStudio(filesAt('examples/georgia.geojson'));
    const { page } = studio;
    const { keyboard } = page;
    async function tabTo(name: RegExp) {
      const focused = () =>
        page.evaluate(() => {
          const control = document.activeElement as HTMLInputElement;
          return control.matches('button, input, select')
            ? (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent)
            : '';
        });
      for (let presses = 0; presses < 150; presses++) {
        await keyboard.press('Tab');
        if (name.test(await focused())) return;
      }
      throw new Error(`Tab never reaches ${name}`);
    }
    const enter = (name: RegExp) => tabTo(name).then(() => keyboard.press('Enter'));
    const type = (name: RegExp, text: string) => tabTo(name).then(() => keyboard.type(text));

    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), enter(/Choose files/)]);
    await chooser.setFiles(studio.path('georgia.geojson'));
    await studio.sees('connected piece');
    await enter(/Next/);
    await tabTo(/Stable disease rates/);
    for (const key of ['ArrowDown', 'ArrowDown']) await keyboard.press(key);
    await type(/Equal in/, 'popu');
    await type(/Number of territories/, '6');
    await studio.sees('At most 6 regions');
    await enter(/Make regions/);
    await studio.sees('as many as you asked for');
    await enter(/Next/);
    await studio.sees('All 6 regions meet');

    await studio.command(
      'run georgia.geojson --equal population=0.05 --max-regions 6 --compactness 1 --out typed',
    );
    await studio.command('neighbors georgia.geojson --out links.gal');
    const regionById = studio.regionById('typed/assignments.csv');
    const lines = studio.read('links.gal').trim().split('\n').slice(1);
    const at = lines.findIndex(
      (line, row) =>
        row % 2 === 1 &&
        line.split(' ').some((id) => regionById.get(id) !== regionById.get(lines[row - 1].split(' ')[0])),
    );
    await type(/Find an area/, `${lines[at - 1].split(' ')[0]}\n`);
    await enter(/Move to/);
    await studio.sees('1 moved area');
    await keyboard.press('Control+z');
    await page.getByText('1 moved area').waitFor({ state: 'detached' });
    await tabTo(/Lock/);
    await keyboard.press('Space');
    await type(/^Name$/, 'Coast\n');
    await enter(/Next/);
    await studio.sees('assignments.csv');
    studio.unpack(await studio.download('', () => enter(/Download all/)), 'studio');
    expect(studio.read('studio/assignments.csv')).toBe(studio.read('typed/assignments.csv'));
    expect(studio.csv('studio/regions.csv').map(({ name }) => name)).toContain('Coast');
  });

  test('opens each example ready to run', async () => {
    const studio = await openStudio();
    for (const example of [/^Plain/, /^Stable/, /^Reliable/, /^Equal/]) {
      await studio.press(example);
      await studio.step('Rules');
      await studio.sees(/At most \d+ regions are possible/);
      await studio.press('New');
    }
  });

  test('stops at a doubt, and goes on at the press of a button', async () => {
    const studio = await openStudio(filesAt('examples/georgia.geojson'));
    await studio.drop('georgia.geojson');
    await studio.answer('Plain max-p', { 'Column to add up': 'pct_poverty', 'Least total': '100' });
    await studio.sees(/is a percentage/);
    await studio.press('Accept and go on');
    await studio.sees(/At most \d+ regions are possible/);
  });
});
