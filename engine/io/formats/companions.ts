import type { Reading } from '../sources.js';

/** The name with another ending, in the letter case of its own. */
export function sibling(name: string, ending: string): string {
  return name.replace(/\.[^./\\]*$|$/, /\.[A-Z]+$/.test(name) ? ending.toUpperCase() : ending);
}

/** Where SQLite keeps the latest edits of a database that is open. */
export const logOf = (name: string): string => `${name}-wal`;

/** Companions often come from Windows, where the letter case of a name does not matter. */
export const isCompanion = (name: string): boolean => /\.(dbf|shx|prj|cpg)$/i.test(name);

/** The other files that are read along with this one. */
export function companionFiles(name: string): { required: string[]; optional: string[] } {
  const siblings = (...endings: string[]) => endings.map((ending) => sibling(name, ending));
  if (/\.shp$/i.test(name)) return { required: siblings('.dbf'), optional: siblings('.shx', '.prj', '.cpg') };
  if (/\.gpkg$/i.test(name)) return { required: [], optional: [logOf(name)] };
  if (/\.[ct]sv$/i.test(name)) return { required: [], optional: siblings('.prj') };
  return { required: [], optional: /\.dbf$/i.test(name) ? siblings('.cpg') : [] };
}

export async function readCompanion(
  { name, files }: Reading,
  ending: string,
): Promise<Uint8Array | undefined> {
  const usual = sibling(name, ending);
  const otherCase = usual.slice(0, -ending.length) + (usual.endsWith(ending) ? ending.toUpperCase() : ending);
  return (await files.read(usual)) ?? files.read(otherCase);
}
