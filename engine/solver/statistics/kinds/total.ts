// Sums, and the number of areas. A total with a missing part is undefined.
import { summed } from '../../constraints/constraint.js';
import { type Limit, signOf } from '../../constraints/limit.js';
import type { Figure } from '../figure.js';
import { type Grouping, totalBy } from '../grouping.js';
import type { Compiled, LimitedType } from '../statistic-type.js';
import type { Statistic } from '../statistic.js';
import { plainForm } from '../syntax.js';
import { chooseGrid, decimalsOf, roundingOf, ticksAtLeast } from '../grid.js';
import { meanSize, negated, ones } from '../vectors.js';

function compile(limit: Limit): Compiled {
  const sign = signOf(limit);
  const floor = sign * limit.value;
  const values = limit.statistic.columns[0].map((value) => sign * value);
  const onlyGrows = floor > 0 && !values.some((value) => value < 0);
  // Surplus inside one area can never go to another region.
  if (onlyGrows) for (let at = 0; at < values.length; at++) values[at] = Math.min(values[at], floor);

  const grid = chooseGrid(Math.max(decimalsOf(values), decimalsOf([floor])), values, [floor]);
  const ticks = ticksAtLeast(values, grid);
  const needed = grid.exact ? Math.round(floor * grid.scale) : Math.ceil(floor * grid.scale);
  const perArea = roundingOf(grid);
  if (onlyGrows) return { kind: 'sumFloor', columns: [summed(ticks)], params: { floor: needed }, perArea };
  const regionsWorth = Math.max(Math.abs(needed), meanSize(ticks));
  if (floor > 0)
    return {
      kind: 'signedFloor',
      columns: [summed(ticks)],
      params: { floor: needed, regionsWorth },
      perArea,
    };
  const columns = [summed(negated(ticks))];
  return { kind: 'sumCeiling', columns, params: { ceiling: 0 - needed, regionsWorth }, perArea };
}

export const totalFigure = (name: string, values: Float64Array, regions: Grouping): Figure => ({
  name,
  label: `Total ${name}`,
  kind: 'total',
  values: totalBy(values, regions),
  sources: [name],
});

/** What any sum of a statistic's first column has in common. */
export const total = {
  isTotal: true,
  evaluate: ({ columns }: Statistic, grouping: Grouping): Float64Array => totalBy(columns[0], grouping),
  compile,
  isOnSize: ({ side, value }: Limit): boolean => side === 'min' && value > 0,
  hashed: (): null => null,
};

const call = plainForm('sum', 'col');

export const sum: LimitedType = {
  ...total,
  isColumnSum: true,
  limitedBy: 'bounds',
  forms: [
    {
      ...call,
      read(text, source) {
        const reading = call.read(text, source);
        return reading && { ...reading, label: reading.names[0] };
      },
    },
  ],
  figures: ({ names, columns }, regions) => [{ ...totalFigure(names[0], columns[0], regions), main: true }],
};

/** It has no figure, as every result counts its regions' areas. */
export const areas: LimitedType = { ...total, limitedBy: 'areas', forms: [], figures: () => [] };

export const numberOfAreas = (rows: number): Statistic => ({
  kind: 'areas',
  label: 'areas',
  names: [],
  roles: [],
  columns: [ones(rows)],
  settings: undefined,
});

/** The centres in a region. It has no figure, as that is always 1, and it is no measure of size. */
export const centers: LimitedType = { ...areas, isTotal: false };

export const numberOfCenters = (counts: Float64Array): Statistic => ({
  kind: 'centers',
  label: 'centres',
  names: [],
  roles: [],
  columns: [counts],
  settings: undefined,
});
