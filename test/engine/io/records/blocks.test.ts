import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { LayerChoice } from '../../../../engine/io/layers.js';
import { readBlocks } from '../../../../engine/io/records/read/blocks.js';
import { columnText } from '../../../../engine/io/table.js';
import { refusal } from '../support.js';
import { logTo } from '../../../support/log.js';

const ROWS = Array.from({ length: 400 }, (_, row) => [
  `a${row % 7}`,
  row % 5 === 0 ? 'Doña\nAna, "€"' : row % 3 === 0 ? '' : 'two words',
  row % 3 === 0 ? '' : String(row),
]);
const lineOf = (cells: string[]) =>
  cells.map((cell) => (/["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join();
const textOf = (end = '\n', above: string[] = [], below: string[] = []) =>
  [...above, 'tract,note,age', ...ROWS.map(lineOf), ...below, ''].join(end);

/** As a browser gives a File: in pieces that end anywhere. */
async function read(content: string | Uint8Array, name = 'cases.csv', blockBytes = 600) {
  const bytes = Buffer.from(content);
  const pieces = Array.from({ length: Math.ceil(bytes.length / 97) }, (_, at) =>
    bytes.subarray(97 * at, 97 * at + 97),
  );
  const seen = { rows: [] as string[][], blocks: 0, wholeReads: 0, warnings: [] as string[] };
  const files = {
    stream: async () => ReadableStream.from(pieces),
    read: async () => (seen.wholeReads++, bytes),
  };
  const reading = {
    name,
    files,
    layers: new LayerChoice(),
    log: logTo((text) => seen.warnings.push(text)),
  };
  for await (const { columns, rowCount } of readBlocks(reading, blockBytes)) {
    expect(columns.map((column) => column.name)).toEqual(['tract', 'note', 'age']);
    const cells = columns.map((column) => columnText(column, rowCount));
    seen.rows.push(...cells[0].map((_, row) => cells.map((texts) => texts[row])));
    seen.blocks++;
  }
  return seen;
}

test.each(
  Object.entries({
    LF: textOf(),
    CRLF: textOf('\r\n'),
    CR: textOf('\r'),
    'a byte-order mark': `\uFEFF${textOf()}`,
    'Windows-1252': iconv.encode(textOf(), 'cp1252'),
    'a title and footnotes': textOf('\n', ['Cases of 2020', ''], ['', 'Source: the registry']),
  }),
)('a file with %s is never held whole, wherever its blocks end', async (_, content) => {
  for (let size = 600; size < 640; size++) {
    const { rows, blocks, wholeReads, warnings } = await read(content, 'cases.csv', size);
    expect([rows, wholeReads, warnings]).toEqual([ROWS, 0, []]);
    expect(blocks).toBeGreaterThan(5);
  }
});

test('gzip is unpacked as it comes, and a damaged one is refused', async () => {
  const packed = gzipSync(textOf());
  expect(await read(packed, 'cases.csv.gz')).toMatchObject({ rows: ROWS, wholeReads: 0 });
  expect(await refusal(read(packed.subarray(0, -40), 'cases.csv.gz'))).toMatch('damaged or cut short');
});

test('other formats are read whole', async () => {
  const json = JSON.stringify(ROWS.map(([tract, note, age]) => ({ tract, note, age })));
  for (const content of [json, iconv.encode(textOf(), 'utf-16le', { addBOM: true })])
    expect(await read(content, 'cases')).toMatchObject({ rows: ROWS, blocks: 1 });
});

test('a fault in a late block has its true line', async () => {
  const line = textOf().split('\n').length;
  expect(await refusal(read(`${textOf()}a,b,c,d\na,b,1\n`))).toMatch(
    `4 cells on line ${line}, but 3 column names on line 1`,
  );
  expect(await refusal(read(`${textOf()}a,"b,1\na,b,1\n`))).toMatch(`line ${line} `);
  expect(await refusal(read(`${textOf()}a1,b`))).toMatch(`middle of line ${line}`);
});
