/** Finds codes that one file has inside a longer text: `LGA91250`, `Alder (79001)`, `A,NR,T,ZZ111`. */
import { fromGisJoin } from './match-ids.js';

/** Gives the code within an id, or the id itself if it has none. */
export type CodeReader = (id: string) => string;

const FIELDS = /[,;:|()[\]]|\s[-–—]\s/;
const MOST_FIELDS = 8;

const fieldsOf = (id: string, separator: RegExp): string[] =>
  id
    .split(separator)
    .map((field) => field.trim())
    .filter(Boolean);

const field =
  (at: number, separator = FIELDS): CodeReader =>
  (id) =>
    fieldsOf(id, separator).at(at) ?? id;

const withoutPrefix: CodeReader = (id) => id.replace(/^[a-z]+[\s_/-]?(?=\d+$)/i, '');

const WAYS: CodeReader[] = [
  fromGisJoin,
  withoutPrefix,
  field(-1),
  ...Array.from({ length: MOST_FIELDS }, (_, at) => field(at)),
  field(0, /[\s_-]/),
  field(-1, /[\s_-]/),
];

/** The way to take codes out of these ids that finds the most different areas, and how many that is. */
export function bestCodeReader(
  ids: string[],
  find: (id: string) => number,
): { codeOf: CodeReader; hits: number } {
  const tried = WAYS.map((codeOf) => {
    const areas = new Set<number>();
    for (const id of ids) {
      const code = codeOf(id);
      if (code !== id) areas.add(find(code));
    }
    return { codeOf, hits: areas.size - Number(areas.has(-1)) };
  });
  return tried.reduce((best, other) => (other.hits > best.hits ? other : best));
}
