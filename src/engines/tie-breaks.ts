import { restingOn } from "../model/answer";
import { type Constraint, type Objective, type Plan, type Problem, evaluate, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";
import { loosenedRows } from "./noise";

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
  let [answer, stage] = [optimal, problem];
  for (const goal of problem.tieBreaks ?? []) {
    const { plan: held, tieBreaks = [] } = answer;
    if (!held) break;
    onStage({ ...answer, tieBreaks: [...tieBreaks, "unfinished"] });
    const constraints = [...stage.constraints, ...heldAt(problem, stage.objective, held)];
    stage = { variables: problem.variables, constraints, objective: goal };
    const result = await optimize(stage);
    const plan = result.plan ?? held;
    const objective = valueAt(problem.objective, plan);
    const outcome = result.status === "optimal" ? "proven" : result.status === "unbounded" ? "endless" : "unfinished";
    answer = {
      ...answer,
      plan,
      objective,
      bound: objective,
      tolerance: answer.tolerance ?? result.tolerance,
      fallback: answer.fallback ?? result.fallback,
      tieBreaks: [...tieBreaks, outcome],
    };
    // One that is unfinished claims nothing, and the report says so.
    if (outcome !== "unfinished") answer = restingOn(answer, "tie-break", result.proof);
    if (outcome !== "proven") break;
  }
  return answer;
}

/** Plans whose objectives differ only by noise are tied. */
function heldAt({ noisy, variables }: Problem, { terms }: Objective, plan: Plan): Constraint[] {
  const row: Constraint = { name: "The best objective", terms, relation: "=", limit: evaluate(terms, plan), noisy };
  return noisy ? loosenedRows(row, variables) : [row];
}
