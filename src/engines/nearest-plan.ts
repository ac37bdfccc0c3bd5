import { type Problem, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";
import { readCellNumber } from "../numbers/cell-number";
import { type Rational, compare, toNumber } from "../numbers/rational";
import { tightBounds } from "./exact/simplex/canonical";

const DUST = 1e-11;

/** The simplest numbers that the doubles can stand for, within their bounds. */
export function nearestPlan({ variables }: Problem, values: Float64Array): Rational[] {
  return variables.map((variable, index) => {
    const { lower, upper } = tightBounds(variable);
    const rounded = Math.round(values[index]);
    const { value } = readCellNumber(Math.abs(values[index] - rounded) < DUST ? rounded : values[index]);
    return lower && compare(value, lower) < 0 ? lower : upper && compare(value, upper) > 0 ? upper : value;
  });
}

/** For showing beside the answer. No proof rests on it. */
export function relaxationNear(problem: Problem, values: Float64Array): Solution["relaxation"] {
  const plan = nearestPlan(problem, values);
  return { plan, objective: readCellNumber(toNumber(valueAt(problem.objective, plan))).value };
}
