// The map by itself, away from the report's page.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { buildTopology } from '../../../engine/geometry/topology/topology.js';
import { drawMap } from '../../../engine/report/map/drawing.js';
import { NO_VALUE_COLOR } from '../../../engine/report/themes/palette.js';
import { drawn, TOWN } from './inputs.js';
import { colorAt, frames, inChromium, page, placeOf, visit } from './reader.js';

async function twoMaps() {
  const drawing = drawMap(buildTopology(drawn(TOWN).shapes!), 12)!;
  const json = JSON.stringify(drawing, (_, value) =>
    ArrayBuffer.isView(value) ? [...(value as Int32Array)] : value,
  );
  const contents = `
    import './page/map/map-view.css';
    import { indexGeometry, overlayOf } from './map/geometry.js';
    import { MapView } from './page/map/map-view.js';
    const geometry = indexGeometry(${json});
    window.heard = [];
    window.overlaid = (regions) => overlayOf(geometry, Int32Array.from(regions));
    window.maps = ['a', 'b'].map((id) => new MapView(document.getElementById(id), geometry, {
      label: id,
      onPick: (area) => heard.push(id + ' picked ' + area),
      isBrush: () => true,
      onBrush: (areas, isDone) => isDone && heard.push(id + ' brushed ' + [...areas]),
    }));`;
  const resolveDir = fileURLToPath(new URL('../../../engine/report', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    outdir: 'out',
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  const holders = ['a', 'b'].map(
    (id) => `<div id="${id}" style="position: relative; width: 600px; height: 332px"></div>`,
  );
  await visit(
    `<meta charset="utf-8"><style>${style}</style>${holders.join('')}<script>${script}</script>`,
    'maps.html',
  );
  await frames();
}

inChromium(() => {
  test('two maps of one geometry take their own colours and regions, and report their own clicks and drags', async () => {
    await twoMaps();
    const [first, second, third] = await Promise.all([0, 1, 2].map((area) => placeOf(area, '#a canvas')));
    const between = { x: (first.x + second.x) / 2, y: first.y };
    const red = async (canvas: string) => parseInt((await colorAt(between, canvas)).slice(1, 3), 16);
    await page.evaluate(`
      maps[0].setColors(['#ff0000', '#0000ff'], Uint8Array.of(0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1));
      maps[0].setOverlay(overlaid([0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]));`);
    expect([await colorAt(first, '#a canvas'), await colorAt(third, '#a canvas')]).toEqual([
      '#ff0000',
      '#0000ff',
    ]);
    expect(await colorAt(first, '#b canvas')).toBe(NO_VALUE_COLOR);
    // A dark border has taken the place of the white one.
    expect(await red('#a canvas')).toBeLessThan(150);
    expect(await red('#b canvas')).toBeGreaterThan(200);

    await page.click('#b canvas', { position: second });
    await page.dragAndDrop('#a canvas', '#a canvas', { sourcePosition: third, targetPosition: first });
    expect(await page.evaluate('heard')).toEqual(['b picked 1', 'a brushed 2,1,0']);
  });

  test('a map that repaints only what changed looks like one that is painted whole', async () => {
    await twoMaps();
    const regions = [0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3];
    for (const [area, region] of [
      [0, 0],
      [5, 1],
      [11, -1],
      [8, 0],
      [8, 0],
      [11, 3],
    ]) {
      regions[area] = region;
      // Any move of its camera makes the second paint itself whole.
      await page.evaluate(`
        for (const map of maps) {
          map.setColors(['hatched', '#ff0000', '#0000ff', '#00ff00', '#ff0000'], Uint8Array.from([${regions}], (region) => region + 1));
          map.setOverlay(overlaid([${regions}]));
        }
        maps[1].camera.showAll();`);
      await frames();
      const worst = await page.evaluate(`{
        const [a, b] = maps.map(({ canvas }) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data);
        // Colours are weighed by opacity, as a pixel that is nearly clear may have any.
        const seen = (data, at) => data[at] * data[at | 3] / 255;
        a.reduce((most, _, at) => Math.max(most, Math.abs(seen(a, at) - seen(b, at))), 0);
      }`);
      expect(worst).toBeLessThan(40);
    }
  });
});
