import { type Constraint, type Objective, type Plan, type Problem, evaluate, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";

/**
 * Chooses among the optimal plans without listing them: each goal in turn is optimised, while all before it are held at
 * their best. `onStage` gets the answer as it stands before each goal.
 */
export async function breakTies(
  problem: Problem,
  optimal: Solution,
  optimize: (stage: Problem) => Promise<Solution>,
  onStage: (soFar: Solution) => void,
): Promise<Solution> {
  let { plan, tolerance, fallback } = optimal;
  let stage = problem;
  const outcomes: NonNullable<Solution["tieBreaks"]>[number][] = [];
  const answer = (tieBreaks: Solution["tieBreaks"]): Solution => ({
    ...optimal,
    plan,
    objective: plan && valueAt(problem.objective, plan),
    tolerance,
    fallback,
    tieBreaks,
  });
  for (const goal of problem.tieBreaks ?? []) {
    if (!plan) break;
    onStage(answer([...outcomes, "unfinished"]));
    stage = {
      variables: problem.variables,
      constraints: [...stage.constraints, heldAt(stage.objective, plan)],
      objective: goal,
    };
    const result = await optimize(stage);
    plan = result.plan ?? plan;
    tolerance ??= result.tolerance;
    fallback ??= result.fallback;
    outcomes.push(result.status === "optimal" ? "proven" : result.status === "unbounded" ? "endless" : "unfinished");
    if (result.status !== "optimal") break;
  }
  return outcomes.length > 0 ? answer(outcomes) : optimal;
}

function heldAt({ terms }: Objective, plan: Plan): Constraint {
  return { name: "The best objective", terms, relation: "=", limit: evaluate(terms, plan) };
}
