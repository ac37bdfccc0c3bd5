// A ladder is the tests of one sum against several thresholds, as in a price list; each test is a rung. A sum that has
// passed a rung has passed all those below it.
import { ONE, type Rational, ZERO, compare, divide, negate, sign } from "../../numbers/rational";
import { groupBy } from "../collections";
import type { Condition, LinearExpr, Variable } from "../problem";
import { not, scaled, exprKey, variableExpr } from "../expressions";

export interface Rung {
  readonly variable: number;
  readonly sum: LinearExpr;
  readonly threshold: Rational;
  /** The test is whether the sum is above the threshold. Otherwise it is whether it is below. */
  readonly isAbove: boolean;
  /** The sum is past the threshold: the test itself, or its negation. */
  readonly passed: Condition;
}

/** Groups the tests among these variables into ladders, each from its lowest rung. */
export function laddersOf(variables: readonly Variable[], among: Iterable<number>): Rung[][] {
  const rungs = [...among].flatMap((variable): Rung[] => {
    const { definition } = variables[variable];
    if (definition?.kind !== "positive") return [];
    const lead = definition.of[0].terms[0].coefficient;
    const { constant, terms } = scaled(definition.of[0], divide(ONE, lead));
    const [isAbove, test] = [sign(lead) > 0, variableExpr(variable)];
    const sum = { constant: ZERO, terms };
    return [{ variable, sum, threshold: negate(constant), isAbove, passed: isAbove ? test : not(test) }];
  });
  return [...groupBy(rungs, ({ sum }) => exprKey(sum)).values()].map((ladder) =>
    ladder.sort((a, b) => compare(a.threshold, b.threshold) || Number(a.isAbove) - Number(b.isAbove)),
  );
}
