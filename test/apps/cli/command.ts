import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';

export { grid, strip } from '../../support/grids.js';

export const BUILD = process.env.MAXP_BUILD!;
export const MAXP = join(BUILD, 'maxp.js');
export const GEORGIA = resolve('examples/georgia.geojson');

/** A scratch folder that holds `files`, with ways to run the command in it and to read what it wrote. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'maxp-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name: string) => readFileSync(path(name), 'utf8');
  const csv = (name: string): Record<string, string>[] => parse(read(name), { columns: true, bom: true });

  function start(program: string, args: string[], env = {}) {
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, TMPDIR: folder, ...env } });
    const output = { stdout: '', stderr: '' };
    child.stdout.on('data', (text) => (output.stdout += text));
    child.stderr.on('data', (text) => (output.stderr += text));
    const ended = new Promise<typeof output & { code: number | null; signal: string | null }>((done) =>
      child.on('close', (code, signal) => done({ ...output, code, signal })),
    );
    return { child, ended };
  }

  return {
    path,
    write,
    read,
    csv,
    start,
    json: (name: string) => JSON.parse(read(name)),
    list: (name = '.') => readdirSync(path(name)).sort(),
    contents: (name: string) => readdirSync(path(name)).map((file) => [file, read(join(name, file))]),
    regionById: (name: string) => new Map(csv(name).map(({ id, region }) => [id, region])),
    /** A line is split at spaces. */
    maxp: (line: string | string[], env = {}) =>
      start(process.execPath, [MAXP, ...(typeof line === 'string' ? line.split(' ') : line)], env).ended,
  };
}

export const varied = (area: number) => ({ pop: 50 + ((area * 7919) % 101), x: (area * 104729) % 97 });

/** The groups of ids, in an order that does not depend on how regions are numbered. */
export function partitionOf(regionById: Map<string, string>): string[][] {
  const regions = [...new Set(regionById.values())].filter((region) => region !== '');
  return regions
    .map((region) => [...regionById.keys()].filter((id) => regionById.get(id) === region).sort())
    .sort();
}
