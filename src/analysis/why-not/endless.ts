import { tightBounds } from "../../engines/exact/simplex/canonical";
import type { Endless } from "../../model/diagnosis";
import { type Constraint, type Problem, type Term, type Variable, directionOf, evaluate } from "../../model/problem";
import { ONE, ZERO, sign } from "../../numbers/rational";
import type { Ask } from "../side-questions";
import { NO_OBJECTIVE, unitTerm, withGoal } from "../variations";

/**
 * Finds a direction in which a plan can move for ever while its objective improves: first with as many as possible of
 * the variables that do the improving, then with as little else as they need.
 */
export async function findEndlessMoves(problem: Problem, ask: Ask): Promise<Endless["moves"]> {
  const better = directionOf(problem.objective);
  const variables = problem.variables.map((variable): Variable => {
    const { lower, upper } = tightBounds(variable);
    return { name: variable.name, kind: "continuous", lower: lower && ZERO, upper: upper && ZERO };
  });
  const constraints: Constraint[] = [
    ...problem.constraints.map((rule) => ({ ...rule, limit: ZERO, written: undefined })),
    {
      name: "",
      terms: problem.objective.terms,
      relation: better > 0 ? ">=" : "<=",
      limit: unitTerm(0, better).coefficient,
    },
  ];
  const helper = (bounds: Pick<Variable, "lower" | "upper">): number =>
    variables.push({ name: "", kind: "continuous", ...bounds }) - 1;
  const atMost = (terms: readonly Term[]): number => constraints.push({ name: "", terms, relation: "<=", limit: ZERO });

  const counted = problem.objective.terms.flatMap(({ variable, coefficient }) => {
    const direction = better * sign(coefficient);
    if (variables[variable][direction > 0 ? "upper" : "lower"]) return [];
    const count = helper({ lower: null, upper: ONE });
    atMost([unitTerm(count), unitTerm(variable, -direction)]);
    return [unitTerm(count)];
  });
  const sizes = problem.variables.map((_, variable) => {
    const { lower, upper } = variables[variable];
    if (lower || upper) return unitTerm(variable, lower ? 1 : -1);
    const size = helper({ lower: ZERO, upper: null });
    for (const direction of [1, -1]) atMost([unitTerm(variable, direction), unitTerm(size, -1)]);
    return unitTerm(size);
  });

  const directions = { variables, constraints, objective: NO_OBJECTIVE };
  const { plan: widest } = await ask(withGoal(directions, "maximize", counted));
  if (!widest) return [];
  const asWide: Constraint = { name: "", terms: counted, relation: ">=", limit: evaluate(counted, widest) };
  const { plan } = await ask(withGoal({ ...directions, constraints: [...constraints, asWide] }, "minimize", sizes));
  return problem.variables.flatMap((_, variable) => {
    const move = sign((plan ?? widest)[variable]);
    return move === 0 ? [] : [{ variable, rises: move > 0 }];
  });
}
