// Usage: node scripts/build-r.mjs [FOLDER]
// Writes the R source package, with the solver inside, to FOLDER (the working folder).
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const staged = mkdtempSync(join(tmpdir(), 'maxp-r-'));
const run = (program, ...args) => execFileSync(program, args, { cwd: process.argv[2], stdio: 'inherit' });

try {
  cpSync(inProject('bindings/r'), staged, { recursive: true });
  run(process.execPath, inProject('tools/build/build-bridge.mjs'), join(staged, 'inst', 'solver'));
  run('R', 'CMD', 'build', staged);
} finally {
  rmSync(staged, { recursive: true, force: true });
}
