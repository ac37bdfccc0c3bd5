import type { Solution } from "../../model/solution";
import { METHOD_NAMES } from "./method-names";
import type { Problem } from "../../model/problem";
import { shortList } from "../../model/words";

/** Which engine gave the answer, and what its proof is worth. */
export function describeEngine({ method, proof, isSafeSearch }: Solution): string {
  const verb = proof === "none" ? "Searched" : "Proven";
  if (isSafeSearch && method !== "highs")
    return `${verb} by Wholeplan's own engine, with each step exact or every rounding error allowed for. Method: ${METHOD_NAMES[method]}.`;
  return method === "highs"
    ? `${verb} by HiGHS, in floating point with no gap allowed. Wholeplan checks each of its plans against the model.`
    : `${verb} by Wholeplan's own engine, in exact arithmetic. Method: ${METHOD_NAMES[method]}.`;
}

/** What was done about formulas such as IF and MAX. */
export function describeRewriting({ variables }: Problem, { rewriting }: Solution): string[] {
  if (!rewriting) return [];
  const places = new Set(variables.flatMap(({ place }) => place ?? []));
  return [
    `Not linear as written: ${shortList([...places])}. Wholeplan searches an equal linear form, and checks a plan by calculating your own formulas.`,
    ...(rewriting.usedPlan
      ? [
          "Some decisions have no most, so one was worked out from a plan already found. No plan as good lies beyond it.",
        ]
      : []),
  ];
}
