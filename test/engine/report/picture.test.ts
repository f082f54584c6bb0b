import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { renderReport } from '../../../engine/report/index.js';
import { RAMP } from '../../../engine/report/themes/palette.js';
import { runOn } from '../pipeline/in-memory.js';
import { grid } from '../../support/grids.js';
import { blocks, drawn, inputOf, rectangle, shapesOf, textOf } from './inputs.js';
import { find, inChromium, open, page, save, visit } from './reader.js';

const pictureOf = async (input: Parameters<typeof renderReport>[0]) => (await renderReport(input)).svg!;

test('map.svg is coloured by the first --stat, and explains all that it shows', async () => {
  const cases = [1, 2, 1, 1, 30, 30, 9, 9, 20];
  const county = ['Ash', 'Ash', 'Ash', 'Ash', 'Elm', 'Fir', 'Oak', 'Oak', 'Oak'];
  const map = grid(9, 1, (area) => ({ pop: 500, cases: cases[area], county: county[area] }));
  const { text } = await runOn(
    { 'private/m.geojson': map },
    {
      map: 'private/m.geojson',
      min: { pop: 1000 },
      stat: ['Incidence=rate(cases,pop,1000)', 'pop'],
      suppress: { cases: 5 },
      nest: 'county',
      exclude: ['id=a8'],
    },
  );
  const svg = text('map.svg');
  for (const words of [
    'Incidence Cases per 1,000 pop. 4 regions from 8 areas',
    'Elm and Fir',
    'Suppressed: cases under 5',
    'Left out: excluded',
    'Region border on a county line Region border within a county County line within a region',
    '1 km',
    'Source: m.geojson.',
  ])
    expect(textOf(svg)).toContain(words);
  const fills = [...svg.matchAll(/id="region-\d" fill="([^"]*)"/g)].map(([, fill]) => fill);
  expect(fills).toEqual(['url(#dotted)', 'url(#dotted)', RAMP[5], RAMP[0]]);
  // Nine squares of 1,112 m fill 720 pixels.
  expect(Number(/M0 14H([\d.]+)/.exec(svg)?.[1])).toBeCloseTo(80 / 1.112, 0);
});

test('each region is a path of its own up to 10,000 of them, and beyond that each colour is', async () => {
  expect((await pictureOf(blocks(100, 102))).match(/id="region-/g)).toHaveLength(2550);
  expect((await pictureOf(blocks(202, 200))).match(/<path/g)!.length).toBeLessThan(20);
});

test('far islands that are left out do not shrink the regions, and nor does the rest of a larger map', async () => {
  const shapes = shapesOf([
    rectangle(0, 0, 1, 1),
    rectangle(1, 0, 2, 1),
    ...[8, 10, 12].map((x) => rectangle(x, 0, x + 1, 1)),
  ]);
  expect(textOf(await pictureOf(inputOf(shapes, [0, 1, -1, -1, 1])))).not.toContain('Beyond');
  const islands = inputOf(shapes, [0, 1, -1, -1, -1]);
  expect(textOf(await pictureOf(islands))).not.toMatch(/left out/i);
  islands.unassigned[0].reason = 'it is a rock';
  expect(textOf(await pictureOf(islands))).toContain('Beyond the frame: 3 areas left out.');
});

test('a lone label among many regions is left off', async () => {
  const withSlivers = (count: number) => {
    const slivers = Array.from({ length: count }, (_, at) => rectangle(at, 0, at + 1, 100));
    const rings = [...slivers, rectangle(count, 0, 500, 100)];
    return pictureOf(inputOf(shapesOf(rings), [...rings.keys()]));
  };
  expect(textOf(await withSlivers(9))).toContain('110');
  expect(textOf(await withSlivers(99))).not.toContain('200');
});

/** For each label, the regions under its four corners. */
const underLabels = () =>
  page.$$eval('#labels text', (labels: SVGTextElement[]) =>
    labels.map((label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      const corners = [left, right].flatMap((x) =>
        [top + 2, bottom - 2].map((y) => document.elementsFromPoint(x, y)),
      );
      const ids = corners.map((stack) => stack.find(({ id }) => id.startsWith('region-'))?.id);
      return `${label.textContent}: ${[...new Set(ids)]}`;
    }),
  );

inChromium(() => {
  test('map.svg is well formed, each path covers its region alone, and all text lies on the sheet', async () => {
    const regionNames = ['Ring', 'Much too long a name to fit inside '.repeat(6), '<&\u0001>'];
    const input = drawn('A A A\nA B A\nA A A\nC C .', {
      regionNames,
      sources: ['WM'.repeat(90), 'a b '.repeat(60)],
    });
    input.regionIds[2] = '"<';
    await visit(await pictureOf(input), 'map.svg', { viewport: { width: 760, height: 1100 } });
    const covering = await page.$$eval('#regions path', (paths: SVGPathElement[]) =>
      Array.from({ length: 12 }, (_, area) => {
        const point = new DOMPoint(((area % 3) + 0.5) * 1900, (Math.floor(area / 3) + 0.5) * 1900);
        return paths
          .filter((path) => path.isPointInFill(point))
          .map((path) => path.id)
          .join();
      }),
    );
    expect(covering).toEqual(
      [...input.regionByArea].map((region) =>
        region < 0 ? 'left-out' : `region-${input.regionIds[region]}`,
      ),
    );
    expect((await underLabels()).sort()).toEqual(['<&\ufffd>: region-"<', 'Ring: region-101']);
    const boxes = await page.$$eval('text', (all) => all.map((text) => text.getBoundingClientRect().right));
    expect(Math.max(...boxes)).toBeLessThan(760);
  });

  test('"Save this view" gives map.svg for the whole map, and any figure, zoom and title as SVG or PNG', async () => {
    const input = blocks(10, 6);
    await open(input);
    await page.click('#save');
    expect((await save('svg')).bytes.toString()).toBe(await pictureOf(input));
    await page.keyboard.press('Escape');

    await page.selectOption('#layer', { label: 'Total people' });
    await find('region 101');
    await page.click('#save');
    await page.fill('#picture-title', 'The <north> west');
    const [svg, png] = [await save('svg'), await save('png')];
    expect([svg.name, png.name]).toEqual(['the-north-west.svg', 'the-north-west.png']);
    expect(textOf(svg.bytes.toString())).toContain(
      'The <north> west Total people. Part of the map: 6 of its 15 regions',
    );
    const height = Number(/height="(\d+)"/.exec(svg.bytes.toString())?.[1]);
    expect([png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual([4 * 760, 4 * height]);
    const at = png.bytes.indexOf('pHYs');
    const resolution = png.bytes.subarray(at, at + 13);
    expect([at, png.bytes.lastIndexOf('pHYs'), resolution[12]]).toEqual([37, 37, 1]);
    expect([4, 8].map((field) => Math.round(0.0254 * resolution.readUInt32BE(field)))).toEqual([384, 384]);
    expect(png.bytes.readUInt32BE(at + 13)).toBe(crc32(resolution));
    const corner = await page.evaluate(
      async (bytes) => {
        const context = new OffscreenCanvas(760, 400).getContext('2d')!;
        context.scale(1 / 4, 1 / 4);
        context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
        return [...context.getImageData(60, 120, 1, 1).data];
      },
      [...png.bytes],
    );
    expect(corner).toEqual([0x7f, 0xcd, 0xbb, 0xff]);

    await page.keyboard.press('Escape');
    await page.selectOption('#layer', { label: 'Region' });
    await page.click('#save');
    const textSaved = async () => textOf((await save('svg')).bytes.toString());
    expect(await textSaved()).toContain(
      'The <north> west Rule: Total people at least 2,000. Part of the map',
    );
    await page.fill('#picture-title', '');
    expect(await textSaved()).toMatch(/^ Part of the map: 6 of its 15 regions Part of [^.]* Rule/);

    await visit(svg.bytes, 'view.svg', { viewport: { width: 760, height: 1100 } });
    expect((await underLabels()).sort()).toEqual(
      ['101', '102', '103', '106', '107', '108'].map((id) => `${id}: region-${id}`),
    );
  });
});
