// A small slice of the experiment, run as a user runs it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const out = mkdtempSync(join(tmpdir(), 'maxp-experiment-'));
const SLICE = ['--scenarios', '2', '--draws', '20', '--out', out];
const experiment = (...flags) =>
  spawnSync('npm', ['run', '-s', 'experiment', '--', ...flags], { encoding: 'utf8' });

function outcomesOf(part) {
  const names = readdirSync(join(out, part));
  expect(names).toHaveLength(2);
  return names.map((name) => JSON.parse(readFileSync(join(out, part, name), 'utf8')));
}

let first;
beforeAll(() => {
  first = experiment(...SLICE, '--threads', '2');
  expect(first.status, first.stderr).toBe(0);
});
afterAll(() => rmSync(out, { recursive: true }));

test('it shows progress, prints the tables and draws a line for each parameter', () => {
  expect(first.stderr).toContain('6 of 6 trials');
  expect(first.stdout).toMatch(/\| overall +\| 0\.\d+ \(0\.629\) .* \| 40 +\|/);
  expect(readFileSync(join(out, 'results.md'), 'utf8').trim()).toBe(first.stdout.trim());
  const plot = readFileSync(join(out, 'effects.svg'), 'utf8');
  expect(plot.match(/<polyline points="\d[^"]*" [^>]*#111/g)).toHaveLength(4);
  expect(plot + first.stdout).not.toMatch(/NaN|undefined/);
});

test("the paper's search improves on its start", () => {
  for (const { accuracy: base, runs } of outcomesOf('paper')) {
    expect(runs.reduce((sum, { accuracy }) => sum + accuracy, 0) / runs.length).toBeGreaterThan(base + 0.1);
  }
});

test('the fast method recovers the planted regions when it is given their number', () => {
  for (const { p, accuracy } of outcomesOf('fast-given-p')) {
    expect(p).toBe(9);
    expect(accuracy).toBeGreaterThanOrEqual(0.98);
  }
});

test('a second run does only what is missing, and gives the same tables on one thread', () => {
  rmSync(join(out, 'paper', readdirSync(join(out, 'paper'))[0]));
  const { stdout, stderr } = experiment(...SLICE, '--threads', '1');
  expect(stderr).toContain('5 of 6 trials are already');
  expect(stdout).toBe(first.stdout);
});

test('a map that is not there gets one message', () => {
  const { status, stderr } = experiment('--map', 'nowhere.geojson', '--out', out);
  expect(status).toBe(2);
  expect(stderr.trim()).toMatch(/^[^\n]*nowhere\.geojson[^\n]*$/);
});
