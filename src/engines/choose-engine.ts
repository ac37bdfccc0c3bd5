// The one place where an engine is chosen. Engines take turns, each going on from the last, until one settles the problem.
import { PlanCheckError } from "../model/check";
import type { Method, SolveOptions } from "../model/options";
import { type Problem, isBetter } from "../model/problem";
import { type Solution, unsolved } from "../model/solution";
import { fitsTableau, tableauSize } from "./accepts";
import type { Budget } from "./budget";
import { type ExactMethod, solveExactly } from "./exact/solve-exactly";
import { hasBigSwitch, hasNearTies } from "./highs/risky-numbers";
import { discardHighs } from "./highs/runtime";
import { startOf } from "./start";

interface Turn {
  readonly options: SolveOptions;
  readonly budget: Budget;
  /** What the engines before this one established. */
  readonly before: Solution;
  readonly onProgress?: (soFar: Solution) => void;
}

/** Each says in its solution what its proof is worth. It hands over by stopping for `work-limit` or `doubtful`. */
interface Engine {
  readonly name: string;
  accepts(problem: Problem): boolean;
  run(problem: Problem, turn: Turn): Promise<Solution>;
}

// The exact engine's allowance under `auto`, in tableau entries pivoted. It is counted in work and not in seconds so that
// every computer hands over at the same point, and gives the same plan. Small models get far more: the exact engine
// nearly always finishes them, and can then show its working. So do those that HiGHS may get wrong, even if it was asked for.
const SMALL_MODEL = { size: 300, work: 4_000_000 };
const USUAL_WORK = 150_000;
/** With fewer pivots than this to spend, the exact engine would not get started. */
const FEWEST_PIVOTS = 40;

const HIGHS: Engine = {
  name: "HiGHS",
  accepts: ({ variables }) => variables.length > 0,
  async run(problem, { before, budget, onProgress }) {
    try {
      const { solveWithHighs } = await import(/* webpackChunkName: "handover" */ "./highs/solve-with-highs");
      return await solveWithHighs(problem, before, budget, onProgress);
    } catch (error) {
      discardHighs();
      throw error;
    }
  },
};

function exact(method: ExactMethod, workLimit?: number): Engine {
  return {
    name: "The exact engine",
    accepts: fitsTableau,
    async run(problem, { before, onProgress, ...turn }) {
      const keepingBest = (solution: Solution): Solution => withBetterPlan(problem, solution, before);
      const report = onProgress && ((soFar: Solution) => onProgress(keepingBest(soFar)));
      const start = before.tolerance ? null : before.plan;
      return keepingBest(solveExactly(problem, { ...turn, method, start, workLimit, onProgress: report }));
    },
  };
}

function enginesFor(problem: Problem, method: Method): Engine[] {
  if (method !== "auto" && method !== "highs") return [exact(method)];
  const size = tableauSize(problem);
  const isRiskyForHighs = size * FEWEST_PIVOTS <= SMALL_MODEL.work && (hasBigSwitch(problem) || hasNearTies(problem));
  const work = size <= SMALL_MODEL.size || isRiskyForHighs ? SMALL_MODEL.work : USUAL_WORK;
  const startsExactly = isRiskyForHighs || (method === "auto" && size * FEWEST_PIVOTS <= work);
  // Offline, or with numbers that HiGHS gets wrong, a slow answer is better than none.
  const engines = [...(startsExactly ? [exact("branch-and-cut", work)] : []), HIGHS, exact("branch-and-cut")];
  return engines.filter((engine) => engine.accepts(problem));
}

/** Optimises the problem's objective. Where an engine fails and another takes over, the solution says so. */
export async function optimize(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  report?: (soFar: Solution) => void,
): Promise<Solution> {
  const engines = enginesFor(problem, options.method);
  const start = await startOf(problem, (held) => optimize(held, { ...options, method: "auto" }, budget));
  let before = { ...unsolved(engines[0] === HIGHS ? "highs" : options.method), ...start };
  let fallback: string | undefined;
  const marked = (solution: Solution): Solution => (fallback ? { ...solution, fallback } : solution);
  const onProgress = report && ((soFar: Solution) => report(marked(soFar)));
  for (const engine of engines) {
    const isLast = engine === engines.at(-1);
    if (engine === HIGHS) onProgress?.({ ...before, stopReason: undefined });
    try {
      before = await engine.run(problem, { options, budget, before, onProgress });
      if (isLast || (before.stopReason !== "work-limit" && before.stopReason !== "doubtful")) break;
      if (before.stopReason === "doubtful") fallback = `${engine.name} gave an answer that failed our check.`;
    } catch (error) {
      if (isLast || error instanceof PlanCheckError) throw error;
      fallback = `${engine.name} failed: ${error instanceof Error ? error.message : String(error)}`.replace(
        /\.?$/,
        ".",
      );
    }
  }
  return marked(before);
}

/** An unfinished search should not lose a plan that an earlier one had found. */
function withBetterPlan(problem: Problem, solution: Solution, { plan, objective, tolerance }: Solution): Solution {
  if (solution.proof !== "none" || !plan || !objective) return solution;
  if (solution.objective && !isBetter(problem.objective, objective, solution.objective)) return solution;
  return { ...solution, status: "feasible", plan, objective, ...(tolerance && { tolerance }) };
}
