// The table of figures as the columns of a file.
import { writeCsv } from '../../io/index.js';
import type { Cell } from '../../io/table.js';
import type { Column } from '../../io/write/columns.js';
import { holdersOf, parentColumnOf } from '../../model/decisions/parents.js';
import type { FigureTable, Level, TableFigure } from '../../model/figures/table.js';

/** A decimal of up to this many digits survives being a double, so longer ones were computed, not typed. */
const TYPED_DIGITS = 15;
const COMPUTED_DIGITS = 10;

export function csvOfColumns(columns: Column[]): Uint8Array {
  function* rows() {
    for (let row = 0; row < columns[0].values.length; row++) yield columns.map(({ values }) => values[row]);
  }
  return writeCsv(
    columns.map(({ name }) => name),
    rows(),
  );
}

/** A column of a GIS file has one type, so one text label makes them all text. */
const idsOfOneType = ({ regionIds }: Pick<FigureTable, 'regionIds'>): Cell[] =>
  regionIds.some((id) => typeof id === 'string') ? regionIds.map(String) : regionIds;

/** `groupsOf` gives each row's parent in a level. */
const parentColumns = (
  { parents = [] }: Pick<FigureTable, 'parents'>,
  groupsOf: (level: Level) => Int32Array,
): Column[] =>
  parents.map((level, at) => {
    const ids = idsOfOneType({ regionIds: level.ids });
    return {
      name: parentColumnOf(at),
      label: at === 0 ? 'Parent region id' : `Id of the region ${at + 1} levels up`,
      values: Array.from(groupsOf(level), (parent) => ids[parent] ?? null),
    };
  });

export function assignmentColumns(
  table: Pick<FigureTable, 'ids' | 'regionIds' | 'regionByArea' | 'parents'>,
): Column[] {
  const { ids, regionByArea } = table;
  const regionIds = idsOfOneType(table);
  return [
    { name: 'id', label: 'Area id', values: ids },
    {
      name: 'region',
      label: 'Region id',
      values: ids.map((_, area) => regionIds[regionByArea[area]] ?? null),
    },
    ...parentColumns(table, ({ groupByArea }) => groupByArea),
  ];
}

/** The areas layer: each area's region, and the input's own columns. */
export function areaLayerColumns(table: FigureTable): Column[] {
  const { regionByArea, regionNames, areaColumns = [] } = table;
  const names = regionNames && Array.from(regionByArea, (region) => regionNames[region] ?? null);
  const [id, region, ...rest] = assignmentColumns(table);
  return [
    { ...id, isCopied: true },
    { ...region, blankFlag: { name: 'left_out', label: '1 where the area is in no region' } },
    ...rest,
    ...(names ? [{ name: 'region_name', label: 'Region name', values: names }] : []),
    ...areaColumns.map((column) => ({ ...column, isCopied: true })),
  ];
}

/** Never rounds a whole part. */
function toDigits(value: number, digits: number): number {
  if (Number.isInteger(value)) return value;
  return Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
}

/** Shortens means, margins and the like. A column of sums of typed decimals stays as it is. */
export function withoutNoise(values: Float64Array): Float64Array {
  const isTyped = values.every((value) => Object.is(toDigits(value, TYPED_DIGITS), value));
  return isTyped ? values : values.map((value) => toDigits(value, COMPUTED_DIGITS));
}

/** The number of areas and a flag are integers in a GIS file. Any other figure is real, even where it is whole. */
const cellsOf = ({ role, kind, byRegion }: TableFigure): Column['values'] =>
  role === 'size' || kind === 'open' ? [...byRegion] : withoutNoise(byRegion);

/** Only a partition that was given can break any. */
function brokenRules({ faults = [], regionIds, figures }: FigureTable): Column[] {
  const rulesByRegion = regionIds.map(() => new Set<string>());
  for (const { region, rule } of faults) rulesByRegion[region]?.add(rule);
  if (rulesByRegion.every((rules) => rules.size === 0)) return [];
  let name = 'broken_rules';
  while (figures.some((figure) => figure.name.toLowerCase() === name)) name += '_';
  return [
    {
      name,
      label: 'Rules that the region breaks',
      values: rulesByRegion.map((rules) => [...rules].join('; ') || null),
    },
  ];
}

export const regionColumns = (table: FigureTable): Column[] => [
  { name: 'region', label: 'Region id', values: idsOfOneType(table) },
  ...(table.regionNames ? [{ name: 'name', label: 'Region name', values: table.regionNames }] : []),
  ...parentColumns(table, (level) =>
    holdersOf({ count: table.regionIds.length, groupByArea: table.regionByArea }, level),
  ),
  ...table.figures
    .filter(({ isColumn }) => isColumn)
    .map((figure) => ({ name: figure.name, label: figure.label, values: cellsOf(figure) })),
  ...brokenRules(table),
  ...(table.suppressed
    ? [
        {
          name: 'suppressed',
          label: '1 where a count is left blank',
          values: [...table.suppressed],
          isFlag: true,
        },
      ]
    : []),
];
