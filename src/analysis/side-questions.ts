import { Budget } from "../engines/budget";
import type { SolveOptions } from "../model/options";
import type { Problem } from "../model/problem";
import { type Solution, unsolved } from "../model/solution";

export type Solve = (problem: Problem, options: SolveOptions, control?: { signal?: AbortSignal }) => Promise<Solution>;

/** Solves a side question within a share of the time left. Once time is up, every answer is `stopped`. */
export type Ask = (question: Problem, share?: number) => Promise<Solution>;

const LEAST_SECONDS = 0.005;

/** All its questions together take at most the options' time limit. */
export function asker(solve: Solve, options: SolveOptions, signal?: AbortSignal): Ask {
  const overall = new Budget(options.timeLimitSeconds);
  return async (question, share = 1 / 2) => {
    const timeLimitSeconds = share * overall.remainingSeconds();
    if (signal?.aborted || timeLimitSeconds < LEAST_SECONDS) {
      return { ...unsolved("auto"), stopReason: signal?.aborted ? "user" : "time-limit" };
    }
    return solve(
      question,
      { ...options, method: "auto", allOptima: false, diagnose: false, timeLimitSeconds },
      { signal },
    );
  };
}
