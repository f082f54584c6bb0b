import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium } from '../report/chromium.js';
import { readAndWrite } from './browser-worker.js';
import { fixture, mapOf } from './support.js';

const FIXTURES = ['four.zip', 'four-z.gpkg', 'four.fgb', 'four.parquet', 'typed.parquet', 'sheets.xlsx'];
const TABLE = 'id,name,v\n1,Doña Ana,2\n2,Cañon,3\n';
const FILES = {
  ...Object.fromEntries(FIXTURES.map((name) => [name, fixture(name)])),
  'map.geojson.gz': gzipSync(mapOf([{ id: 'a' }, { id: 'b' }])),
  'windows.csv': Buffer.from(TABLE, 'latin1'),
  'wide.csv': Buffer.from(`\uFEFF${TABLE}`, 'utf16le'),
  'wide-big-endian.csv': Buffer.from(`\uFEFF${TABLE}`, 'utf16le').swap16(),
};

test.skipIf(!chromiumPath && !process.env.CI)(
  'a browser worker reads and writes every format as Node does, with no request',
  async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: `import { readAndWrite } from './browser-worker.js';
        onmessage = ({ data }) => readAndWrite(data).then(postMessage, (error) => postMessage(String(error.cause ?? error)));`,
        resolveDir: fileURLToPath(new URL('.', import.meta.url)),
      },
      bundle: true,
      minify: true,
      write: false,
      // sql.js names these in a branch that only Node takes.
      external: ['node:fs', 'node:crypto'],
    });
    const [{ text: script }] = outputFiles;
    expect(script.length).toBeLessThan(5_000_000);

    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ offline: true });
    const contents = Object.fromEntries(Object.entries(FILES).map(([name, bytes]) => [name, [...bytes]]));
    const task = { names: Object.keys(FILES), contents };
    const found = await page.evaluate(
      ({ script, task }) =>
        new Promise((resolve) => {
          const worker = new Worker(URL.createObjectURL(new Blob([script])));
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = ({ message }) => resolve(message);
          worker.postMessage(task);
        }),
      { script, task },
    );
    expect(found).toEqual(await readAndWrite(task));
    expect(found['windows.csv'].cells[1]).toEqual(['Doña Ana', 'Cañon']);
  },
  120_000,
);
