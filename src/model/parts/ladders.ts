// Tests of one sum against several thresholds, as in a price list. As the sum rises they are passed one after another.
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
  readonly passed: Condition;
}

/** The ladders that these variables stand on, each from its lowest rung. Those that are no tests are left out. */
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
