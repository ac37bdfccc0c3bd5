// What is kept when one engine takes over from another.
import { unsettled } from "../model/answer";
import { type Problem, isBetter } from "../model/problem";
import type { Solution } from "../model/solution";

/** An unfinished search should not lose a plan or a bound that an earlier one had, nor the reason that it was needed. */
export function withBestSoFar({ objective: goal }: Problem, solution: Solution, before: Solution): Solution {
  if (solution.proof !== "none") return solution;
  const { plan, objective, tolerance, bound, stopReason } = before;
  const hadBetterPlan = plan && objective && (!solution.objective || isBetter(goal, objective, solution.objective));
  const hadBetterBound = bound && (!solution.bound || isBetter(goal, solution.bound, bound));
  return unsettled(
    { ...solution, ...(hadBetterPlan && { plan, objective, tolerance }), ...(hadBetterBound && { bound }) },
    solution.stopReason === "work-limit" && stopReason ? stopReason : solution.stopReason,
  );
}

/** Keeps HiGHS's plan, which has passed our check, and nothing that rests on its word. */
export function withoutClaims(solution: Solution): Solution {
  const highs = solution.highs && { ...solution.highs, bounds: [] };
  return unsettled(
    { ...solution, bound: null, highs },
    solution.proof === "none" ? solution.stopReason : "unconfirmed",
  );
}

/** How far a checked plan may lie from the optimum that HiGHS claims, and still be that optimum. */
export function toleranceAround(claimed: number): number {
  return 1e-8 * Math.max(1, Math.abs(claimed));
}

export function failedOurCheck(engine: string): string {
  return `${engine} gave an answer that failed our check.`;
}
