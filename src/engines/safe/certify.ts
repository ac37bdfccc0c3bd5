// Repeats the search with the optimum as the incumbent from the start, and logs every step.
import type { Plan, Problem } from "../../model/problem";
import { LIMITS, MEGABYTE } from "../../model/size-limits";
import { Budget, Interruption } from "../budget";
import { systemOf } from "./model/system";
import { NO_TARGET } from "./proof/safe-bound";
import { runSearch } from "./run";
import { Search } from "./search";

/** A proof in the VIPR format, or why a search for one ended without it. */
export type Certificate =
  { readonly text: string } | { readonly failure: "too-large" | "time-limit" | "user" | "out-of-reach" | "beaten" };

/** Certifies that the plan is optimal or, given null, that the problem is infeasible. */
export function certify(problem: Problem, plan: Plan | null, timeLimitSeconds: number): Certificate {
  const stated = systemOf(problem);
  if (!stated) return { failure: "out-of-reach" };
  // Infeasibility does not depend on the objective, which might make the relaxation unbounded.
  const system = plan ? stated : { ...stated, objective: NO_TARGET, hasWholeObjective: true };
  try {
    const search = new Search(system, new Budget(timeLimitSeconds), plan, LIMITS.certificateMegabytes * MEGABYTE);
    let isBeaten = false;
    search.incumbent.onBetter = () => (isBeaten = true);
    if (plan && !search.incumbent.best) throw new Error("The plan that was to be proven best breaks a limit.");
    for (const steps = runSearch(search, {}); !isBeaten && !steps.next().done;);
    // A plan that was proven in floating point, or to within noise, may be second best by a hair.
    if (isBeaten) return { failure: "beaten" };
    return { text: search.certifier?.text() ?? "" };
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    return {
      failure:
        error.reason === "work-limit" ? "too-large" : error.reason === "time-limit" ? "time-limit" : "out-of-reach",
    };
  }
}
