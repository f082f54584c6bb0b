import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { wordsOf } from './words.js';

/** The options of the one command in docs/guides/health-zones.md, without its --out, to be given in any folder. */
export function guideOptions() {
  const [line] = readFileSync('docs/guides/health-zones.md', 'utf8').match(
    /(?<=^maxp run )[^]*?(?= --out zones)/m,
  )!;
  return wordsOf(line).map((word) => word.replace(/examples\/.*/, (path) => resolve(path)));
}
