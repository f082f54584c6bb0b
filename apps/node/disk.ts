import { open, readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { checkLimit, isCompanion, LIMITS, type Sources } from '../../engine/data.js';
import { InputError } from '../../engine/index.js';
import { gunzip } from './zlib.js';

const READ_AS_TEXT = /\.(gal|gwt|topojson)$/i;
const PIECE_BYTES = 1 << 20;

const REASON_BY_CODE: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder should be',
  EEXIST: 'a file stands where a folder should be',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'the file would pass the limit on file size',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'the name is too long',
  ERR_FS_FILE_TOO_LARGE: 'it is larger than 2 GiB. Compress it with gzip, or save it as GeoParquet',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Turns a failure of the file system into a message for the user; any other error comes back as it is. */
export function explainFileError(error: unknown, attempt: string): unknown {
  const code = codeOf(error);
  if (typeof code !== 'string') return error;
  return new InputError('file-access', `${attempt}: ${REASON_BY_CODE[code] ?? (error as Error).message}.`);
}

async function inAnyLetterCase(path: string): Promise<string> {
  const wanted = basename(path);
  const names = await readdir(dirname(path)).catch((): string[] => []);
  const alike = names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  return alike === undefined || names.includes(wanted) ? path : join(dirname(path), alike);
}

/** Files by their path from the working folder. */
export const diskFiles: Sources = {
  async read(name) {
    try {
      const path = isCompanion(name) ? await inAnyLetterCase(name) : name;
      checkLimit(
        name,
        (await stat(path)).size,
        READ_AS_TEXT.test(name) ? LIMITS.textBytes : LIMITS.fileBytes,
        'bytes',
      );
      return await readFile(path);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw explainFileError(error, `Cannot read ${name}`);
    }
  },
  async stream(name) {
    // `read` explains what is wrong with anything but a readable file.
    const file = await stat(name)
      .then((found) => (found.isFile() ? open(name) : undefined))
      .catch(() => undefined);
    const pieces = file?.createReadStream({ highWaterMark: PIECE_BYTES });
    return (
      pieces && (Readable.toWeb(pieces, { strategy: { highWaterMark: 2 } }) as ReadableStream<Uint8Array>)
    );
  },
  gunzip,
};
