import {
  ZERO,
  add,
  ceiling,
  compare,
  divide,
  floor,
  isZero,
  multiply,
  rational,
  subtract,
} from "../../src/numbers/rational";
import { violations } from "../../src/model/check";
import { coefficientsOf, valueAt } from "../../src/model/problem";

/**
 * Every plan of an all-integer problem within its box. With continuous variables, which come last: every corner of the
 * region that each choice of whole values leaves them, so that a linear rule holds for all plans if it holds for these.
 */
export function allPlans(problem) {
  const wholeCount = problem.variables.filter(({ kind }) => kind !== "continuous").length;
  let partial = [[]];
  for (const [low, high] of problem.box.slice(0, wholeCount)) {
    const values = [];
    for (let value = ceiling(low); value <= floor(high); value++) values.push(rational(value));
    partial = partial.flatMap((start) => values.map((value) => [...start, value]));
  }
  const complete =
    wholeCount === problem.variables.length ? partial : partial.flatMap((start) => corners(problem, start));
  return complete.filter((plan) => violations(problem, plan).length === 0);
}

/** The plans that are best by the objective; none if there are no plans. */
export function bestPlans(objective, plans) {
  const direction = objective.sense === "maximize" ? 1 : -1;
  const values = plans.map((plan) => valueAt(objective, plan));
  const best = values.reduce((leader, value) => (direction * compare(value, leader) > 0 ? value : leader), values[0]);
  return plans.filter((_, index) => compare(values[index], best) === 0);
}

export function bestValue(problem, plans = allPlans(problem)) {
  return plans.length === 0 ? null : valueAt(problem.objective, bestPlans(problem.objective, plans)[0]);
}

/** Where the lines that bound one or two continuous variables cross. */
function corners(problem, whole) {
  const count = problem.variables.length;
  const sides = problem.box.flatMap((ends, variable) =>
    ends.map((limit) => ({ terms: [{ variable, coefficient: rational(1) }], limit })),
  );
  const lines = [...problem.constraints, ...sides].map(({ terms, limit }) => {
    const coefficients = coefficientsOf(terms, count);
    const fixed = whole.reduce((total, value, index) => add(total, multiply(value, coefficients[index])), ZERO);
    return [subtract(limit, fixed), ...coefficients.slice(whole.length)];
  });
  if (count - whole.length === 1)
    return lines.flatMap(([limit, a]) => (isZero(a) ? [] : [[...whole, divide(limit, a)]]));
  const cross = (a, b, c, d) => subtract(multiply(a, d), multiply(b, c));
  return lines.flatMap(([e, a, b], index) =>
    lines.slice(0, index).flatMap(([f, c, d]) => {
      const determinant = cross(a, b, c, d);
      return isZero(determinant)
        ? []
        : [[...whole, divide(cross(e, b, f, d), determinant), divide(cross(a, e, c, f), determinant)]];
    }),
  );
}
