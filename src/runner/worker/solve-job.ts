import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import { type Solution, unsolved } from "../../model/solution";
import type { Job } from "./job-runner";

export function solveJob(problem: Problem, options: SolveOptions): Job<Solution> {
  const nothingYet = unsolved(options.method === "auto" ? "branch-and-cut" : options.method);
  return {
    start: (jobs) => jobs.solve(problem, options),
    timeLimitSeconds: options.timeLimitSeconds,
    interrupted: (soFar = nothingYet, stopReason, seconds) => ({
      ...soFar,
      stopReason,
      effort: { ...soFar.effort, seconds },
    }),
  };
}
