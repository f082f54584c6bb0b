// The one place that decides which secret parts of a message are shown.
import type { Job } from '../../job/job.js';
import { splitNamedFile } from '../../job/values.js';
import { type Origin, partsOf, type Text } from '../../messages/text.js';

export interface MessageSecrecy {
  /** No area's own value may be told. */
  hidesValues: boolean;
  recordFiles: string[];
}

/** From the job alone, since reading its files can already fail. */
export const messageSecrecyOf = (job: Job): MessageSecrecy => ({
  hidesValues: job.public || Object.keys(job.suppress).length > 0,
  recordFiles: job.records.map((entry) => splitNamedFile(entry).file),
});

function mayShow({ file, columns, isHeader }: Origin, { hidesValues, recordFiles }: MessageSecrecy): boolean {
  // A file inside an archive is named as if that were its folder.
  if (recordFiles.some((name) => file === name || file?.startsWith(`${name}/`))) return false;
  return !hidesValues || isHeader === true || columns?.length === 0;
}

/** The text with each secret part replaced, by what it tells or by its stand-in. */
export const disclose = (text: Text, secrecy: MessageSecrecy): Text =>
  partsOf(text).flatMap((part) =>
    typeof part !== 'string' && part.kind === 'secret'
      ? disclose(mayShow(part.origin, secrecy) ? part.shown : part.instead, secrecy)
      : part,
  );
