// Bringing files in: data, a job, a project or an example.
import { checkFileSize } from '../../limits.js';
import { isUsed, type Role, withRole } from '../../roles.js';
import type { Settings, Source } from '../../types.js';
import { embedded } from '../embedded.js';
import { ask } from '../worker.js';
import type { Example } from './form/examples.js';
import { withoutFiles } from './form/forget.js';
import { changeSetup } from './form/setup.js';
import { attempt, change, current, reset, tell } from './store.js';

export const PROJECT_ENDING = '.maxp';

let lastStamp = 0;
const stamped = (name: string, blob: Blob): Source => ({ name, blob, stamp: ++lastStamp });

function isFree(): boolean {
  const { search, busy } = current();
  if (search || busy)
    tell(search ? 'Stop the run first, or wait for it to end.' : 'Wait a moment, then try again.', true);
  return !search && !busy;
}

const mayDiscard = (): boolean =>
  !current().isUnsaved || confirm('This project has changes that are not saved. Leave it anyway?');

/** A run cannot outlive its data. False if the user would rather keep it. */
function dropRunsOn(names: string[]): boolean {
  const { runs, historyByRun } = current();
  const lost = runs.filter(({ settings }) => names.some((name) => isUsed(settings, name)));
  if (lost.length === 0) return true;
  const list = lost.map(({ number }) => `run ${number}`).join(', ');
  if (!confirm(`Without ${names.join(', ')} as it was, you lose ${list}, and any edits there. Go on?`))
    return false;
  const histories = Object.entries(historyByRun).filter(
    ([key]) => !lost.some(({ number }) => String(number) === key),
  );
  change({ runs: runs.filter((run) => !lost.includes(run)), historyByRun: Object.fromEntries(histories) });
  return true;
}

async function openProject(source: Source): Promise<void> {
  const project = await ask('openProject', source);
  if (!mayDiscard()) return;
  const sources = project.sources.map(({ name, blob }) => stamped(name, blob));
  reset({ ...project, sources, step: project.runs.length > 0 ? 'edit' : 'data' });
}

const unpacked = async (source: Source): Promise<Source[]> =>
  (await ask('unpack', source))?.map(({ name, blob }) => stamped(name, blob)) ?? [source];

async function addData(given: Source[]): Promise<void> {
  const jobs = await Promise.all(given.map((source) => ask('readJob', source)));
  if (jobs.filter(Boolean).length > 1) throw new Error('There are several job files. Add one at a time.');
  const job = jobs.find(Boolean);
  const added = given.filter((_, at) => !jobs[at]);
  const names = added.map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice) throw new Error(`Two files are called ${twice}, and this page sees no folders. Rename one.`);
  const kept = current().sources.filter(({ name }) => !names.includes(name));
  if (!dropRunsOn(names.filter((name) => current().sources.some((source) => source.name === name)))) return;

  const sources = [...kept, ...added];
  // A job has said which files it wants.
  const options: Settings =
    job?.settings ?? (await ask('sortFiles', { settings: current().setup.options, sources }, names));
  const setup = { ...(job ? { task: 'own', answers: {} } : current().setup), options };
  change({ sources, setup, step: 'data', column: undefined });
  if (job?.unused.length) tell(`The job is open. This page has no use for its ${job.unused.join(', ')}.`);
}

export async function addFiles(files: File[]): Promise<void> {
  if (files.length === 0 || !isFree()) return;
  await attempt('Reading', async () => {
    for (const { name, size } of files) checkFileSize(name, size);
    const given = files.map((file) => stamped(file.name, file));
    const project = given.find(({ name }) => name.toLowerCase().endsWith(PROJECT_ENDING));
    if (project && given.length > 1)
      throw new Error(`${project.name} is a whole project. Open it by itself.`);
    await (project ? openProject(project) : addData((await Promise.all(given.map(unpacked))).flat()));
  });
}

export async function removeFiles(names: string[]): Promise<void> {
  if (!isFree() || !dropRunsOn(names)) return;
  const { sources } = current();
  const kept = sources.filter(({ name }) => !names.includes(name));
  if (kept.length === 0) return reset();
  await attempt('Reading', async () => {
    const columns = await ask('columnsOnlyIn', { settings: current().setup.options, sources }, names);
    const { setup, dropped } = withoutFiles(current().setup, names, columns);
    change({ sources: kept, setup, column: undefined });
    if (dropped.length > 0) tell(`What was set for ${names[0]} is gone too, under: ${dropped.join(', ')}.`);
  });
}

export function setRole(name: string, role?: Role, counter?: string): void {
  changeSetup({ options: withRole(current().setup.options, name, role, counter) });
}

export function startAfresh(): void {
  if (isFree() && mayDiscard()) reset();
}

export async function openExample({ files, setup }: Example): Promise<void> {
  if (!isFree() || !mayDiscard()) return;
  await attempt('Reading', async () => {
    const blobs = await Promise.all(files.map(embedded));
    reset({ sources: files.map((path, at) => stamped(path.replace(/.*\//, ''), blobs[at])), setup });
  });
}
