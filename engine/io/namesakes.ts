// Columns of one name in several joined files, such as two years of a table. The plain name means the last file's. Each
// is also known by its file: `acs2018.poor`, or by its place, `table1.poor` and `map.poor`.
import { cellText, type Column, nameKey } from './table.js';

export interface Namesakes {
  plain: string;
  /** Their names by file, in the files' order. */
  names: string[];
  /** The first is the map's. */
  hasMap: boolean;
  differ(): boolean;
}

const asWord = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, '_');

/** A file's name up to its first dot, or else up to its last. Folders play no part, as the studio and the cloud lose them. */
function stemsOf(files: string[]): (string | undefined)[] {
  const bases = files.map((file) => file.replace(/^.*[/\\]/, '').replace(/\.gz$/i, ''));
  const [short, long] = [/^([^.]+)\./, /^(.+)\.\w+$/].map((form) =>
    bases.map((base) => asWord(form.exec(base)?.[1] ?? '')),
  );
  const isOwn = (stems: string[], at: number) =>
    stems[at] !== '' && stems.filter((stem) => nameKey(stem) === nameKey(stems[at])).length === 1;
  return files.map((_, at) => [short, long].find((stems) => isOwn(stems, at))?.[at]);
}

/**
 * `parts` are the map's columns and then each table's. `columns` are those that a reader sees: the ones that go by their
 * plain names, and the earlier tables' that differ from those. `nameable` has the rest too.
 */
export function settleNames<C extends Column>(parts: { file: string; columns: C[] }[], rows: number) {
  const stems = [undefined, ...stemsOf(parts.slice(1).map(({ file }) => file))];
  const prefixesOf = (part: number) => [stems[part] ?? [], part === 0 ? 'map' : `table${part}`].flat();
  const holdersByKey = new Map<string, Map<number, C>>();
  parts.forEach(({ columns }, part) => {
    for (const column of columns) {
      const key = nameKey(column.name);
      holdersByKey.set(key, (holdersByKey.get(key) ?? new Map<number, C>()).set(part, column));
    }
  });
  const differs = (a: C, b: C): boolean => {
    for (let row = 0; row < rows; row++) if (cellText(a.cell(row)) !== cellText(b.cell(row))) return true;
    return false;
  };

  const [plain, earlier, unlisted]: C[][] = [[], [], []];
  const namesakesByName = new Map<string, Namesakes>();
  parts.forEach(({ columns }, part) => {
    for (const column of columns) {
      const holders = [...holdersByKey.get(nameKey(column.name))!];
      const [lastPart, last] = holders.at(-1)!;
      const [name, ...aliases] = prefixesOf(part).map((prefix) => `${prefix}.${column.name}`);
      if (holders.length === 1) {
        plain.push(
          parts.length === 1 ? column : { ...column, aliases: [...(column.aliases ?? []), name, ...aliases] },
        );
        continue;
      }
      if (part === lastPart) {
        plain.push(column);
        const namesakes = {
          plain: column.name,
          names: holders.map(([at, each]) => `${prefixesOf(at)[0]}.${each.name}`),
          hasMap: holders[0][0] === 0,
          differ: () => holders.some(([, each]) => differs(each, last)),
        };
        for (const each of [column.name, ...namesakes.names]) namesakesByName.set(each, namesakes);
      }
      if (holdersByKey.has(nameKey(name))) continue;
      (part > 0 && part < lastPart && differs(column, last) ? earlier : unlisted).push({
        ...column,
        name,
        aliases,
      });
    }
  });
  return { columns: [...plain, ...earlier], nameable: [...plain, ...earlier, ...unlisted], namesakesByName };
}
