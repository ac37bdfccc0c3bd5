import { MOST_SWEEP_STEPS } from "../../analysis/what-if";
import { createNumberReader } from "../../input/cells/number-reader";
import { type Rational, equals } from "../../numbers/rational";

export type SweepField = "from" | "to" | "steps";
export type SweepTexts = Readonly<Record<SweepField, string>>;

export type SweepRange =
  | { readonly from: Rational; readonly to: Rational; readonly steps: number }
  | { readonly field: SweepField; readonly refusal: string };

/** The ends are read as they would be in a cell. */
export function readSweepRange(texts: SweepTexts): SweepRange {
  const read = createNumberReader([]);
  const [from, to] = [texts.from, texts.to].map((value) =>
    value.trim() ? read({ value }) : { refusal: "Type a number." },
  );
  if ("refusal" in from) return { field: "from", refusal: from.refusal };
  if ("refusal" in to) return { field: "to", refusal: to.refusal };
  if (equals(from.value, to.value)) return { field: "to", refusal: "Type a number that differs from the first." };
  const steps = Number(texts.steps);
  if (!Number.isInteger(steps) || steps < 1 || steps > MOST_SWEEP_STEPS) {
    return { field: "steps", refusal: `Type a whole number from 1 to ${MOST_SWEEP_STEPS}.` };
  }
  return { from: from.value, to: to.value, steps };
}
