import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { InputError } from '../../../engine/index.js';
import { examplesHelp } from '../job-command.js';
import { checkWritable, writeAll } from '../../node/output-folder.js';
import { printWarning } from '../../node/stderr.js';

const EXAMPLES = ['maxp studio --out studio.html', 'maxp studio'];
const OPENER_BY_PLATFORM: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

/** The page needs no server, so the browser is simply given its file. */
function open(page: URL): void {
  const opener = process.env.BROWSER || (OPENER_BY_PLATFORM[process.platform] ?? 'xdg-open');
  process.stdout.write(`Opening ${page.href}\nIf no browser appears, open that address in one.\n`);
  spawn(opener, [fileURLToPath(page)], { detached: true, stdio: 'ignore' })
    .on('error', () => printWarning(`${opener} did not start. Set BROWSER to your browser's command.`))
    .unref();
}

async function studio({ out }: { out?: string }): Promise<void> {
  const page = new URL('studio.html', import.meta.url);
  if (out === undefined) return open(page);
  if (!/\.html?$/i.test(out)) throw new InputError('usage', `--out must name an .html file, not ${out}.`);
  checkWritable(dirname(out), [basename(out)]);
  await writeAll(dirname(out), new Map([[basename(out), await readFile(page)]]));
  process.stdout.write(`Wrote ${out}. It opens in a browser from any disk or shared drive, offline.\n`);
}

export function registerStudio(program: Command): void {
  program
    .command('studio')
    .description('Make and edit regions in a browser; the data stays on this machine')
    .option('--out <file.html>', 'Write the app as one page, instead of opening it')
    .addHelpText('after', examplesHelp(EXAMPLES))
    .action(studio);
}
