import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';

/** Builds the command once for these tests, in a folder of its own, so that they never run a stale dist. */
export default function setup() {
  const folder = resolve('.cache', `test-${process.pid}`);
  execFileSync(process.execPath, ['tools/build/build.mjs', folder, '--quick'], { stdio: 'inherit' });
  process.env.MAXP_BUILD = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
