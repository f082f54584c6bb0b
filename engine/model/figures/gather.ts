// Every figure of a partition, before any is withheld.
import { adequacyBy } from '../../solver/constraints/adequacy.js';
import { eachAlone, type Grouping, meanBy, sizesBy } from '../../solver/statistics/grouping.js';
import { figuresOf, isLimitedByCv, limitType } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Attribute, Model } from '../types.js';
import { canRelax, groupDigits, measureName } from '../wording.js';
import type { FigureTable, TableFigure, TableRule } from './table.js';
import { withUniqueNames } from './unique-names.js';

/** Per region. The moment of inertia is normalized. */
export type ShapeScores = Record<'polsbyPopper' | 'inertia', Float64Array>;

export interface Gathering {
  /** Over the solved areas. */
  regions: Grouping;
  ssdByRegion: Float64Array;
  shapeScores?: ShapeScores;
  withAreas: boolean;
  /** Further columns of regions.csv, whose names no figure may take. */
  ownColumns: string[];
}

/** Lays the values of the solved areas and of those left out over the input areas. */
type Spread = (solved: Float64Array, leftOut?: Float64Array) => Float64Array;

const spreadOver =
  ({ ids, areas, leftOut }: Model): Spread =>
  (solved, others) => {
    if (areas.length === ids.length) return solved;
    const byArea = new Float64Array(ids.length).fill(NaN);
    for (let area = 0; area < areas.length; area++) byArea[areas[area]] = solved[area];
    if (others) leftOut?.rows.forEach((row, at) => (byArea[row] = others[at]));
    return byArea;
  };

/** A figure that is made from no column of the input. */
const plain = (
  name: string,
  label: string,
  role: TableFigure['role'],
  byRegion: Float64Array,
): TableFigure => ({
  name,
  label,
  kind: role === 'size' ? 'total' : 'score',
  role,
  sources: [],
  isColumn: true,
  byRegion,
});

/** `leftOut` is the same statistic over the areas that are left out. Without `spread`, areas get no values. */
function ofStatistic(
  [statistic, leftOut]: [Statistic, Statistic?],
  role: TableFigure['role'],
  regions: Grouping,
  spread?: Spread,
) {
  const [solved, others] = [statistic, leftOut].map(
    (each) => spread && each && figuresOf(each, eachAlone(each.columns[0]?.length ?? 0)),
  );
  const given = figuresOf(statistic, regions);
  const limited = given.find(({ kind, main }) => (isLimitedByCv(statistic) ? kind === 'cv' : main));
  const figures = given.map((figure, at): TableFigure => ({
    name: figure.name,
    label: figure.label,
    unit: figure.unit,
    isShare: figure.isShare,
    per: figure.per,
    title: figure === limited ? measureName({ statistic }) : figure.main ? statistic.label : undefined,
    kind: figure.kind,
    role: figure === limited ? role : 'stat',
    of: figure.of?.name,
    sources: figure.sources,
    isColumn: true,
    byRegion: figure.values,
    byArea: solved && spread?.(solved[at].values, others?.find(({ name }) => name === figure.name)?.values),
  }));
  return {
    figures,
    limited: limited && figures[given.indexOf(limited)],
    main: figures.filter((_, at) => given[at].main),
  };
}

/** A function of the user's has no figure but how well it is met. */
function ofCustomRule(model: Model, at: number, regions: Grouping, spread?: Spread): TableFigure {
  const { label, names } = model.limits[at].statistic;
  const adequaciesOf = (grouping: Grouping) =>
    adequacyBy(model.problem.rules[at], grouping).map((adequacy) => (adequacy < Infinity ? adequacy : 1));
  return {
    ...plain(label, label, 'constraint', adequaciesOf(regions)),
    title: label,
    sources: names,
    isColumn: false,
    byArea: spread?.(adequaciesOf(eachAlone(model.areas.length))),
  };
}

const ofAttribute = (
  { masses, weightBy }: Model,
  { name, values, sources = [name] }: Attribute,
  regions: Grouping,
  byArea?: Float64Array,
): TableFigure => ({
  name: `mean_${name}`,
  label: weightBy === undefined ? `${name}, mean of areas` : `${name}, mean weighted by ${weightBy}`,
  title: name,
  kind: 'mean',
  role: 'attribute',
  sources: weightBy === undefined ? sources : [...sources, weightBy],
  isColumn: true,
  byRegion: meanBy(values, regions, masses),
  byArea,
});

const ofShapes = ({ polsbyPopper, inertia }: ShapeScores): TableFigure[] => [
  plain('compactness', 'Compactness', 'shape', polsbyPopper),
  plain('compactness_nmi', 'Normalized moment of inertia', 'shape', inertia),
];

function ruleOf(model: Model, at: number, figure: string): TableRule {
  const limit = model.limits[at];
  const { side, value } = limit;
  const bound = `${side === 'min' ? 'at least' : 'at most'} ${groupDigits(value)}`;
  return {
    rule: limit.label,
    label: limitType(limit).limitedBy === 'function' ? limit.label : `${measureName(limit)} ${bound}`,
    figure,
    side,
    limit: value,
    areasFailingAlone: adequacyBy(model.problem.rules[at]).reduce(
      (count, adequacy) => count + Number(adequacy < 1),
      0,
    ),
  };
}

/** A CV is the same in any unit, so its limit shows the estimate in the unit that a `--stat` asks for. */
function asShown({ limits, stats, leftOut }: Model, at: number): [Statistic, Statistic?] {
  const { statistic } = limits[at];
  const twin = stats.findIndex(
    ({ kind, names }) => kind === statistic.kind && names.join() === statistic.names.join(),
  );
  return isLimitedByCv(statistic) && twin >= 0 && stats[twin].label !== statistic.label
    ? [stats[twin], leftOut?.stats[twin]]
    : [statistic, leftOut?.limits[at]];
}

export function gatherFigures(
  model: Model,
  { regions, ssdByRegion, shapeScores, withAreas, ownColumns }: Gathering,
): Pick<FigureTable, 'figures' | 'rules' | 'stats'> & { attributeFigures: string[] } {
  const { leftOut } = model;
  const spread = withAreas ? spreadOver(model) : undefined;
  const size = {
    ...plain('areas', 'Areas', 'size', sizesBy(regions)),
    title: 'areas',
    byArea: spread?.(sizesBy(eachAlone(model.areas.length))),
  };
  const limits = model.limits.map((limit, at) => {
    if (limitType(limit).limitedBy === 'areas') return { figures: [], limited: size };
    const { figures, limited } = ofStatistic(asShown(model, at), 'constraint', regions, spread);
    if (limited) return { figures, limited };
    const adequacy = ofCustomRule(model, at, regions, spread);
    return { figures: [...figures, adequacy], limited: adequacy };
  });
  const stats = model.stats.map((statistic, at) =>
    ofStatistic([statistic, leftOut?.stats[at]], 'stat', regions, spread),
  );
  const attributes = model.attributes.map((attribute, at) =>
    ofAttribute(model, attribute, regions, spread?.(attribute.values, leftOut?.attributes[at])),
  );
  const { figures, nameOf } = withUniqueNames(
    [
      size,
      ...limits.flatMap((limit) => limit.figures),
      ...(model.target ? ofStatistic([model.target.statistic], 'stat', regions, spread).figures : []),
      ...stats.flatMap((stat) => stat.figures),
      ...attributes,
      { ...plain('ssd', 'SSD', 'ssd', ssdByRegion), sources: attributes.flatMap(({ sources }) => sources) },
      ...(shapeScores ? ofShapes(shapeScores) : []),
    ],
    ownColumns,
  );
  return {
    figures,
    stats: stats.flatMap(({ main }) => main.map(nameOf)),
    attributeFigures: attributes.map(nameOf),
    rules: limits.flatMap(({ limited }, at) =>
      canRelax(model.limits[at]) ? ruleOf(model, at, nameOf(limited)) : [],
    ),
  };
}
