// The benchmark's verdicts are worth something only if they can be "no".
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readOptions } from '../../../tools/bench/options.js';
import { timeNode } from '../../../tools/bench/process.js';
import {
  ceiling,
  countCv,
  floor,
  minAreas,
  type Quotient,
  quotientCv,
  type Rule,
} from '../../../tools/bench/rules.js';
import { hasSharedFolder, loadShared, type RecordedPeer } from '../../../tools/bench/shared.js';
import { bestAtEachP } from '../../../tools/bench/suites/quality.js';
import { markdown, median, verdictCells } from '../../../tools/bench/table.js';
import { verify } from '../../../tools/bench/verify.js';

const COLUMNS: Record<string, number[]> = { x: [30, 10], sx: [3, 4], y: [60, 40], sy: [6, 8] };
const quotient = (kind: Quotient['kind']): Quotient => ({ kind, top: ['x', 'sx'], bottom: ['y', 'sy'] });

// x is 40 ± 5 and y is 100 ± 10, so x / y has a CV of √(25 − 16) / 40 as a proportion, and √(25 + 16) / 40 as a ratio.
test.each<[string, (limit: number) => Rule, number, number]>([
  ['floor', (limit) => floor('x', limit), 40, 40.01],
  ['ceiling', (limit) => ceiling('x', limit), 40, 39.99],
  ['mean', (limit) => floor('x', limit, 'mean'), 20, 20.01],
  ['minimum', (limit) => ceiling('x', limit, 'min'), 10, 9.99],
  ['areas', (limit) => minAreas(limit, 'x'), 2, 3],
  ['count', (limit) => countCv(['x', 'sx'], limit), 0.076, 0.0759],
  ['proportion', (limit) => quotientCv(quotient('proportion'), limit, 0), 0.075, 0.0749],
  ['ratio', (limit) => quotientCv(quotient('ratio'), limit, 0), 0.1601, 0.16],
  ['exemption', (below) => quotientCv(quotient('proportion'), 0.01, below), 0.41, 0.4],
])('the recount of a %s turns at its limit', (_, rule, passing, failing) => {
  expect([passing, failing].map((limit) => rule(limit).holds((column) => COLUMNS[column]))).toEqual([
    true,
    false,
  ]);
});

// a - b - c - d, and the island e.
test.skipIf(!hasSharedFolder).each([
  ['1122.', 10, undefined],
  ['1212.', 10, /not connected/],
  ['1112.', 10, /breaks --min people=10/],
  ['111..', 10, /d has no region/],
  ['.....', 10, /a has no region/],
  ['1122.', 5, /e has no region/],
])('regions %s at a floor of %i have the fault %s', async (regions, least, fault) => {
  const ids = [...'abcde'];
  const truth = {
    table: { header: ['id', 'people'], rows: ids.map((id) => [id, '5']) },
    neighbors: new Map(['b', 'ac', 'bd', 'c', ''].map((list, at) => [ids[at], [...list]])),
    attrs: [],
    rules: [floor('people', least)],
  };
  const regionOf = new Map(
    ids.flatMap((id, at) => (regions[at] === '.' ? [] : [[id, regions[at]] as const])),
  );
  const { faults } = verify((await loadShared()).tools, truth, regionOf);
  expect(faults[0]).toEqual(fault && expect.stringMatching(fault));
});

test('each p of the peers is held to its lowest ratio', () => {
  const peers = [
    { p: 8, ratio: 0.6 },
    { p: 9, ratio: 0.7 },
    { p: 8, ratio: 0.5 },
  ] as RecordedPeer[];
  expect(bestAtEachP(peers)).toEqual([peers[1], peers[2]]);
});

test('a table names the targets that were missed', () => {
  const cells = {
    p: String(median([10, 9, 100, 2])),
    ...verdictCells([
      ['a|b', true],
      ['5 s', false],
    ]),
  };
  expect(markdown([cells]).split('\n')).toEqual([
    '| p | Target | Result |',
    '| --: | --- | --- |',
    '| 9.5 | a\\|b, 5 s | **missed** 5 s |',
  ]);
});

test('a count that is not one is refused', () => {
  expect(() => readOptions(['--seeds', '0'])).toThrow('--seeds needs a positive whole number');
});

describe('a measured process', () => {
  const folder = mkdtempSync(join(tmpdir(), 'maxp-bench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function measure(code: string, cap = 100) {
    writeFileSync(join(folder, 'child.cjs'), code);
    return timeNode([join(folder, 'child.cjs')], folder, cap);
  }

  test("has its threads' memory counted, and not its parent's", () => {
    const ballast = Buffer.alloc(200 * 2 ** 20, 1);
    expect(measure('').peakMb).toBeLessThan(ballast.length / 2 ** 20);
    const inThread =
      "new (require('worker_threads').Worker)('Buffer.alloc(200 * 2 ** 20, 1)', { eval: true })";
    expect(measure(inThread).peakMb).toBeGreaterThan(200);
  });

  test('fails with its message, or at the cap', () => {
    expect(() => measure("console.error('no luck'); process.exit(3)")).toThrow('exit 3: no luck');
    expect(() => measure('setInterval(() => {}, 1000)', 0.2)).toThrow('stopped after 0.2 s');
  });
});
