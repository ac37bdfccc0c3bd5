import type { Method } from "../model/options";
import type { Problem } from "../model/problem";
import { LARGEST_EXACT_TABLEAU, tableauSize } from "./size";

/** Why the method cannot solve this problem, and which can; null if it applies. */
export function whyNotApplicable(problem: Problem, method: Method): string | null {
  if (method !== "auto" && method !== "highs" && tableauSize(problem) > LARGEST_EXACT_TABLEAU) {
    return `This model is too large for the ${method} method, which keeps a number for every pair of a decision and a limit. Use auto or highs.`;
  }
  const continuous = problem.variables.find((variable) => variable.kind === "continuous");
  if (!continuous || (method !== "lexicographic" && method !== "dantzig")) return null;
  return `The ${method} method needs every decision to be a whole number, and ${continuous.name} may be a fraction. Use gomory, which makes mixed-integer cuts, or branch-and-cut.`;
}
