// Taking things away. Nothing is stored in the browser: each of these is a download that the user asked for.
import { isUsed } from '../../roles.js';
import type { Outputs, Run, Work } from '../../types.js';
import { embedded } from '../embedded.js';
import { ask } from '../worker.js';
import { OF_DOWNLOADS } from './form/fields.js';
import { PROJECT_ENDING } from './files.js';
import { editedOf, isAsSearched, settingsOfRun, shownRun } from './runs.js';
import { only, settingsOf, workOf } from './form/setup.js';
import { attempt, current, type State, tell, update } from './store.js';

/** Long enough for any browser to have begun the download. */
const LINK_MS = 60_000;

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(new Blob([blob], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_MS);
}

const stemOf = ({ setup }: State): string => setup.options.map?.[0]?.replace(/\..*/, '') || 'regions';

/** The run's job, with the choices of the last step as they are now. */
export function downloadWorkOf(state: State, run: Run): Work {
  const settings = settingsOfRun(state, run);
  const fixed = Object.keys(settings).filter((field) => !OF_DOWNLOADS.includes(field));
  return workOf(state, { ...only(settings, fixed), ...only(settingsOf(state.setup), OF_DOWNLOADS) });
}

/** What is downloaded is then meant for others, so it holds none of the user's files. */
export function isForOthers({ setup }: State): boolean {
  const settings = settingsOf(setup);
  return settings.public?.at(-1) === 'true' || settings.suppress !== undefined;
}

export function outputsOf(state: State, run: Run): Promise<Outputs> {
  const work = downloadWorkOf(state, run);
  return isAsSearched(run)
    ? ask('outputsOfSearch', work, run.found)
    : ask('outputsOfDraft', work, editedOf(state, run));
}

export const downloadAll = (files: Map<string, Blob>): Promise<void> =>
  attempt('Packing', async () => download(`${stemOf(current())}-regions.zip`, await ask('zip', files)));

export function downloadJob(withData: boolean): Promise<void> {
  return attempt('Packing', async () => {
    const state = current();
    const run = shownRun(state);
    if (!run) return;
    const work = downloadWorkOf(state, run);
    const files = await ask('jobFiles', work, isAsSearched(run) ? undefined : editedOf(state, run));
    for (const { name, blob } of withData ? work.sources : []) {
      if (!isUsed(work.settings, name)) continue;
      if (files.has(name))
        throw new Error(`One of your files is called ${name}. Rename it, or leave the data out.`);
      files.set(name, blob);
    }
    download(`${stemOf(state)}-job${withData ? '-with-private-data' : ''}.zip`, await ask('zip', files));
  });
}

export function saveProject(): Promise<void> {
  return attempt('Saving', async () => {
    const { setup, sources, runs, shown } = current();
    const name = stemOf(current()) + PROJECT_ENDING;
    download(name, await ask('saveProject', { setup, sources, runs, shown }));
    const now = current();
    if (now.setup === setup && now.sources === sources && now.runs === runs) update({ isUnsaved: false });
    tell(`${name} is among your downloads. It holds your data too, so keep it as you keep those files.`);
  });
}

export const downloadLicences = async (): Promise<void> =>
  download('maxp-licences.txt', await embedded('licences.txt'));
