// Opens the built studio from a disk, and uses it by the names that a user sees.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import type { Browser } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { BUILD, workspace } from '../cli/command.js';
import { chromiumPath, launchChromium } from '../../engine/report/chromium.js';

export const lacksChromium = !chromiumPath && !process.env.CI;

/** A quick build has no studio, as most tests need none. */
export function builtPage(): string {
  const page = join(BUILD, 'studio.html');
  if (!existsSync(page)) execFileSync(process.execPath, ['tools/build/build-studio.mjs', page]);
  return page;
}

export type Files = Record<string, string | Uint8Array>;

export const filesAt = (...paths: string[]): Files =>
  Object.fromEntries(paths.map((path) => [path.replace(/.*\//, ''), readFileSync(path)]));

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** `files` lie in the folder where the command runs. The test fails on any request or error of the page. */
export async function openStudio(files: Files = {}) {
  const here = workspace(files);
  const address = pathToFileURL(builtPage()).href;
  const context = await (
    await (browser ??= launchChromium())
  ).newContext({ viewport: { width: 1280, height: 800 }, offline: true });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const problems: string[] = [];
  context.on(
    'request',
    (request) =>
      request.url() === address || /^(blob|data):/.test(request.url()) || problems.push(request.url()),
  );
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  await page.goto(address);

  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).first();
  const field = (label: string) => page.locator(`:is(input, select)[aria-label="${label}"]`);

  async function download(name: string | RegExp, press = () => button(name).click()): Promise<string> {
    const [file] = await Promise.all([page.waitForEvent('download'), press()]);
    await file.saveAs(here.path(file.suggestedFilename()));
    return file.suggestedFilename();
  }

  const studio = {
    ...here,
    page,
    problems,
    button,
    field,
    download,
    press: (name: string | RegExp) => button(name).click(),
    sees: (text: string | RegExp) =>
      page
        .getByText(text)
        .first()
        .waitFor()
        .catch(async (cause) => {
          throw new Error(`The page lacks ${text}. It says: ${await page.locator('#app').innerText()}`, {
            cause,
          });
        }),
    step: (name: string) => page.getByRole('navigation').getByRole('button', { name }).click(),
    /** As a drag from the desktop ends. */
    async drop(...names: string[]) {
      await page.locator('.notice.working').waitFor({ state: 'detached' });
      await page.evaluate(
        (given) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of given)
            dataTransfer.items.add(
              new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], name),
            );
          dispatchEvent(new DragEvent('drop', { dataTransfer }));
        },
        names.map((name) => [name, readFileSync(here.path(name), 'base64')]),
      );
    },
    async answer(task: string, answers: Record<string, string>) {
      await studio.step('Rules');
      await page.getByRole('radio', { name: task }).check();
      for (const [label, value] of Object.entries(answers)) {
        const isList = await field(label).evaluate(({ tagName }) => tagName === 'SELECT');
        await (isList ? field(label).selectOption(value) : field(label).fill(value));
      }
    },
    async run(number = 1, effort = 'quick') {
      await studio.step('Run');
      await field('Effort').selectOption(effort);
      await studio.press(/^(Make regions|Run again)$/);
      await page.getByRole('heading', { name: `Run ${number}` }).waitFor();
    },
    async find(query: string) {
      await field('Find an area or a region').fill(query);
      await page.keyboard.press('Enter');
    },
    unpack(zip: string, folder: string) {
      for (const [name, bytes] of Object.entries(unzipSync(readFileSync(here.path(zip)))))
        here.write(join(folder, name), bytes);
    },
    /** The results go into `folder`, and the job beside the data. */
    async takeAway(folder = 'studio') {
      await studio.step('Download');
      studio.unpack(await download('Download all results'), folder);
      studio.unpack(await download('Download the job'), '.');
    },
    async command(line: string) {
      const { code, stderr } = await here.maxp(`${line} --threads 1`);
      expect(code, stderr).toBe(0);
    },
  };
  return studio;
}
