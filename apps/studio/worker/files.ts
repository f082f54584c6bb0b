import type { InputFiles } from '../../../engine/io/files.js';
import { isCompanion } from '../../../engine/io/formats/companions.js';
import { InputError } from '../../../engine/messages/errors.js';
import type { Source } from '../types.js';

export const blobOf = (content: Uint8Array | string): Blob => new Blob([content as Uint8Array<ArrayBuffer>]);

/** A browser lends a file only as it was when it was chosen. */
export async function bytesOf({ name, blob }: Pick<Source, 'name' | 'blob'>): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new InputError(
      `${name} cannot be read: it is a folder, or has changed or moved. Add the file again.`,
    );
  }
}

export const sourceNamed = (sources: Source[], name: string): Source | undefined =>
  sources.find((source) => source.name === name) ??
  sources.find((source) => isCompanion(name) && source.name.toLowerCase() === name.toLowerCase());

export function filesIn(sources: Source[]): InputFiles {
  return {
    async read(name) {
      const source = sourceNamed(sources, name);
      return source && bytesOf(source);
    },
    async stream(name) {
      const blob = sourceNamed(sources, name)?.blob;
      if (blob) await bytesOf({ name, blob: blob.slice(0, 1) });
      return blob?.stream();
    },
  };
}

let lastStamp = 0;

/** A file that the worker made. Its stamp is below any of the page's. */
export const madeSource = (name: string, content: Uint8Array | string): Source => ({
  name,
  stamp: --lastStamp,
  blob: blobOf(content),
});
