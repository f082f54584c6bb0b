import { cellText, type Column, columnsNamed, type Table } from '../table.js';

/** The parts of a GEOID with their widths, as the Census Data API names them; the finest level first. */
const STATE = ['state', 2] as const;
const COUNTY = ['county', 3] as const;
const TRACT = ['tract', 6] as const;
const LEVELS = [
  [STATE, COUNTY, TRACT, ['block', 4]],
  [STATE, COUNTY, TRACT, ['block group', 1]],
  [STATE, COUNTY, TRACT],
  [STATE, COUNTY, ['county subdivision', 5]],
  [STATE, ['public use microdata area', 5]],
  [STATE, ['place', 5]],
  [STATE, COUNTY],
] as const;

/** The GEOID of a table that gives it in parts, as a column named like `state + county + tract`. */
export function censusGeoid(table: Table): Column | undefined {
  for (const level of LEVELS) {
    const parts = level.map(([name]): Column | undefined => columnsNamed(table.columns, name)[0]);
    if (!parts.every((part) => part !== undefined)) continue;
    if (!parts.every((part) => /^\d+$/.test(cellText(part.cell(0))))) continue;
    return {
      name: parts.map((part) => part.name).join(' + '),
      cell: (row) => parts.map((part, at) => cellText(part.cell(row)).padStart(level[at][1], '0')).join(''),
    };
  }
  return undefined;
}
