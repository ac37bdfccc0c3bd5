import { type Rational, ceiling, floor, isWhole, rational } from "../../../numbers/rational";
import type { Plan } from "../../../model/problem";
import type { Canonical } from "../simplex/canonical";
import { type Tableau, restrict } from "../simplex/tableau";

/** Rounds each fractional variable in a direction in which it has no lock, so no row can break. Null if one has both. */
export function simpleRounding({ variables, slacks }: Canonical): (relaxed: Plan) => Plan | null {
  const mayFall = variables.map(() => true);
  const mayRise = variables.map(() => true);
  for (const { form, upper } of slacks) {
    for (const [variable, coefficient] of form.coefficients) {
      if (upper !== null || coefficient > 0n) mayFall[variable] = false;
      if (upper !== null || coefficient < 0n) mayRise[variable] = false;
    }
  }
  return (relaxed) => {
    const plan = [...relaxed];
    for (const [index, value] of relaxed.entries()) {
      if (!variables[index].whole || isWhole(value)) continue;
      if (!mayFall[index] && !mayRise[index]) return null;
      plan[index] = rational(mayFall[index] ? floor(value) : ceiling(value));
    }
    return plan;
  };
}

/** A non-basic variable can move only so far before its reduced cost takes the dual bound below the target. */
export function fixByReducedCost(tableau: Tableau, { num, den }: Rational): void {
  const gap = tableau.objective.value * den - num * tableau.denominator;
  tableau.columns.forEach(({ quantity, origin, direction }, column) => {
    const cost = tableau.objective.entries[column];
    if (quantity.role !== "variable" || !quantity.whole || cost <= 0n) return;
    const steps = gap / (cost * den);
    if (quantity.lower !== null && quantity.upper !== null && steps >= quantity.upper - quantity.lower) return;
    restrict(tableau, quantity.id, direction > 0n ? "upper" : "lower", origin + direction * steps);
  });
}
