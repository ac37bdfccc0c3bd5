import { violations } from "../model/check";
import { type Plan, type Problem, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";
import { rational } from "../numbers/rational";

/** Solver's own precision, to which the plans that it leaves in the cells keep to their limits. */
const NEARLY = rational(1, 1_000_000);

/** The problem's start as an answer so far. If only its fractional amounts are a hair off, they are solved for again. */
export async function startOf(
  { start, ...problem }: Problem,
  optimize: (held: Problem) => Promise<Solution>,
): Promise<Partial<Solution>> {
  if (!start) return {};
  if (violations(problem, start).length === 0) return { plan: start, objective: valueAt(problem.objective, start) };
  const kinds = new Set(problem.variables.map(({ kind }) => kind === "continuous"));
  if (kinds.size < 2 || violations(problem, start, NEARLY).length > 0) return {};
  const { plan, objective, tolerance } = await optimize(withWholeUnitsOf(problem, start));
  return plan && !tolerance ? { plan, objective } : {};
}

/** With its whole decisions fixed as the plan has them, which leaves the fractional amounts to find. */
export function withWholeUnitsOf(problem: Problem, plan: Plan): Problem {
  const variables = problem.variables.map((variable, index) =>
    variable.kind === "continuous" || variable.definition
      ? variable
      : { ...variable, lower: plan[index], upper: plan[index] },
  );
  return { ...problem, variables, start: undefined };
}
