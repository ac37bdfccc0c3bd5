import { withoutNoise } from "../../engines/noise";
import type { Certificate } from "../../engines/safe/certify";
import type { SheetModel } from "../../input/model/sheet-model";
import { violations } from "../../model/check";
import type { Method, SolveOptions } from "../../model/options";
import { hasParts } from "../../model/parts/values";
import type { Problem } from "../../model/problem";
import { LIMITS } from "../../model/size-limits";
import type { Solution } from "../../model/solution";
import type { Runner } from "../../runner/runner";
import type { TextFile } from "../kind";
import { fileNameFor } from "./file-name";

const FAILURES: Record<Extract<Certificate, { failure: string }>["failure"], string> = {
  "too-large": `The proof would take more than ${LIMITS.certificateMegabytes} MB to write down.`,
  "time-limit": "The time limit ran out before an exact proof was written down. Raise it and try again.",
  user: "You stopped it.",
  beaten: "In exact arithmetic another plan is better than this one, which was proven only to within rounding.",
  "out-of-reach": "This model's proof has steps that a certificate cannot be made for.",
};

/** It takes a second search. */
export async function certifyModel(
  { sheet, problem }: SheetModel,
  solution: Solution,
  runner: Runner,
  { method, timeLimitSeconds }: SolveOptions,
  signal?: AbortSignal,
): Promise<TextFile | string> {
  const obstacle =
    obstacleIn(problem, solution, method) ??
    (hasParts(problem) &&
      "One is about a linear model, and this has formulas such as IF, MAX or ROUNDUP on its decisions.");
  if (obstacle) return obstacle;
  const certificate = await runner.certify({ problem, plan: solution.plan }, { timeLimitSeconds }, { signal });
  return "text" in certificate
    ? { fileName: fileNameFor(sheet, "vipr"), text: certificate.text }
    : FAILURES[certificate.failure];
}

function obstacleIn(
  problem: Problem,
  { status, proof, inexact, relaxed, plan }: Solution,
  asked: Method,
): string | undefined {
  if (relaxed) return "This answer is for fractions of units. Solve with the automatic method.";
  if (status === "unbounded")
    return "One shows that a plan is the best or that there is none, and here the goal can improve without end.";
  if (proof === "none") return "This result is not proven.";
  if (plan && violations(withoutNoise(problem), plan).length > 0)
    return "The limits are met only to within rounding noise, so there is no exact proof.";
  // Where HiGHS merely took over, the second search may still find an exact proof, as it starts from the best plan.
  return inexact?.includes("search") && asked === "highs"
    ? "HiGHS proves in floating point. Solve with the automatic method."
    : undefined;
}
