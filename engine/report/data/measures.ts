// The figures as the page shows them: each estimate with its margin or limits beside it.
import type { FigureTable, TableFigure, TableRule } from '../../model/figures/table.js';
import { formatExact } from '../text/format.js';
import { shortened } from './decimals.js';
import type { Level, Measure } from './types.js';

export const BESIDE = ['margin', 'lower', 'upper', 'open'] as const;

function levelOf(
  figure: TableFigure,
  companions: TableFigure[],
  key: 'byRegion' | 'byArea',
): Level | undefined {
  const values = figure[key];
  if (!values) return undefined;
  const level: Level = {
    values: values.map(shortened),
    suppressed: key === 'byRegion' ? figure.suppressed : undefined,
  };
  for (const kind of BESIDE) {
    const beside = companions.find((companion) => companion.kind === kind)?.[key];
    level[kind] = beside?.map(shortened);
  }
  return level;
}

const labelOf = ({ role, label }: TableFigure): string => (role === 'size' ? 'Number of areas' : label);

/** A proportion, or its margin or standard error. */
const isShareIn = (figures: TableFigure[], { isShare, kind, of }: TableFigure): boolean =>
  isShare ??
  ((kind === 'margin' || kind === 'error') && figures.some((other) => other.name === of && other.isShare));

function limitWords({ side, limit }: TableRule, isShare: boolean): string {
  const amount = isShare ? `${formatExact(Number((100 * limit).toPrecision(12)))}%` : formatExact(limit);
  return `${side === 'min' ? 'at least' : 'at most'} ${amount}`;
}

/** Such as `Total people at least 50,000`. A function of the user's keeps its own label. */
export function ruleWords({ figures }: FigureTable, rule: TableRule): string {
  const figure = figures.find(({ name }) => name === rule.figure);
  return figure?.isColumn ? `${labelOf(figure)} ${limitWords(rule, isShareIn(figures, figure))}` : rule.label;
}

export function measuresOf({ figures, rules }: FigureTable, hasAreaValues: boolean): Measure[] {
  const companionsByName = new Map(
    figures.map(({ name }): [string | undefined, TableFigure[]] => [name, []]),
  );
  for (const figure of figures) companionsByName.get(figure.of)?.push(figure);
  // A margin that is limited also gets a column and a colouring of its own.
  const standsBeside = ({ kind, of, role }: TableFigure) =>
    BESIDE.some((each) => each === kind) && companionsByName.has(of) && role !== 'constraint';
  return figures.flatMap((figure) => {
    const { name, kind, role, per } = figure;
    const companions = companionsByName.get(name) ?? [];
    const regions = levelOf(figure, companions, 'byRegion');
    if (!regions || role === 'ssd' || standsBeside(figure)) return [];
    const isShare = isShareIn(figures, figure);
    return {
      name,
      label: labelOf(figure),
      kind,
      role,
      per,
      areaLabel: role === 'attribute' ? figure.title : undefined,
      unit: figure.of === undefined ? figure.unit : undefined,
      isShare,
      limits: rules.filter((rule) => rule.figure === name).map((rule) => limitWords(rule, isShare)),
      regions,
      areas: hasAreaValues && role !== 'size' ? levelOf(figure, companions, 'byArea') : undefined,
    };
  });
}
