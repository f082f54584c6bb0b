// The criteria. The objective is their weighted sum.
import type { Term } from '../problem.js';
import type { Grouping } from '../statistics/grouping.js';
import { balance } from './balance.js';
import type { CriterionData, CriterionKind, HashPart } from './criterion.js';
import { cuts } from './cuts.js';
import { inertia } from './inertia.js';
import { ssd } from './ssd.js';

/** Add a criterion at the end: the order enters the problem's hash. */
const CRITERIA = { ssd, compactness: cuts, balance, inertia } satisfies Record<string, CriterionKind>;

export type CriterionName = keyof typeof CRITERIA;
export type Weights = Record<CriterionName, number>;

export const CRITERION_NAMES = Object.keys(CRITERIA) as [CriterionName, ...CriterionName[]];

/** Stored hashes list this many criteria whatever their weight. Later ones enter a hash only when in use. */
const ALWAYS_HASHED = 3;

export const kindOf = ({ kind }: Term): CriterionKind => CRITERIA[kind as CriterionName];

const inUse = (weights: Weights): CriterionName[] => CRITERION_NAMES.filter((name) => weights[name] > 0);

/** Whether a criterion in use needs to know where the areas lie. */
export const needsPlaces = (weights: Partial<Weights>): boolean =>
  CRITERION_NAMES.some((name) => CRITERIA[name].needsPlaces && (weights[name] ?? 0) > 0);

export function weightsOf(given: Partial<Weights>, data: Pick<CriterionData, 'attributes'>): Weights {
  const isAimless = data.attributes.length === 0 && !needsPlaces(given);
  const weightOf = (name: CriterionName): number => given[name] ?? CRITERIA[name].defaultWeight(isAimless);
  return Object.fromEntries(CRITERION_NAMES.map((name) => [name, weightOf(name)])) as Weights;
}

export function buildTerms(weights: Weights, data: CriterionData): Term[] {
  const terms = inUse(weights).map((kind) => ({ kind, ...CRITERIA[kind].term(weights[kind], data) }));
  // A term whose denominator is zero is the same for every partition.
  return terms.filter(({ weight }) => weight > 0 && weight < Infinity);
}

export const recountObjective = (weights: Weights, data: CriterionData, regions: Grouping): number =>
  inUse(weights).reduce((sum, name) => sum + CRITERIA[name].recount(weights[name], data, regions), 0);

export function hashOfCriteria(
  weights: Weights,
  data: Omit<CriterionData, 'scaled'>,
): { parts: HashPart[]; weights: (number | [CriterionName, number])[] } {
  const names = CRITERION_NAMES.filter((name, at) => at < ALWAYS_HASHED || weights[name] > 0);
  return {
    parts: names.flatMap((name) => CRITERIA[name].hashParts(data)),
    weights: names.map((name, at) => (at < ALWAYS_HASHED ? weights[name] : [name, weights[name]])),
  };
}
