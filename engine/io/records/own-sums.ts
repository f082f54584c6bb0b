// Files of sums that stand in for the records, so that no record has to leave the user's machine.
import * as z from 'zod/mini';
import { damaged } from '../../messages/damaged.js';
import { OWN_ID } from '../ids/ids.js';
import { type Cell, cellText, columnsNamed, nameKey, type Table } from '../table.js';
import { keysOf } from '../values/choice.js';
import { writeCsv } from '../write/csv.js';
import { bandName } from './ages/bands.js';
import type { Cube, Records } from './cube.js';

/** Its first cell holds what the sums do not show. */
export const ABOUT = 'maxp_about';

const aboutSchema = z.object({
  formatVersion: z.literal(1),
  cube: z.object({
    years: z.array(z.string()),
    isPeople: z.boolean(),
    hasNumberedAges: z.boolean(),
    lacking: z.array(z.int()),
    mayLackRows: z.boolean(),
  }),
  /** The column of `--by` that holds years. */
  period: z.optional(z.string()),
  rules: z.array(z.string()),
  accepted: z.array(z.string()),
});

export type About = z.infer<typeof aboutSchema>;

const NOTHING: About = {
  formatVersion: 1,
  cube: { years: [], isPeople: false, hasNumberedAges: false, lacking: [], mayLackRows: false },
  rules: [],
  accepted: [],
};

/** Undefined unless maxp wrote the table. */
export function aboutIn({ columns, name }: Table): About | undefined {
  if (columnsNamed(columns, OWN_ID).length === 0) return undefined;
  const [column] = columnsNamed(columns, ABOUT);
  try {
    return column ? aboutSchema.parse(JSON.parse(cellText(column.cell(0)))) : NOTHING;
  } catch {
    throw damaged(name, `its column ${ABOUT} is not as this version of maxp writes it`);
  }
}

/** A file of records that gives this very column again. */
export function writeSums(cube: Cube, records: Records, ids: string[], accepted: string[]): Uint8Array {
  const {
    name,
    bands,
    ageColumn = '',
    strata,
    layers,
    years,
    isPeople,
    hasNumberedAges,
    lacking,
    mayLackRows,
  } = cube;
  const about: About = {
    formatVersion: 1,
    cube: { years, isPeople, hasNumberedAges, lacking: [...lacking], mayLackRows },
    period: records.dimensions.find(({ groups }) => groups[0].years)?.name,
    rules: records.rules,
    accepted,
  };
  const header = [...(bands ? [ageColumn] : []), ...strata];
  const dimensions = records.dimensions
    .map((dimension, at) => ({ ...dimension, at }))
    .filter(
      ({ name, at }) =>
        layers.some(({ classes }) => classes[at] >= 0) && !header.map(nameKey).includes(nameKey(name)),
    );
  // A stratum that is also in `--by` has one column, which must spell the groups' labels.
  const spellings = new Map(
    records.dimensions.flatMap(({ samples }) => samples.map((text) => [keysOf(text).at(-1), text])),
  );
  function* rows(): Generator<Cell[]> {
    let first: Cell = JSON.stringify(about);
    for (const { band, strata: own, classes, areas, values } of layers) {
      const labels = [
        ...(bands ? [band < 0 ? 'unknown' : bandName(bands[band])] : []),
        ...own.map((value) => spellings.get(value) ?? value),
        ...dimensions.map(({ samples, at }) => samples[classes[at]] ?? ''),
      ];
      // A layer that is all zeros keeps a row, since it decides the bands and the groups.
      for (let at = 0; at < Math.max(areas.length, 1); at++, first = null)
        yield [ids[areas[at] ?? 0], ...labels, values[at] ?? 0, first];
    }
  }
  return writeCsv([OWN_ID, ...header, ...dimensions.map((dimension) => dimension.name), name, ABOUT], rows());
}
