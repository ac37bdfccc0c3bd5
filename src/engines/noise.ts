import { type Rational, abs, add, multiply, negate, rational, sign } from "../numbers/rational";
import type { Constraint, Problem, Variable } from "../model/problem";

/** Far above what a chain of spreadsheet arithmetic loses, and far below any difference a planner means. */
export const NOISE_TOLERANCE = rational(1n, 10n ** 12n);

/** Loosens each noisy constraint by the tolerance, as a share of the size of its terms and its limit. */
export function allowForNoise(problem: Problem): Problem {
  const constraints = problem.constraints.flatMap((constraint) => {
    if (!constraint.noisy) return [constraint];
    const relations = constraint.relation === "=" ? (["<=", ">="] as const) : [constraint.relation];
    return relations.map((relation) => loosen(constraint, relation, problem.variables));
  });
  return { ...problem, constraints };
}

function loosen(constraint: Constraint, relation: "<=" | ">=", variables: readonly Variable[]): Constraint {
  const outward = relation === "<=" ? NOISE_TOLERANCE : negate(NOISE_TOLERANCE);
  const shift = (value: Rational, share: Rational): Rational => add(value, multiply(share, abs(value)));
  const terms = constraint.terms.map((term) => {
    const { lower } = variables[term.variable];
    // For a variable that can be negative, no change of its coefficient loosens the rule on both sides of zero.
    return lower && sign(lower) >= 0 ? { ...term, coefficient: shift(term.coefficient, negate(outward)) } : term;
  });
  return { name: constraint.name, terms, relation, limit: shift(constraint.limit, outward) };
}
