// The registry of rules.
import { adjustedRse } from './kinds/adjusted-rse.js';
import { apart } from './kinds/apart.js';
import type { Column, Constraint, Rule, RuleType } from './constraint.js';
import { countCv } from './kinds/count-cv.js';
import { countMargin } from './kinds/count-margin.js';
import { custom } from './kinds/custom.js';
import { nest } from './kinds/nest.js';
import { quotientCv } from './kinds/quotient-cv.js';
import { quotientLimit } from './kinds/quotient-limit.js';
import { quotientMargin } from './kinds/quotient-margin.js';
import { rangeCeiling } from './kinds/range-ceiling.js';
import { rangeFloor } from './kinds/range-floor.js';
import { reach } from './kinds/reach.js';
import { signedFloor } from './kinds/signed-floor.js';
import { sumCeiling } from './kinds/sum-ceiling.js';
import { sumFloor } from './kinds/sum-floor.js';
import { together } from './kinds/together.js';

const RULES = {
  sumFloor,
  signedFloor,
  sumCeiling,
  quotientLimit,
  rangeFloor,
  rangeCeiling,
  countCv,
  quotientCv,
  countMargin,
  quotientMargin,
  adjustedRse,
  reach,
  custom,
  apart,
  together,
  nest,
} satisfies Record<string, RuleType<object>>;

type Rules = typeof RULES;

/** A registered kind of rule, with the parameters of that kind. */
export type KnownRule = {
  [Kind in keyof Rules]: {
    kind: Kind;
    columns: Column[];
    params: Rules[Kind] extends RuleType<infer Params> ? Params : never;
  };
}[keyof Rules];

export function ruleType({ kind }: Rule): RuleType<object> {
  if (!Object.hasOwn(RULES, kind)) throw new Error(`Unknown kind of rule: ${kind}`);
  return RULES[kind as keyof Rules];
}

export const createConstraint = (rule: Rule): Constraint => ruleType(rule).constraint(rule);

export const survivesMerging = (rule: Rule): boolean => ruleType(rule).survivesMerging(rule);

export const forRegionsOf = (areas: number, rule: Rule): Rule => ({
  ...rule,
  params: ruleType(rule).forRegionsOf?.(areas, rule.params) ?? rule.params,
});
