// The job as a result repeats it.
import { type Job, jobFiles, renameFiles } from '../../job/job.js';
import { splitNamedFile } from '../../job/values.js';
import type { Model } from '../../model/index.js';
import * as ref from '../../messages/ref.js';
import { type Part, partsOf, type Text } from '../../messages/text.js';

/** `--exclude cases=0` would tell those areas' values. A list of their ids gives the same result. */
export const shownJob = (job: Job, { excludedByIds }: Pick<Model, 'excludedByIds'>): Job => ({
  ...job,
  exclude: job.exclude.flatMap((rule) => (Object.hasOwn(excludedByIds, rule) ? excludedByIds[rule] : rule)),
});

export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '');

/** The files that a map's source line names. */
export const sourcesOf = ({ map, table, records }: Job): string[] => [
  ...new Set([...records.map((entry) => splitNamedFile(entry).file), ...table, map].map(baseName)),
];

/** For a public page: the job and its warnings with each file's name alone, without its folders. */
export function withoutFolders(job: Job, warnings: Text[], partition = ''): { job: Job; warnings: Text[] } {
  const { required, optional } = jobFiles(job);
  // Warnings also name the files beside these, such as a shapefile's .dbf.
  const folders = [...required, ...optional, partition]
    .map((path) => path.slice(0, path.length - baseName(path).length))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const bare = (part: Part): Part => {
    if (typeof part === 'string') return part;
    const strip = (text: string) => folders.reduce((rest, folder) => rest.replaceAll(folder, ''), text);
    if (part.kind === 'file') return ref.file(strip(part.name));
    return part.kind === 'option' && part.value ? { ...part, value: strip(part.value) } : part;
  };
  return { job: renameFiles(job, baseName), warnings: warnings.map((text) => partsOf(text).map(bare)) };
}
