// The job as a result repeats it.
import { type Job, jobFiles, renameFiles } from '../../job/job.js';
import { baseName } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Part, partsOf, type Text } from '../../messages/text.js';
import type { Model } from '../types.js';
import { mayTell, secrecyOf } from './secrecy.js';

/** `--exclude cases=0` would tell those areas' values. A list of their ids gives the same result. */
export const shownJob = (job: Job, { excludedByIds, secrecy }: Model): Job => ({
  ...job,
  exclude: job.exclude.flatMap((rule) => {
    const found = excludedByIds.find((each) => each.rule === rule);
    return found && !mayTell(secrecy, [found.column]) ? found.byIds : rule;
  }),
});

export interface Quoted {
  job: Job;
  warnings: Text[];
  /** The file of `maxp publish`. */
  partition?: string;
}

/** What a page says of the job. One for publication has each file's name alone, without the user's folders. */
export function onPage(quoted: Quoted): Quoted {
  const { job, warnings, partition } = quoted;
  if (!secrecyOf(job).isStrict) return quoted;
  const { required, optional } = jobFiles(job);
  // Warnings also name the files beside these, such as a shapefile's .dbf.
  const folders = [...required, ...optional, partition ?? '']
    .map((path) => path.slice(0, path.length - baseName(path).length))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const bare = (part: Part): Part => {
    if (typeof part === 'string') return part;
    const strip = (text: string) => folders.reduce((rest, folder) => rest.replaceAll(folder, ''), text);
    if (part.kind === 'file') return ref.file(strip(part.name));
    return part.kind === 'option' && part.value ? { ...part, value: strip(part.value) } : part;
  };
  return {
    job: renameFiles(job, baseName),
    warnings: warnings.map((text) => partsOf(text).map(bare)),
    partition: partition && baseName(partition),
  };
}
