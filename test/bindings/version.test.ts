import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VERSION } from '../../engine/pipeline/version.js';

test("the R package has the project's version", () => {
  expect(/^Version: (.*)$/m.exec(readFileSync('bindings/r/DESCRIPTION', 'utf8'))?.[1]).toBe(VERSION);
});
