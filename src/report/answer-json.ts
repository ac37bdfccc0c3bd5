import type { Answer } from "../model/answer";
import { NOISE } from "../numbers/cell-number";
import { type Rational, toNumber } from "../numbers/rational";

/** The fields that the JSON of every kind has. */
export function answerJson(answer: Answer): Record<string, unknown> {
  const { status, proof, inexact, stopReason, fallback, seconds } = answer;
  return {
    status,
    proof,
    objective: numberOrNull(answer.objective),
    bound: numberOrNull(answer.bound),
    inexact,
    tolerance: inexact?.includes("noise") ? toNumber(NOISE) : undefined,
    stopReason,
    fallback,
    seconds,
  };
}

export function numberOrNull(value: Rational | null | undefined): number | null {
  return value ? toNumber(value) : null;
}
