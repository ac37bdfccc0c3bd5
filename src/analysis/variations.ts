// A problem with one thing changed, for asking why not and what if. A limit here is the figure that the planner wrote.
import { roundForTyping } from "../numbers/format";
import { ONE, type Rational, ZERO, add, signed, subtract } from "../numbers/rational";
import { type Constraint, type Plan, type Problem, type Sense, type Term, evaluate } from "../model/problem";
import type { Solution } from "../model/solution";
import { asWritten } from "../model/written-rule";
import type { Ask } from "./side-questions";

/** A way in which a limit can move to allow new plans: 1 is up. */
export interface Loosening {
  readonly constraint: number;
  readonly direction: 1 | -1;
}

export const NO_OBJECTIVE = { name: "", sense: "minimize", terms: [], constant: ZERO } as const;

/** Tie-breaks belong to the old objective, so they go. */
export function withGoal({ variables, constraints }: Problem, sense: Sense, terms: readonly Term[]): Problem {
  return { variables, constraints, objective: { ...NO_OBJECTIVE, sense, terms } };
}

/** +1 or −1 times the variable. */
export function unitTerm(variable: number, direction = 1): Term {
  return { variable, coefficient: signed(ONE, direction) };
}

/** The constraints that move when this one's limit is changed. */
export function sharingLimit({ constraints }: Problem, constraint: number): readonly number[] {
  return constraints[constraint].written?.shared ?? [constraint];
}

/** The problem as it would be read with that figure in the limit's cell. */
export function withLimit(problem: Problem, constraint: number, figure: Rational): Problem {
  const change = subtract(figure, asWritten(problem.constraints[constraint]).figure);
  const [variables, constraints] = [[...problem.variables], [...problem.constraints]];
  for (const row of sharingLimit(problem, constraint)) {
    const { written, ...rule } = constraints[row];
    constraints[row] = { ...rule, limit: add(rule.limit, signed(change, asWritten(constraints[row]).direction)) };
    const variable = rule.terms[0]?.variable;
    if (written?.bound) variables[variable] = { ...variables[variable], lower: written.bound.whenChanged };
  }
  return { ...problem, variables, constraints };
}

/** A lower bound that only repeats a constraint would hold the plan back when that constraint gives way. */
export function withoutRepeatedBounds(problem: Problem): Problem {
  const variables = [...problem.variables];
  for (const { terms, written } of problem.constraints) {
    const variable = terms[0]?.variable;
    if (written?.bound) variables[variable] = { ...variables[variable], lower: written.bound.whenLeftOut };
  }
  return { ...problem, variables };
}

export function looseningsOf(problem: Problem, constraint: number): Loosening[] {
  const relations = sharingLimit(problem, constraint).map((row) => asWritten(problem.constraints[row]).relation);
  return ([1, -1] as const)
    .filter((direction) => relations.some((relation) => relation !== (direction > 0 ? ">=" : "<=")))
    .map((direction) => ({ constraint, direction }));
}

/** Adds a variable for each loosening, in their order: how far that limit gives way. */
export function withGivingLimits(problem: Problem, loosenings: readonly Loosening[]): Problem {
  const [variables, constraints] = [[...problem.variables], [...problem.constraints]];
  for (const { constraint, direction } of loosenings) {
    const give = variables.push({ name: "", kind: "continuous", lower: ZERO, upper: null }) - 1;
    for (const row of sharingLimit(problem, constraint)) {
      const term = unitTerm(give, -direction * asWritten(problem.constraints[row]).direction);
      constraints[row] = { ...constraints[row], terms: [...constraints[row].terms, term], written: undefined };
    }
  }
  return { variables, constraints, objective: problem.objective };
}

/** The limit after a change. A figure too long to show is rounded outward, where that cannot lose a plan. */
export function changedLimit(problem: Problem, constraint: number, change: Rational): Rational {
  const figure = add(asWritten(problem.constraints[constraint]).figure, change);
  const [only, other] = looseningsOf(problem, constraint);
  return other ? figure : roundForTyping(figure, only.direction);
}

/** In each direction that it can loosen, the nearest limit at which the problem has a plan. */
export async function nearestLimits(
  problem: Problem,
  constraint: number,
  ask: Ask,
): Promise<{ answer: Solution; limit: Rational | null }[]> {
  const found = [];
  for (const loosening of looseningsOf(problem, constraint)) {
    const { question, changeIn } = leastChange(problem, loosening);
    const answer = await ask(question);
    found.push({ answer, limit: answer.plan && changedLimit(problem, constraint, changeIn(answer.plan)) });
  }
  return found;
}

function leastChange(problem: Problem, loosening: Loosening): { question: Problem; changeIn(plan: Plan): Rational } {
  const rule = problem.constraints[loosening.constraint];
  if (rule.written?.shared) {
    const give = problem.variables.length;
    const question = withGoal(withGivingLimits(problem, [loosening]), "minimize", [unitTerm(give)]);
    return { question, changeIn: (plan) => signed(plan[give], loosening.direction) };
  }
  // One constraint needs no further variable, which would spoil a model in whole units for the engines.
  const { direction } = asWritten(rule);
  const rises = loosening.direction === direction;
  const beyond: Constraint = { ...rule, relation: rises ? ">=" : "<=", written: undefined };
  const constraints = problem.constraints.map((each) => (each === rule ? beyond : each));
  return {
    question: withGoal({ ...problem, constraints }, rises ? "minimize" : "maximize", rule.terms),
    changeIn: (plan) => signed(subtract(evaluate(rule.terms, plan), rule.limit), direction),
  };
}
