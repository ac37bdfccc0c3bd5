import type { SolveOptions } from "../model/options";
import type { Problem } from "../model/problem";
import { type Solution, unsolved } from "../model/solution";
import { Budget } from "../engines/budget";
import { optimize } from "../engines/choose-engine";

/** Solves a side question. Once time is up, every answer is `stopped`. */
export type Ask = (question: Problem) => Promise<Solution>;

/** No one question may take more than a third of the time. */
export function asker(options: SolveOptions, seconds: number): Ask {
  const overall = new Budget(seconds);
  return async (question) => {
    const allowed = Math.min(seconds / 3, overall.remainingSeconds());
    return allowed > 0
      ? optimize(question, { ...options, method: "auto" }, new Budget(allowed))
      : unsolved("branch-and-cut");
  };
}
