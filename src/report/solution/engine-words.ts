import type { Solution } from "../../model/solution";
import { METHOD_NAMES } from "./method-names";
import type { Problem } from "../../model/problem";
import { shortList } from "../../model/words";

/** Which engine gave the answer, and what its proof is worth. */
export function describeEngine({ method, proof }: Solution): string {
  const verb = proof === "none" ? "Searched" : "Proven";
  return method === "highs"
    ? `${verb} by HiGHS, in floating point with no gap allowed. Wholeplan checks each of its plans against the model.`
    : `${verb} by Wholeplan's own engine, in exact arithmetic. Method: ${METHOD_NAMES[method]}.`;
}

/** What was done about formulas such as IF and MAX. */
export function describeRewriting({ variables }: Problem, { rewriting }: Solution): string[] {
  if (!rewriting) return [];
  const places = new Set(variables.flatMap(({ place }) => place ?? []));
  return [
    `The formulas in ${shortList([...places])} are not linear as written. Wholeplan rewrote them to give the same values, and checks a plan by calculating them as you wrote them.`,
    ...(rewriting.usedPlan
      ? [
          "Some decisions have no most, so one was worked out from a plan already found. No plan as good lies beyond it.",
        ]
      : []),
  ];
}
