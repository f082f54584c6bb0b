import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

export const findProgram = (names: string[]): string | undefined =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const chromiumPath = findProgram(['chromium', 'chromium-browser', 'google-chrome']);

/** Headless, with no GPU, and kept from calling home. */
export function launchChromium(): Promise<Browser> {
  if (!chromiumPath)
    throw new Error('There is no chromium on PATH. Install it, as with `apt-get install chromium`.');
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
