// Builds the numeric parts: extremes, roundings, choices and products with a choice. None is made where a sum will do.
import {
  type Rational,
  ZERO,
  add,
  ceiling,
  equals,
  floor,
  isWhole,
  isZero,
  larger,
  multiply,
  rational,
  smaller,
} from "../../numbers/rational";
import { groupBy } from "../collections";
import type { Condition, LinearExpr, Term, Variable } from "../problem";
import {
  ALWAYS,
  NEVER,
  constantExpr,
  factorBetween,
  isConstant,
  isNever,
  minus,
  negated,
  not,
  scaled,
  shifted,
  exprKey,
  stepOf,
  sumOfExprs,
  variableExpr,
} from "../expressions";
import { allOf, isPositive } from "./conditions";
import type { Origin, PartList } from "./part-list";

/** One case of a choice. The conditions of its cases must exclude each other, and one must hold. */
export interface Option<Value = LinearExpr> {
  readonly when: Condition;
  readonly value: Value;
}

/** Nested choices are flattened up to this many options, so that the terms which all options share can be seen. */
const MOST_UNFOLDED = 16;

export function extremeOf(origin: Origin, direction: 1 | -1, exprs: readonly LinearExpr[]): LinearExpr {
  const alike = groupBy(exprs, ({ terms }) => exprKey({ constant: ZERO, terms }));
  const of = [...alike.values()].map((group) => ({
    terms: group[0].terms,
    constant: group.map(({ constant }) => constant).reduce(direction > 0 ? larger : smaller),
  }));
  return of.length === 1 ? of[0] : origin.list.add(origin, { kind: "extreme", direction, of });
}

export function roundedOf(origin: Origin, direction: 1 | -1, expr: LinearExpr): LinearExpr {
  return (
    plainlyRounded(origin.list.variables, direction, expr) ??
    origin.list.add(origin, { kind: "rounded", direction, of: [expr] })
  );
}

/** Where the terms are whole already, only the constant is rounded. */
export function plainlyRounded(
  variables: readonly Variable[],
  direction: 1 | -1,
  { constant, terms }: LinearExpr,
): LinearExpr | null {
  const step = stepOf(variables, terms);
  return step && isWhole(step) ? { terms, constant: rational((direction > 0 ? ceiling : floor)(constant)) } : null;
}

export function choiceOf(origin: Origin, given: readonly Option[]): LinearExpr {
  const open = given.filter(({ when }) => !isNever(when));
  const unfolded = open.flatMap((option) => {
    const inner = innerOptions(origin, option.value, MOST_UNFOLDED - open.length);
    return inner?.map(({ when, value }) => ({ when: allOf(origin, [option.when, when]), value })) ?? [option];
  });
  const options = [...groupBy(unfolded, ({ value }) => exprKey(value)).values()]
    .map((group) => ({ when: sumOfExprs(group.map(({ when }) => when)), value: group[0].value }))
    .filter(({ when }) => !isNever(when));
  const [first, second] = options;
  if (!second) return first.value;
  const difference = minus(first.value, second.value);
  if (options.length === 2 && isConstant(difference) && first.when.terms.length === 1)
    return sumOfExprs([second.value, scaled(first.when, difference.constant)]);
  return origin.list.add(origin, {
    kind: "choice",
    of: options.map(({ value }) => value),
    when: options.map(({ when }) => when),
  });
}

function innerOptions({ list, place }: Origin, expr: LinearExpr, most: number): Option[] | null {
  // A chain of cells that each choose by the last would otherwise double at every step.
  const index = expr.terms.findIndex(({ variable }) => {
    const { definition, place: own } = list.variables[variable];
    return (
      definition?.kind === "choice" &&
      definition.of.length <= most &&
      (own === place || definition.of.every(isConstant))
    );
  });
  if (index < 0) return null;
  const rest = { constant: expr.constant, terms: expr.terms.filter((_, other) => other !== index) };
  return optionsOf(list, expr.terms[index]).map(({ when, value }) => ({ when, value: sumOfExprs([rest, value]) }));
}

/** What a term comes to in each case. Its variable is a choice, or is 0 or 1. */
function optionsOf(list: PartList, { variable, coefficient }: Term): Option[] {
  const { definition } = list.variables[variable];
  if (definition?.kind === "choice")
    return definition.of.map((expr, index) => ({ when: definition.when[index], value: scaled(expr, coefficient) }));
  const yes = variableExpr(variable);
  return [
    { when: yes, value: constantExpr(coefficient) },
    { when: not(yes), value: NEVER },
  ];
}

/** The fixed numbers that the expression chooses among, if it is one such choice. */
export function numbersOf(list: PartList, expr: LinearExpr): Option<Rational>[] | null {
  if (expr.terms.length !== 1 || !list.isStepped(expr)) return null;
  const options = optionsOf(list, expr.terms[0]);
  if (!options.every(({ value }) => isConstant(value))) return null;
  return options.map(({ when, value }) => ({ when, value: add(value.constant, expr.constant) }));
}

/** Null unless one is a choice among fixed numbers, or a ratio whose divisor the other cancels. */
export function productOf(origin: Origin, first: LinearExpr, second: LinearExpr): LinearExpr | null {
  const { list } = origin;
  if (isConstant(first) || isConstant(second))
    return isConstant(first) ? scaled(second, first.constant) : scaled(first, second.constant);
  const [shorter, longer] = first.terms.length <= second.terms.length ? [first, second] : [second, first];
  for (const [factor, amount] of [
    [shorter, longer],
    [longer, shorter],
  ]) {
    if (list.isStepped(factor)) return multipliedOut(origin, factor, amount, () => NEVER);
    const divisor = divisorIn(list, factor);
    const times = divisor && factorBetween(amount.terms, divisor.terms);
    if (times && equals(amount.constant, multiply(times, divisor.constant)))
      return multipliedOut(origin, factor, amount, (numerator) => scaled(numerator, times));
  }
  return null;
}

/** `factor` × `amount`, as a sum of choices. `ofRatio` gives `amount` times a ratio, from that ratio's numerator. */
function multipliedOut(
  origin: Origin,
  factor: LinearExpr,
  amount: LinearExpr,
  ofRatio: (numerator: LinearExpr) => LinearExpr,
): LinearExpr {
  const { list } = origin;
  // A lone choice takes the constant into its options, so that a price list stays one choice of price × amount.
  const inside =
    factor.terms.length === 1 && list.variables[factor.terms[0].variable].definition?.kind !== "ratio"
      ? factor.constant
      : ZERO;
  const products = factor.terms.map((term) => {
    const { definition } = list.variables[term.variable];
    if (definition?.kind === "ratio") return scaled(ofRatio(definition.of[0]), term.coefficient);
    const options = optionsOf(list, term).map(({ when, value }) => ({
      when,
      value: multipliedOut(origin, shifted(value, inside), amount, ofRatio),
    }));
    return choiceOf(origin, options);
  });
  return sumOfExprs([...products, isZero(inside) ? scaled(amount, factor.constant) : NEVER]);
}

/** The one divisor of all the ratios in the expression, if the rest of it can be multiplied by that. */
function divisorIn(list: PartList, expr: LinearExpr): LinearExpr | null {
  const divisors = list.ratiosIn(expr).flatMap((ratio) => list.variables[ratio].definition?.of[1] ?? []);
  const multiplies = ({ terms }: LinearExpr): boolean =>
    terms.every((term) => {
      const { definition } = list.variables[term.variable];
      if (definition?.kind === "ratio" || list.isStepped({ constant: ZERO, terms: [term] })) return true;
      return definition?.kind === "choice" && definition.of.every(multiplies);
    });
  return new Set(divisors.map(exprKey)).size === 1 && multiplies(expr) ? divisors[0] : null;
}

/** Whether its ratios can be cleared, so that a test or a constraint on it is linear. */
export function isComparable(list: PartList, expr: LinearExpr): boolean {
  return list.ratiosIn(expr).length === 0 || divisorIn(list, expr) !== null;
}

/** An expression without ratios that has the same sign as this one in every plan. Requires `isComparable`. */
export function withoutRatios(origin: Origin, expr: LinearExpr): LinearExpr {
  const divisor = divisorIn(origin.list, expr);
  if (!divisor) return expr;
  const cleared = multipliedOut(origin, expr, divisor, (numerator) => numerator);
  const [above, below] = [isPositive(origin, divisor), isPositive(origin, negated(divisor))];
  return choiceOf(origin, [
    { when: above, value: cleared },
    { when: below, value: negated(cleared) },
    { when: not(sumOfExprs([above, below])), value: multipliedOut(origin, expr, ALWAYS, () => NEVER) },
  ]);
}
