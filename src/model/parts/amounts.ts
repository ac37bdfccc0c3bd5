// The parts that come to an amount: extremes, roundings, choices, and products with a choice.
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

/** Of several, exactly one holds. */
export interface Option<Value = LinearExpr> {
  readonly when: Condition;
  readonly value: Value;
}

/** A choice within a choice becomes one, up to this size, so that what all its options share is not hidden. */
const MOST_UNFOLDED = 16;

export function extremeOf(origin: Origin, direction: 1 | -1, sides: readonly LinearExpr[]): LinearExpr {
  const alike = groupBy(sides, ({ terms }) => exprKey({ constant: ZERO, terms }));
  const of = [...alike.values()].map((group) => ({
    terms: group[0].terms,
    constant: group.map(({ constant }) => constant).reduce(direction > 0 ? larger : smaller),
  }));
  return of.length === 1 ? of[0] : origin.list.add(origin, { kind: "extreme", direction, of });
}

export function roundedOf(origin: Origin, direction: 1 | -1, side: LinearExpr): LinearExpr {
  return (
    plainlyRounded(origin.list.variables, direction, side) ??
    origin.list.add(origin, { kind: "rounded", direction, of: [side] })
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

function innerOptions({ list, place }: Origin, side: LinearExpr, most: number): Option[] | null {
  // A chain of cells that each choose by the last would otherwise double at every step.
  const index = side.terms.findIndex(({ variable }) => {
    const { definition, place: own } = list.variables[variable];
    return (
      definition?.kind === "choice" &&
      definition.of.length <= most &&
      (own === place || definition.of.every(isConstant))
    );
  });
  if (index < 0) return null;
  const rest = { constant: side.constant, terms: side.terms.filter((_, other) => other !== index) };
  return optionsOf(list, side.terms[index]).map(({ when, value }) => ({ when, value: sumOfExprs([rest, value]) }));
}

/** What a term comes to in each case. Its variable is a choice, or is 0 or 1. */
function optionsOf(list: PartList, { variable, coefficient }: Term): Option[] {
  const { definition } = list.variables[variable];
  if (definition?.kind === "choice")
    return definition.of.map((side, index) => ({ when: definition.when[index], value: scaled(side, coefficient) }));
  const yes = variableExpr(variable);
  return [
    { when: yes, value: constantExpr(coefficient) },
    { when: not(yes), value: NEVER },
  ];
}

/** The fixed numbers that the side chooses among, if it is one such choice. */
export function numbersOf(list: PartList, side: LinearExpr): Option<Rational>[] | null {
  if (side.terms.length !== 1 || !list.isStepped(side)) return null;
  const options = optionsOf(list, side.terms[0]);
  if (!options.every(({ value }) => isConstant(value))) return null;
  return options.map(({ when, value }) => ({ when, value: add(value.constant, side.constant) }));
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
      return multipliedOut(origin, factor, amount, (top) => scaled(top, times));
  }
  return null;
}

/** `ofRatio` gives the amount times a ratio, from that ratio's top. */
function multipliedOut(
  origin: Origin,
  factor: LinearExpr,
  amount: LinearExpr,
  ofRatio: (top: LinearExpr) => LinearExpr,
): LinearExpr {
  const { list } = origin;
  // A price list is best kept whole, with its constant inside it.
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

/** The one divisor of all the ratios in the side, if the rest of it can be multiplied by that. */
function divisorIn(list: PartList, side: LinearExpr): LinearExpr | null {
  const divisors = list.ratiosIn(side).flatMap((ratio) => list.variables[ratio].definition?.of[1] ?? []);
  const multiplies = ({ terms }: LinearExpr): boolean =>
    terms.every((term) => {
      const { definition } = list.variables[term.variable];
      if (definition?.kind === "ratio" || list.isStepped({ constant: ZERO, terms: [term] })) return true;
      return definition?.kind === "choice" && definition.of.every(multiplies);
    });
  return new Set(divisors.map(exprKey)).size === 1 && multiplies(side) ? divisors[0] : null;
}

export function isComparable(list: PartList, side: LinearExpr): boolean {
  return list.ratiosIn(side).length === 0 || divisorIn(list, side) !== null;
}

/** A side with the same sign as this one for every plan, and no ratio in it. The side must be comparable. */
export function withoutRatios(origin: Origin, side: LinearExpr): LinearExpr {
  const divisor = divisorIn(origin.list, side);
  if (!divisor) return side;
  const cleared = multipliedOut(origin, side, divisor, (top) => top);
  const [above, below] = [isPositive(origin, divisor), isPositive(origin, negated(divisor))];
  return choiceOf(origin, [
    { when: above, value: cleared },
    { when: below, value: negated(cleared) },
    { when: not(sumOfExprs([above, below])), value: multipliedOut(origin, side, ALWAYS, () => NEVER) },
  ]);
}
