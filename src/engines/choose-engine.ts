// The one place where an engine is chosen. Engines take turns, each going on from the last, until one settles the problem.
import { type StopReason, fallbackFor, unsettled } from "../model/answer";
import { PlanCheckError } from "../model/check";
import type { Method, SolveOptions } from "../model/options";
import type { Plan, Problem } from "../model/problem";
import { type Solution, unsolved } from "../model/solution";
import { fitsTableau, tableauSize } from "./accepts";
import { Budget } from "./budget";
import { type ExactMethod, solveExactly } from "./exact/solve-exactly";
import { failedOurCheck, withBestSoFar, withoutClaims } from "./hand-over";
import { isRiskyForHighs } from "./highs/risky-numbers";
import { type RunHighs, runHighsHere } from "./highs/run-here";
import { startOf } from "./start";

interface Turn {
  readonly options: SolveOptions;
  readonly budget: Budget;
  /** What the engines before this one established. */
  readonly before: Solution;
  readonly onProgress?: (soFar: Solution) => void;
  /** Runs HiGHS on another thread, where there is one. */
  readonly beside?: RunHighs;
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

/** What the safe engine may do before HiGHS, where that is not to be trusted: about half a second. */
const WORK_BEFORE_UNTRUSTED = 6e7;
const HIGHS = "HiGHS";
const OURS = "The exact engine";

function highs(isTrusted: boolean): Engine {
  return {
    name: HIGHS,
    accepts: ({ variables }) => variables.length > 0,
    async run(problem, { before, budget, onProgress }) {
      const judged = (solution: Solution): Solution => {
        const isKept = solution.status === "unbounded" || (isTrusted && solution.stopReason !== "doubtful");
        const kept = isKept ? solution : { ...withoutClaims(solution), bound: before.bound };
        return { ...kept, seconds: budget.elapsedSeconds() };
      };
      onProgress?.({ ...before, stopReason: undefined });
      const task = { problem, before, showsPlans: onProgress !== undefined };
      const control = { onProgress: onProgress && ((soFar: Solution) => onProgress(judged(soFar))) };
      return judged(await runHighsHere(task, { timeLimitSeconds: budget.remainingSeconds() }, control));
    },
  };
}

const BOTH: Engine = {
  name: OURS,
  accepts: () => true,
  async run(problem, { beside, ...turn }) {
    const { race } = await import(/* webpackChunkName: "safe" */ "./race/race");
    return race(problem, { ...turn, runHighs: beside ?? runHighsHere, isBeside: beside !== undefined });
  },
};

type OwnSolve = (problem: Problem, turn: Omit<Turn, "before"> & { readonly start: Plan | null }) => Promise<Solution>;

function own(accepts: Engine["accepts"], solve: OwnSolve): Engine {
  return {
    name: OURS,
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

function safe(mostWork = Infinity): Engine {
  return own(
    () => true,
    async (problem, turn) => {
      const { solveSafely } = await import(/* webpackChunkName: "safe" */ "./safe/solve-safely");
      return solveSafely(problem, { ...turn, mayGoOn: (work) => work < mostWork });
    },
  );
}

function enginesFor(problem: Problem, method: Method): Engine[] {
  if (method !== "auto" && method !== "highs" && method !== "branch-and-cut") return [tableau(method)];
  const small = method === "highs" ? undefined : TABLEAU_WORK[method].find(({ size }) => tableauSize(problem) <= size);
  const isTrusted = method !== "branch-and-cut" && !isRiskyForHighs(problem);
  const isOursTried = method === "auto" && !isTooLargeToTry(problem);
  const withHighs =
    isOursTried && isTrusted ? [BOTH] : [...(isOursTried ? [safe(WORK_BEFORE_UNTRUSTED)] : []), highs(isTrusted)];
  const engines = [
    ...(small ? [tableau("branch-and-cut", small.work)] : []),
    ...(method === "branch-and-cut" ? [] : withHighs),
    // Offline, or with numbers that HiGHS gets wrong, a slow answer is better than none.
    safe(),
    tableau("branch-and-cut"),
  ];
  return engines.filter((engine) => engine.accepts(problem));
}

/** Whether the safe engine could not even solve the relaxation in good time. That takes about a pivot for each row. */
function isTooLargeToTry({ variables, constraints: { length: rows } }: Problem): boolean {
  return rows * (2 * variables.length + 12 * rows) > WORK_BEFORE_UNTRUSTED;
}

/** Optimises the problem's objective. Where an engine fails and another takes over, the solution says so. */
export async function optimize(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  report?: (soFar: Solution) => void,
  beside?: RunHighs,
): Promise<Solution> {
  const engines = enginesFor(problem, options.method);
  const start = await startOf(problem, (held) => optimize(held, { ...options, method: "auto" }, budget));
  let before = unsettled({ ...unsolved(engines[0].name === HIGHS ? "highs" : options.method), ...start });
  let fallback: string | undefined;
  const marked = (solution: Solution): Solution => (fallback ? { ...solution, fallback } : solution);
  const onProgress = report && ((soFar: Solution) => report(marked(soFar)));
  for (const engine of engines) {
    const isLast = engine === engines.at(-1);
    try {
      before = await engine.run(problem, { options, budget, before, onProgress, beside });
      fallback = before.fallback ?? fallback;
      if (isLast || !HAND_OVERS.includes(before.stopReason)) break;
      if (before.stopReason === "doubtful") fallback = failedOurCheck(engine.name);
    } catch (error) {
      if (isLast || error instanceof PlanCheckError) throw error;
      fallback = fallbackFor(`${engine.name} failed`, error);
    }
  }
  return marked(before);
}
