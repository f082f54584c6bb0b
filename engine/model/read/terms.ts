// What the criteria need of a job: its attributes, its weights, and the areas' sizes.
import type { Limit } from '../../solver/constraints/limit.js';
import { InputError } from '../../messages/errors.js';
import type { CriterionData } from '../../solver/criteria/criterion.js';
import { type Weights, weightsOf } from '../../solver/criteria/index.js';
import { areaCount, type Graph } from '../../solver/graph.js';
import { scaleColumn, type Scaling } from '../../solver/scaling.js';
import { isTotal, limitType } from '../../solver/statistics/index.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { compactnessOf } from '../../job/format.js';
import type { Job } from '../../job/job.js';
import type { Columns } from '../columns/columns.js';
import type { Attribute, Model, ModelInput } from '../types.js';

/** The columns of `--attrs`. The command line splits them at commas, so names that hold one are put back together. */
function attributeNames(attrs: string[], columns: Columns): string[] {
  const names: string[] = [];
  for (let start = 0; start < attrs.length;) {
    let end = start + 1;
    let name = columns.find(attrs[start]);
    while (name === undefined && end < attrs.length) {
      const parts = attrs.slice(start, ++end);
      name = columns.find(parts.join(',')) ?? columns.find(parts.join(', '));
    }
    names.push(name ?? columns.resolve(attrs[start], ref.option('attrs')));
    start = name === undefined ? start + 1 : end;
  }
  return [...new Set(names)];
}

/** Each area's own estimate of what `--max-cv` limits. */
const surveyEstimates = (limits: Limit[]): Omit<Attribute, 'weight'>[] =>
  limits
    .flatMap((limit) => {
      const attribute = limitType(limit).attribute?.(limit.statistic);
      return attribute ? { ...attribute, sources: limit.statistic.names } : [];
    })
    .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at);

/** Over all input areas. */
export function readAttributes(job: Job, columns: Columns, limits: Limit[]): Attribute[] {
  const named = attributeNames(job.attrs, columns).map((name) => ({ name, values: columns.numbers(name) }));
  const attributes = (named.length > 0 ? named : surveyEstimates(limits)).map((item) => ({
    ...item,
    weight: 1,
  }));
  for (const [text, weight] of Object.entries(job.weight)) {
    const context = ref.setting('weight', text, weight);
    const name = attributes.some((item) => item.name === text) ? text : columns.resolve(text, context);
    const attribute = attributes.find((item) => item.name === name);
    if (!attribute)
      throw new InputError(
        'bad-option',
        say`${context}: ${ref.column(name)} is not an attribute. Add it to ${ref.option('attrs')}.`,
      );
    attribute.weight = weight;
  }
  return attributes;
}

export function readWeights({ job, dataset, centers }: ModelInput, attributes: Attribute[]): Weights {
  const given = { ...job.criterion, compactness: compactnessOf(job) };
  const [hasCenters, hasTarget] = [centers !== undefined, Object.keys(job.target).length > 0];
  const isAimless =
    attributes.length === 0 && !(given.inertia ?? hasCenters) && given.compactness === undefined;
  const hasGeometry = Boolean(dataset.shapes ?? dataset.points);
  const isUneven =
    job.maxRegions !== undefined && !hasCenters && !hasTarget && Object.keys(job.equal).length === 0;
  const unevenCompactness = hasGeometry && isUneven ? (given.compactness ?? 0) : 0;
  const weights = weightsOf(given, { isAimless, hasCenters, hasTarget, unevenCompactness });
  if (!hasTarget) weights.target = 0;
  // Without geometry, the links are all that is known of shapes.
  return hasGeometry ? weights : { ...weights, cuts: weights.cuts + weights.compactness, compactness: 0 };
}

export const scaleAttributes = (
  attributes: Attribute[],
  scaling: Scaling,
  masses?: Float64Array,
): Float64Array[] =>
  attributes.flatMap(({ values, weight }) => scaleColumn(values, scaling, weight, masses) ?? []);

/** What `balance` evens out: the first floor's total, else the first ceiling's. With neither, it counts areas. */
export function balancedBy(limits: Limit[]): Limit['statistic'] | undefined {
  const sums = limits.filter(({ statistic }) => isTotal(statistic));
  return (sums.find(({ side }) => side === 'min') ?? sums.at(0))?.statistic;
}

const sizesOf = (limits: Limit[], areas: number): Float64Array =>
  balancedBy(limits)?.columns[0] ?? new Float64Array(areas).fill(1);

/** What the criteria draw on, for their terms, their recount and the problem's hash alike. */
export function criterionDataOf(
  model: Pick<Model, 'limits' | 'attributes' | 'masses' | 'places' | 'outlines' | 'target' | 'mostRegions'>,
  graph: Graph,
): Omit<CriterionData, 'scaled'> {
  const { limits, attributes, masses, places, outlines, mostRegions } = model;
  const target = model.target && { size: model.target.size, sizes: model.target.statistic.columns[0] };
  const sizes = target?.sizes ?? sizesOf(limits, areaCount(graph));
  return { graph, attributes, masses, places, outlines, target, mostRegions, sizes };
}
