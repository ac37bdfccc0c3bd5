import type { Solution } from "../../model/solution";
import { METHOD_NAMES } from "./method-names";

/** Which engine gave the answer, and what its proof is worth. */
export function describeEngine({ method, proof }: Solution): string {
  const verb = proof === "none" ? "Searched" : "Proven";
  return method === "highs"
    ? `${verb} by HiGHS, in floating point with no gap allowed. Wholeplan checks each of its plans against the model.`
    : `${verb} by Wholeplan's own engine, in exact arithmetic. Method: ${METHOD_NAMES[method]}.`;
}
