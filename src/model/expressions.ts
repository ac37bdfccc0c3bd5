// Arithmetic on sides. Terms are in the order of their variables, going in and coming out.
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
import type { Condition, LinearRule, LinearExpr, Term, Variable } from "./problem";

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

/** The side itself for a positive direction, and its negative for any other. */
export function directed(side: LinearExpr, direction: number): LinearExpr {
  return direction > 0 ? side : negated(side);
}

export function minus(first: LinearExpr, second: LinearExpr): LinearExpr {
  return sumOfExprs([first, negated(second)]);
}

export function sumOfExprs(sides: readonly LinearExpr[]): LinearExpr {
  const constant = sides.reduce((total, side) => add(total, side.constant), ZERO);
  const varying = sides.filter((side) => !isConstant(side));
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

/** With each variable replaced by its side, where it has one. */
export function substituted(side: LinearExpr, sideOf: (variable: number) => LinearExpr | undefined): LinearExpr {
  const kept: Term[] = [];
  const replaced: LinearExpr[] = [];
  for (const term of side.terms) {
    const other = sideOf(term.variable);
    if (other) replaced.push(scaled(other, term.coefficient));
    else kept.push(term);
  }
  return replaced.length === 0 ? side : sumOfExprs([{ constant: side.constant, terms: kept }, ...replaced]);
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

/** Equal for equal sides. */
export function exprKey({ constant, terms }: LinearExpr): string {
  let key = numberKey(constant);
  for (const { variable, coefficient } of terms) key += ` ${variable}:${numberKey(coefficient)}`;
  return key;
}

function numberKey({ num, den }: Rational): string {
  return den === 1n ? `${num}` : `${num}/${den}`;
}

/** The sides that are 0 or more wherever the rule holds. */
export function slacksOf({ terms, relation, limit }: LinearRule): LinearExpr[] {
  const excess = { constant: negate(limit), terms };
  return relation === "=" ? [excess, negated(excess)] : [directed(excess, relation === ">=" ? 1 : -1)];
}

/** The least by which the sum can change; null if it holds a fractional amount. */
export function stepOf(variables: readonly Variable[], terms: readonly Term[]): Rational | null {
  const steps: Rational[] = [];
  for (const { variable, coefficient } of terms) {
    const { kind, step = kind === "continuous" ? undefined : ONE } = variables[variable];
    if (!step) return null;
    steps.push(multiply(coefficient, step));
  }
  return commonUnit(steps);
}
