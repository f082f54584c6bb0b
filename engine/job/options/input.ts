import * as z from 'zod/mini';
import type { Group } from '../option.js';
import {
  choice,
  column,
  file,
  list,
  number,
  object,
  oneOrMore,
  pairs,
  text,
  textOrFile,
  textOrNumber,
} from '../values.js';

const census = z.strictObject({
  dataset: text.schema.check(z.describe('Such as acs/acs5')),
  year: z.union([z.int().check(z.gte(1980), z.lte(2200)), z.literal('latest')]),
  variables: z.array(text.schema).check(z.minLength(1)),
  geography: text.schema.check(z.describe('Such as county, tract or block group')),
  states: z
    .optional(z.array(text.schema))
    .check(z.describe('FIPS or postal codes; the 50 states and DC if left out')),
});

export const INPUT = {
  title: 'Input',
  options: {
    id: {
      type: column,
      help: 'Column of area ids, always read as text',
      otherwise: 'Feature id, an obvious column, or row number',
      changesProblem: 'no',
      readBy: ['tables'],
    },
    table: {
      type: oneOrMore(file),
      help: 'Table to join by id. Its columns win over those of the map and of earlier tables',
      changesProblem: 'model',
      readBy: ['tables', 'records'],
    },
    tableId: {
      type: oneOrMore(text),
      placeholder: 'COL',
      help: "The table's id column. With several tables, give one for each, or one for all that have it",
      otherwise: 'The column that matches',
      changesProblem: 'model',
      readBy: ['tables', 'records'],
      needsFiles: true,
    },
    layer: {
      type: text,
      placeholder: 'NAME',
      help: 'Layer, object or sheet to read',
      otherwise: 'The only polygon layer',
      changesProblem: 'model',
      readBy: ['map', 'records'],
      needsFiles: true,
    },
    coords: {
      type: list(column, { commas: true }),
      placeholder: 'X,Y',
      help: "Columns with each area's position: longitude and latitude by their names and range, else planar",
      otherwise: "The map's points, or a table's only longitude and latitude",
      changesProblem: 'model',
    },
    census: {
      type: object(census),
      help: 'A table from the Census Data API, joined by id',
      changesProblem: 'model',
      needsFiles: true,
      flag: false,
    },
    exclude: {
      type: list(textOrFile),
      placeholder: 'COL=V,V|@FILE',
      help: 'Leave areas or rows of records out, by value or by a list of ids',
      changesProblem: 'model',
      readBy: ['records'],
    },
    keep: {
      type: list(textOrFile),
      placeholder: 'COL=V,V|@FILE',
      help: 'Leave out all others. Rules on one column add up; rules on different columns must all hold',
      changesProblem: 'model',
      readBy: ['records'],
    },
    noData: {
      type: oneOrMore(textOrNumber),
      placeholder: 'V',
      help: 'A further value or word that means missing, in any column of numbers',
      changesProblem: 'model',
      readBy: ['records'],
    },
    fill: {
      type: pairs(number()),
      placeholder: 'COL=V',
      help: "Replace a column's missing values",
      changesProblem: 'model',
      readBy: ['records'],
      readsNumbers: true,
    },
    derive: {
      type: pairs(text),
      placeholder: 'NAME=EXPR',
      help: 'Add a column, from `+ - * /` and `moe(a,b,…)`, or text from `left(COL,N)` and `concat(A,B,…)`',
      changesProblem: 'model',
      readsNumbers: true,
    },
    missing: {
      type: choice('ignore', 'drop', 'error'),
      default: 'ignore',
      help: 'What to do with areas that lack a value',
      changesProblem: 'model',
    },
    accept: {
      type: list(text),
      placeholder: 'CODE[:NAME]',
      help: 'Go on past an error that only you can settle; the error gives its code',
      changesProblem: 'no',
      readBy: ['map', 'tables', 'records', 'neighbors'],
    },
  },
} satisfies Group;
