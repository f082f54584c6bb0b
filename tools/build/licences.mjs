import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The licence of each package in a bundle, from esbuild's metafile. */
export function licencesOf({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const file = readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    const readme = existsSync(join(root, folder, 'README.md')) ? read('README.md') : '';
    // A package with no licence file keeps the text at the end of its README.
    const text = file ? read(file) : (/^#*\s*licen[cs]e[^]*/im.exec(readme)?.[0] ?? '');
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
}
