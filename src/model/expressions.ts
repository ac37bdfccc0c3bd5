// Arithmetic on linear expressions. Terms must be sorted by variable, and every result is.
import {
  ONE,
  type Rational,
  ZERO,
  add,
  commonUnit,
  divide,
  equals,
  isZero,
  multiply,
  negate,
} from "../numbers/rational";
import type { Condition, Constraint, LinearExpr, LinearRule, Objective, Relation, Term, Variable } from "./problem";

export const NEVER: Condition = constantExpr(ZERO);
export const ALWAYS: Condition = constantExpr(ONE);

export function constantExpr(constant: Rational): LinearExpr {
  return { constant, terms: [] };
}

export function variableExpr(variable: number): LinearExpr {
  return { constant: ZERO, terms: [{ variable, coefficient: ONE }] };
}

export function isConstant({ terms }: LinearExpr): boolean {
  return terms.length === 0;
}

export function isNever(condition: Condition): boolean {
  return isConstant(condition) && isZero(condition.constant);
}

export function isAlways(condition: Condition): boolean {
  return isConstant(condition) && !isZero(condition.constant);
}

export function not(condition: Condition): Condition {
  return minus(ALWAYS, condition);
}

export function shifted({ constant, terms }: LinearExpr, by: Rational): LinearExpr {
  return { constant: add(constant, by), terms };
}

export function scaled({ constant, terms }: LinearExpr, factor: Rational): LinearExpr {
  if (isZero(factor)) return NEVER;
  if (equals(factor, ONE)) return { constant, terms };
  return {
    constant: multiply(constant, factor),
    terms: terms.map(({ variable, coefficient }) => ({ variable, coefficient: multiply(coefficient, factor) })),
  };
}

export function negated({ constant, terms }: LinearExpr): LinearExpr {
  return {
    constant: negate(constant),
    terms: terms.map(({ variable, coefficient }) => ({ variable, coefficient: negate(coefficient) })),
  };
}

/** The expression itself for a positive direction, and its negative for any other. */
export function directed(expr: LinearExpr, direction: number): LinearExpr {
  return direction > 0 ? expr : negated(expr);
}

export function minus(first: LinearExpr, second: LinearExpr): LinearExpr {
  return sumOfExprs([first, negated(second)]);
}

export function sumOfExprs(exprs: readonly LinearExpr[]): LinearExpr {
  const constant = exprs.reduce((total, expr) => add(total, expr.constant), ZERO);
  const varying = exprs.filter((expr) => !isConstant(expr));
  if (varying.length <= 1) return { constant, terms: varying[0]?.terms ?? [] };
  return { constant, terms: mergedTerms(varying.flatMap(({ terms }) => terms)) };
}

/** Sorts the list that it is given, and adds up the terms of each variable. */
export function mergedTerms(terms: Term[]): Term[] {
  const merged: Term[] = [];
  for (const term of terms.sort((first, second) => first.variable - second.variable)) {
    const last = merged[merged.length - 1];
    if (last?.variable !== term.variable) merged.push(term);
    else merged[merged.length - 1] = { ...term, coefficient: add(last.coefficient, term.coefficient) };
  }
  return merged.filter((term) => !isZero(term.coefficient));
}

/** With each variable replaced by its expression, where it has one. */
export function substituted(expr: LinearExpr, exprFor: (variable: number) => LinearExpr | undefined): LinearExpr {
  const kept: Term[] = [];
  const replaced: LinearExpr[] = [];
  for (const term of expr.terms) {
    const other = exprFor(term.variable);
    if (other) replaced.push(scaled(other, term.coefficient));
    else kept.push(term);
  }
  return replaced.length === 0 ? expr : sumOfExprs([{ constant: expr.constant, terms: kept }, ...replaced]);
}

/** The factor that turns the terms of `unit` into `terms`, if there is one. */
export function factorBetween(terms: readonly Term[], unit: readonly Term[]): Rational | null {
  if (terms.length !== unit.length || terms.length === 0) return null;
  if (terms.some(({ variable }, index) => variable !== unit[index].variable)) return null;
  const factor = divide(terms[0].coefficient, unit[0].coefficient);
  return terms.every(({ coefficient }, index) => equals(coefficient, multiply(factor, unit[index].coefficient)))
    ? factor
    : null;
}

/** Equal for equal expressions. */
export function exprKey({ constant, terms }: LinearExpr): string {
  let key = numberKey(constant);
  for (const { variable, coefficient } of terms) key += ` ${variable}:${numberKey(coefficient)}`;
  return key;
}

function numberKey({ num, den }: Rational): string {
  return den === 1n ? `${num}` : `${num}/${den}`;
}

/** By how much the objective is better than `value`. */
export function gainOver(objective: Objective, value: Rational): LinearExpr {
  return directed(shifted(objective, negate(value)), objective.sense === "maximize" ? 1 : -1);
}

/** The rule's terms less its limit. */
export function residualOf({ terms, limit }: LinearRule): LinearExpr {
  return { constant: negate(limit), terms };
}

/** The constraint that compares the expression with 0. */
export function constraintOn(name: string, { constant, terms }: LinearExpr, relation: Relation = ">="): Constraint {
  return { name, terms, relation, limit: negate(constant) };
}

/** The expressions that are nonnegative exactly where the rule holds. */
export function slacksOf(rule: LinearRule): LinearExpr[] {
  const residual = residualOf(rule);
  return rule.relation === "=" ? [residual, negated(residual)] : [directed(residual, rule.relation === ">=" ? 1 : -1)];
}

/** Every value of the sum is a whole multiple of this. Null if it holds a continuous variable that has no step. */
export function stepOf(variables: readonly Variable[], terms: readonly Term[]): Rational | null {
  const steps: Rational[] = [];
  for (const { variable, coefficient } of terms) {
    const { kind, step = kind === "continuous" ? undefined : ONE } = variables[variable];
    if (!step) return null;
    steps.push(multiply(coefficient, step));
  }
  return commonUnit(steps);
}
