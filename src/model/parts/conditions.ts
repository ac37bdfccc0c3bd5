// Conditions: 0/1 expressions for tests and their logic. Each is normalised, so that equal ones share a part or need none.
import {
  ONE,
  type Rational,
  ZERO,
  add,
  divide,
  equals,
  floor,
  multiply,
  negate,
  rational,
  sign,
  subtract,
} from "../../numbers/rational";
import type { Condition, LinearExpr, Variable } from "../problem";
import {
  ALWAYS,
  NEVER,
  isAlways,
  isConstant,
  isNever,
  minus,
  negated,
  not,
  scaled,
  shifted,
  exprKey,
  stepOf,
  substituted,
  sumOfExprs,
  variableExpr,
} from "../expressions";
import { laddersOf } from "./ladders";
import type { Origin } from "./part-list";

export function isPositive(origin: Origin, expr: LinearExpr): Condition {
  const { list } = origin;
  const { constant, terms } = expr;
  if (terms.every(({ variable }) => list.variables[variable].kind === "binary")) {
    if (sign(binaryBound(expr, 1)) <= 0) return NEVER;
    if (sign(binaryBound(expr, -1)) > 0) return ALWAYS;
    const [{ variable, coefficient }, second] = terms;
    if (!second) return sign(coefficient) > 0 ? variableExpr(variable) : not(variableExpr(variable));
  }
  if (list.isNeverNegative(negated(expr))) return NEVER;
  if (sign(constant) > 0 && list.isNeverNegative(expr)) return ALWAYS;
  const step = stepOf(list.variables, terms);
  if (!step) return list.add(origin, { kind: "positive", of: [expr] });
  // In whole steps, "20 or more" and "more than 19" are one test.
  const normalised = { terms, constant: add(constant, subtract(step, leastAboveZero(constant, step))) };
  return sign(terms[0].coefficient) > 0
    ? list.add(origin, { kind: "positive", of: [normalised] })
    : not(list.add(origin, { kind: "positive", of: [shifted(negated(normalised), step)] }));
}

/** The least positive value that the expression can have. Null if it is continuous. */
export function gapOf(variables: readonly Variable[], { constant, terms }: LinearExpr): Rational | null {
  const step = stepOf(variables, terms);
  return step && leastAboveZero(constant, step);
}

/** The least positive value of the constant plus any whole number of steps. */
function leastAboveZero(constant: Rational, step: Rational): Rational {
  return add(constant, multiply(step, rational(floor(divide(negate(constant), step)) + 1n)));
}

export function anyOf(origin: Origin, conditions: readonly Condition[]): Condition {
  if (conditions.some(isAlways)) return ALWAYS;
  const open = [...new Map(conditions.filter((each) => !isNever(each)).map((each) => [exprKey(each), each])).values()];
  if (open.length <= 1) return open[0] ?? NEVER;
  const both = open.length === 2 ? linearAnd(origin.list.variables, open[0], open[1]) : null;
  return both ? minus(sumOfExprs(open), both) : origin.list.add(origin, { kind: "any", of: open });
}

export function allOf(origin: Origin, conditions: readonly Condition[]): Condition {
  const open = conditions.filter((each) => !isAlways(each));
  if (open.length <= 1) return open[0] ?? ALWAYS;
  const both = open.length === 2 ? linearAnd(origin.list.variables, open[0], open[1]) : null;
  return both ?? not(anyOf(origin, open.map(not)));
}

/** For each condition, that it is the first to hold. One more follows them: that none does. */
export function firstOf(origin: Origin, conditions: readonly Condition[]): Condition[] {
  let none = ALWAYS;
  const firsts = conditions.map((condition) => {
    const before = none;
    none = allOf(origin, [none, not(condition)]);
    return minus(before, none);
  });
  return [...firsts, none];
}

/** The variables that can have only one value where the condition holds. */
function forcedBy(condition: Condition): Map<number, Condition> {
  const forced = equals(binaryBound(condition, 1), ONE) ? condition.terms : [];
  return new Map(forced.map(({ variable, coefficient }) => [variable, sign(coefficient) > 0 ? ALWAYS : NEVER]));
}

/** The maximum (1) or the minimum (−1) of an expression whose variables are all binary. */
function binaryBound({ constant, terms }: LinearExpr, direction: 1 | -1): Rational {
  return terms.reduce(
    (total, { coefficient }) => add(total, sign(coefficient) === direction ? coefficient : ZERO),
    constant,
  );
}

/** The conjunction, if it is linear in the existing variables: one condition decides the other, or both are on a ladder. */
function linearAnd(variables: readonly Variable[], first: Condition, second: Condition): Condition | null {
  for (const [given, other] of [
    [first, second],
    [second, first],
  ]) {
    if (isConstant(given)) return isNever(given) ? NEVER : other;
    const forced = forcedBy(given);
    const rest = substituted(other, (variable) => forced.get(variable));
    if (sign(binaryBound(rest, 1)) <= 0) return NEVER;
    if (sign(binaryBound(rest, -1)) > 0) return given;
  }
  const tests = new Set([...first.terms, ...second.terms].map(({ variable }) => variable));
  const [ladder] = laddersOf(variables, tests);
  if (ladder?.length !== tests.size) return null;
  const bothAfter = (passed: number): Rational => {
    const values = new Map(
      ladder.map(({ variable, isAbove }, rung) => [variable, rung < passed === isAbove ? ALWAYS : NEVER]),
    );
    const [one, other] = [first, second].map((expr) => substituted(expr, (each) => values.get(each)).constant);
    return multiply(one, other);
  };
  const rises = ladder.map(({ passed }, rung) => scaled(passed, subtract(bothAfter(rung + 1), bothAfter(rung))));
  return shifted(sumOfExprs(rises), bothAfter(0));
}
