// The registry of rules.
import { adjustedRse } from './adjusted-rse.js';
import { apart } from './apart.js';
import type { Column, Constraint, Rule, RuleType } from './constraint.js';
import { countCv } from './count-cv.js';
import { countMargin } from './count-margin.js';
import { custom } from './custom.js';
import { nest } from './nest.js';
import { quotientCv } from './quotient-cv.js';
import { quotientLimit } from './quotient-limit.js';
import { quotientMargin } from './quotient-margin.js';
import { rangeCeiling } from './range-ceiling.js';
import { rangeFloor } from './range-floor.js';
import { signedFloor } from './signed-floor.js';
import { sumCeiling } from './sum-ceiling.js';
import { sumFloor } from './sum-floor.js';
import { together } from './together.js';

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
