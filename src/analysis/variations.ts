// A problem with one thing changed, for asking why not and what if.
import { ONE, type Rational, ZERO, negate } from "../numbers/rational";
import type { Constraint, Problem, Sense, Term } from "../model/problem";

export const NO_OBJECTIVE = { name: "", sense: "minimize", terms: [], constant: ZERO } as const;

/** Tie-breaks belong to the old objective, so they go. */
export function withGoal({ variables, constraints }: Problem, sense: Sense, terms: readonly Term[]): Problem {
  return { variables, constraints, objective: { ...NO_OBJECTIVE, sense, terms } };
}

export function withLimit(problem: Problem, constraint: number, limit: Rational): Problem {
  return {
    ...problem,
    constraints: problem.constraints.map((rule, index) => (index === constraint ? { ...rule, limit } : rule)),
  };
}

/** The directions in which moving the limit can allow new plans: 1 is up. */
export function looseningsOf({ relation }: Pick<Constraint, "relation">): readonly (1 | -1)[] {
  return relation === "=" ? [1, -1] : relation === "<=" ? [1] : [-1];
}

/** Its optimum is the nearest limit, in that direction, at which the constraint and all the others can hold. */
export function nearestLimitProblem(problem: Problem, constraint: number, direction: 1 | -1): Problem {
  const rule = problem.constraints[constraint];
  const beyond = { ...rule, relation: direction > 0 ? ">=" : "<=" } as const;
  const constraints = problem.constraints.map((each) => (each === rule ? beyond : each));
  return withGoal({ ...problem, constraints }, direction > 0 ? "minimize" : "maximize", rule.terms);
}

/** +1 or −1 times the variable. */
export function unitTerm(variable: number, direction = 1): Term {
  return { variable, coefficient: direction > 0 ? ONE : negate(ONE) };
}
