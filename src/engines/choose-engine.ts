import { compare } from "../numbers/rational";
import type { SolveOptions } from "../model/options";
import type { Problem } from "../model/problem";
import { LARGEST_EXACT_TABLEAU, tableauSize } from "./size";
import { type Solution, unsolved } from "../model/solution";
import type { Budget } from "./budget";
import { solveExactly } from "./exact/solve-exactly";
import { hasBigSwitch, hasNearTies } from "./highs/risky-numbers";
import { discardHighs } from "./highs/runtime";

// The exact engine's allowance under `auto`, in tableau entries pivoted. It is counted in work and not in seconds so that
// every computer hands over at the same point, and gives the same plan. Small models get far more: the exact engine
// nearly always finishes them, and can then show its working. So do those that HiGHS may get wrong, even if it was asked for.
const SMALL_MODEL = { size: 300, work: 4_000_000 };
const USUAL_WORK = 150_000;
/** With fewer pivots than this to spend, the exact engine would not get started. */
const FEWEST_PIVOTS = 40;

/** Optimises the problem's objective with the engine that the options call for. */
export async function optimize(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  onProgress?: (soFar: Solution) => void,
): Promise<Solution> {
  const { method } = options;
  const exactly = (workLimit?: number, report = onProgress): Solution =>
    solveExactly(problem, {
      method: method === "auto" || method === "highs" ? "branch-and-cut" : method,
      options,
      budget,
      onProgress: report,
      workLimit,
    });
  if (method !== "auto" && method !== "highs") return exactly();

  const size = tableauSize(problem);
  const isRiskyForHighs = size * FEWEST_PIVOTS <= SMALL_MODEL.work && (hasBigSwitch(problem) || hasNearTies(problem));
  const work = size <= SMALL_MODEL.size || isRiskyForHighs ? SMALL_MODEL.work : USUAL_WORK;
  const startsExactly =
    problem.variables.length === 0 || isRiskyForHighs || (method === "auto" && size * FEWEST_PIVOTS <= work);
  const before = startsExactly ? exactly(work) : unsolved("highs");
  if (startsExactly && before.stopReason !== "work-limit") return before;
  onProgress?.({ ...before, stopReason: undefined });

  const fitsExactly = size <= LARGEST_EXACT_TABLEAU;
  let floating: Solution;
  try {
    const { solveWithHighs } = await import(/* webpackChunkName: "handover" */ "./highs/solve-with-highs");
    floating = await solveWithHighs(problem, before, budget, onProgress);
  } catch (error) {
    discardHighs();
    // Offline, or with numbers that HiGHS refuses, a slow answer is better than none.
    if (!fitsExactly) throw error;
    floating = { ...before, stopReason: "doubtful" };
  }
  if (floating.stopReason !== "doubtful" || !fitsExactly) return floating;
  const keepingBest = (solution: Solution): Solution => withBetterPlan(problem, solution, floating);
  return keepingBest(exactly(undefined, onProgress && ((soFar) => onProgress(keepingBest(soFar)))));
}

/** An unfinished search should not lose a plan that an earlier one had found. */
function withBetterPlan(
  { objective: { sense } }: Problem,
  solution: Solution,
  { plan, objective, tolerance }: Solution,
): Solution {
  if (solution.proof !== "none" || !plan || !objective) return solution;
  const isBetter = !solution.objective || compare(objective, solution.objective) === (sense === "maximize" ? 1 : -1);
  return isBetter ? { ...solution, status: "feasible", plan, objective, ...(tolerance && { tolerance }) } : solution;
}
