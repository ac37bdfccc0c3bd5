import type { SheetModel } from "../../input/model/sheet-model";
import { violations } from "../../model/check";
import { type Plan, valueAt } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { equals } from "../../numbers/rational";
import type { Solved } from "../../sheets/kind";
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import { type Planned, writeResult } from "../plan-sheet";

/** Writes the results again, with another of the solution's optimal plans. */
export async function applyPlan(
  workbook: Workbook,
  { kind, input, answer: solution }: Solved<SheetModel, Solution>,
  plan: Plan,
): Promise<Planned<SheetModel, Solution>> {
  const { problem } = input;
  const [broken] = violations(problem, plan, solution.tolerance);
  if (broken || !solution.objective || !equals(valueAt(problem.objective, plan), solution.objective)) {
    throw new FaultError([
      { message: `That is not one of the best plans${broken ? `: ${broken}` : ""}. Solve again.` },
    ]);
  }
  const current = solution.plan;
  const tiesAlike = problem.tieBreaks?.every((goal) => current && equals(valueAt(goal, plan), valueAt(goal, current)));
  const answer = { ...solution, plan, tieBreaks: tiesAlike ? solution.tieBreaks : undefined };
  return writeResult(workbook, { kind, input, answer });
}
