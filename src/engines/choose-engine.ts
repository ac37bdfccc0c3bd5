// The one place where an engine is chosen. Engines take turns, each going on from the last, until one settles the problem.
import { PlanCheckError } from "../model/check";
import type { Method, SolveOptions } from "../model/options";
import { type Plan, type Problem, isBetter } from "../model/problem";
import { type Solution, type StopReason, unsolved } from "../model/solution";
import { fitsTableau, tableauSize } from "./accepts";
import type { Budget } from "./budget";
import { type ExactMethod, solveExactly } from "./exact/solve-exactly";
import { isRiskyForHighs } from "./highs/risky-numbers";
import { discardHighs } from "./highs/runtime";
import { isTooLargeToTry, patience } from "./safe/patience";
import { startOf } from "./start";

interface Turn {
  readonly options: SolveOptions;
  readonly budget: Budget;
  /** What the engines before this one established. */
  readonly before: Solution;
  readonly onProgress?: (soFar: Solution) => void;
}

/** Each says in its solution what its proof is worth. It hands over by stopping for one of `HAND_OVERS`. */
interface Engine {
  readonly name: string;
  accepts(problem: Problem): boolean;
  run(problem: Problem, turn: Turn): Promise<Solution>;
}

const HAND_OVERS: readonly (StopReason | undefined)[] = ["work-limit", "doubtful", "unconfirmed"];

// The tableau's allowance by its size, in entries pivoted. It is counted in work and not in seconds so that every
// computer hands over at the same point, and gives the same plan. Where it finishes, it can show its working.
const TABLEAU_WORK = {
  auto: [
    { size: 300, work: 500_000 },
    { size: 1500, work: 60_000 },
  ],
  "branch-and-cut": [{ size: 4000, work: 4_000_000 }],
};

const HIGHS = "HiGHS";

function highs(isTrusted: boolean): Engine {
  return {
    name: HIGHS,
    accepts: ({ variables }) => variables.length > 0,
    async run(problem, { before, budget, onProgress }) {
      const judged = (solution: Solution): Solution => (isTrusted ? solution : asUnconfirmed(solution, before));
      onProgress?.({ ...before, stopReason: undefined });
      try {
        const { solveWithHighs } = await import(/* webpackChunkName: "handover" */ "./highs/solve-with-highs");
        return judged(
          await solveWithHighs(problem, before, budget, onProgress && ((soFar) => onProgress(judged(soFar)))),
        );
      } catch (error) {
        discardHighs();
        throw error;
      }
    },
  };
}

/** Keeps its plan, which has passed our check, and nothing that rests on its word. */
function asUnconfirmed(solution: Solution, { bound }: Solution): Solution {
  if (solution.status === "unbounded") return solution;
  const stopReason = solution.proof === "none" ? solution.stopReason : "unconfirmed";
  const highs = solution.highs && { ...solution.highs, bounds: [] };
  return { ...solution, status: solution.plan ? "feasible" : "stopped", proof: "none", bound, highs, stopReason };
}

type OwnSolve = (problem: Problem, turn: Omit<Turn, "before"> & { readonly start: Plan | null }) => Promise<Solution>;

function own(accepts: Engine["accepts"], solve: OwnSolve): Engine {
  return {
    name: "The exact engine",
    accepts,
    async run(problem, { before, onProgress, ...turn }) {
      const keepingBest = (solution: Solution): Solution => withBestSoFar(problem, solution, before);
      const report = onProgress && ((soFar: Solution) => onProgress(keepingBest(soFar)));
      return keepingBest(
        await solve(problem, { ...turn, start: before.tolerance ? null : before.plan, onProgress: report }),
      );
    },
  };
}

function tableau(method: ExactMethod, workLimit?: number): Engine {
  return own(fitsTableau, async (problem, turn) => solveExactly(problem, { ...turn, method, workLimit }));
}

function safe(mayHandOver: boolean): Engine {
  return own(
    ({ variables, constraints }) => !(mayHandOver && isTooLargeToTry(constraints.length, variables.length)),
    async (problem, turn) => {
      const { solveSafely } = await import(/* webpackChunkName: "safe" */ "./safe/solve-safely");
      return solveSafely(problem, { ...turn, mayGoOn: mayHandOver ? patience() : undefined });
    },
  );
}

function enginesFor(problem: Problem, method: Method): Engine[] {
  if (method !== "auto" && method !== "highs" && method !== "branch-and-cut") return [tableau(method)];
  const small = method === "highs" ? undefined : TABLEAU_WORK[method].find(({ size }) => tableauSize(problem) <= size);
  const engines = [
    ...(small ? [tableau("branch-and-cut", small.work)] : []),
    ...(method === "auto" ? [safe(true)] : []),
    ...(method === "branch-and-cut" ? [] : [highs(!isRiskyForHighs(problem))]),
    // Offline, or with numbers that HiGHS gets wrong, a slow answer is better than none.
    safe(false),
    tableau("branch-and-cut"),
  ];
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
  let before = { ...unsolved(engines[0].name === HIGHS ? "highs" : options.method), ...start };
  let fallback: string | undefined;
  const marked = (solution: Solution): Solution => (fallback ? { ...solution, fallback } : solution);
  const onProgress = report && ((soFar: Solution) => report(marked(soFar)));
  for (const engine of engines) {
    const isLast = engine === engines.at(-1);
    try {
      before = await engine.run(problem, { options, budget, before, onProgress });
      if (isLast || !HAND_OVERS.includes(before.stopReason)) break;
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

/** An unfinished search should not lose a plan or a bound that an earlier one had, nor the reason that it was needed. */
function withBestSoFar({ objective: goal }: Problem, solution: Solution, before: Solution): Solution {
  if (solution.proof !== "none") return solution;
  const { plan, objective, tolerance, bound, stopReason } = before;
  const hadBetterPlan = plan && objective && (!solution.objective || isBetter(goal, objective, solution.objective));
  const hadBetterBound =
    bound && before.method !== "highs" && (!solution.bound || isBetter(goal, solution.bound, bound));
  return {
    ...solution,
    ...(hadBetterPlan && { status: "feasible", plan, objective, ...(tolerance && { tolerance }) }),
    ...(hadBetterBound && { bound }),
    ...(solution.stopReason === "work-limit" && stopReason && { stopReason }),
  };
}
