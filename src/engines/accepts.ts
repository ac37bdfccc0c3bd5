// What each engine and method takes on. It loads no engine, so the pane can ask.
import type { Method } from "../model/options";
import type { Problem } from "../model/problem";
import { hasParts } from "../model/parts/values";

const LARGEST_EXACT_TABLEAU = 2_000_000;
const METHODS_FOR_ANY_SIZE: readonly Method[] = ["auto", "highs", "branch-and-cut"];
const METHODS_FOR_PARTS: readonly Method[] = [...METHODS_FOR_ANY_SIZE, "branch-and-bound", "gomory"];

/** A tableau holds a number for each pair of a variable and a constraint. */
export function tableauSize({ variables, constraints }: Problem): number {
  return (variables.length + 1) * (constraints.length + 1);
}

export function fitsTableau(problem: Problem): boolean {
  return tableauSize(problem) <= LARGEST_EXACT_TABLEAU;
}

/** Why the method cannot solve this problem, and which can; null if it applies. */
export function whyNotApplicable(problem: Problem, method: Method): string | null {
  if (!METHODS_FOR_ANY_SIZE.includes(method) && !fitsTableau(problem)) {
    return `This model is too large for the ${method} method, which keeps a number for every pair of a decision and a limit. Use auto or highs.`;
  }
  if (!METHODS_FOR_PARTS.includes(method) && hasParts(problem))
    return `The ${method} method is for linear models, and this one has formulas such as IF, MAX or ROUNDUP on its decisions. Use auto.`;
  const continuous = problem.variables.find((variable) => variable.kind === "continuous");
  if (!continuous || (method !== "lexicographic" && method !== "dantzig")) return null;
  return `The ${method} method needs every decision to be a whole number, and ${continuous.name} may be a fraction. Use gomory, which makes mixed-integer cuts, or branch-and-cut.`;
}
