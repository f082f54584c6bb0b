// The criteria. The objective is their weighted sum.
import type { Term } from '../problem.js';
import type { Grouping } from '../statistics/grouping.js';
import { balance } from './balance.js';
import { centerInertia } from './center-inertia.js';
import { compactness } from './compactness/compactness.js';
import type { Aims, CriterionData, CriterionKind, HashPart } from './criterion.js';
import { cuts } from './cuts.js';
import { inertia } from './inertia.js';
import { ssd } from './ssd.js';
import { target } from './target.js';

const CRITERIA = { ssd, cuts, balance, inertia, compactness, target } satisfies Record<string, CriterionKind>;

export type CriterionName = keyof typeof CRITERIA;
export type Weights = Record<CriterionName, number>;

export const CRITERION_NAMES = Object.keys(CRITERIA) as [CriterionName, ...CriterionName[]];

/** What a term can be: a criterion, or the form that inertia takes where centres are given. */
const KINDS = { ...CRITERIA, centerInertia };

export const kindOf = ({ kind }: Term): CriterionKind => KINDS[kind as keyof typeof KINDS];

const formOf = (name: CriterionName, { places }: Pick<CriterionData, 'places'>): keyof typeof KINDS =>
  name === 'inertia' && places?.centers ? 'centerInertia' : name;

const inUse = (weights: Weights): CriterionName[] => CRITERION_NAMES.filter((name) => weights[name] > 0);

export function weightsOf(given: Partial<Weights>, aims: Aims): Weights {
  const weightOf = (name: CriterionName): number => given[name] ?? CRITERIA[name].defaultWeight(aims);
  return Object.fromEntries(CRITERION_NAMES.map((name) => [name, weightOf(name)])) as Weights;
}

export function buildTerms(weights: Weights, data: CriterionData): Term[] {
  const terms = inUse(weights).map((name) => {
    const kind = formOf(name, data);
    return { kind, ...KINDS[kind].term(weights[name], data) };
  });
  // A term whose denominator is zero is the same for every partition.
  return terms.filter(({ weight }) => weight > 0 && weight < Infinity);
}

export const recountObjective = (weights: Weights, data: CriterionData, regions: Grouping): number =>
  inUse(weights).reduce(
    (sum, name) => sum + KINDS[formOf(name, data)].recount(weights[name], data, regions),
    0,
  );

export const hashPartsOf = (name: CriterionName, data: Omit<CriterionData, 'scaled'>): HashPart[] =>
  KINDS[formOf(name, data)].hashParts(data);
