// What goes wrong in a formula, and which of several failures is told.
import type { Frame } from "../frame";
import { flatten } from "./sums";
import { type Constant, type Failure, type Scalar, type Value, figure, isFailure } from "./values";

/** What would work in place of what is refused. */
export const HINTS = {
  product: "It would work if one of them were binary, or a choice among fixed numbers such as IF(A1>=20,8,11)",
  ratio: "A ratio works where it is compared with a fixed number, in an IF or in a limit of its own",
  curve:
    "Put the curve in a table of steps and read it with VLOOKUP, or follow it with the MAX or MIN of straight lines",
  place: "INDEX or CHOOSE can pick a cell by a decision",
  lookup: "An exact match would work, as would a lookup in a fixed table",
  text: "Compare the number itself",
  other: "MAX, MIN, ABS, IF, rounding and lookups would work",
} as const;

export function attempt<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (thrown) {
    if (isFailure(thrown as Value)) return thrown as Failure;
    throw thrown;
  }
}

/** For work that decides which cells are read: if we cannot do it, they may include a variable. */
export function roaming(frame: Frame, work: () => Value): Value {
  const value = attempt(work);
  frame.touched ||= value.kind === "unknown";
  return value;
}

export function unknown(frame: Frame, what: string): Failure {
  return { kind: "unknown", cell: frame.at, what };
}

export function refusal(frame: Frame, reason: string, hint: string): Extract<Failure, { kind: "refusal" }> {
  return { kind: "refusal", cell: frame.at, reason: `${reason}, so the model is not linear. ${hint}` };
}

/** A variable that the value changes with. What is unknown in another cell waits until that cell is supplied. */
export function decisionIn(frame: Frame, value: Scalar): number | undefined {
  if (value.kind === "sum") return flatten(value).terms[0]?.variable;
  if (value.kind === "cases") return value.cases[0].when.terms[0].variable;
  return value.kind === "unknown" && value.cell === frame.at ? value.decision : undefined;
}

/** The failure that decides the result of using all these values. */
export function failureAmong(frame: Frame, values: readonly Scalar[]): Failure | undefined {
  if (!values.some(isFailure)) return undefined;
  const failures = values.filter(isFailure);
  const worst =
    failures.find(({ kind }) => kind === "refusal") ??
    failures.find(({ kind, cell }) => kind === "unknown" && cell !== frame.at) ??
    failures.find(({ kind }) => kind === "unknown") ??
    failures[0];
  if (worst.kind !== "unknown" || worst.cell !== frame.at) return worst;
  const varying = values.find((value) => decisionIn(frame, value) !== undefined);
  return varying ? { ...worst, decision: decisionIn(frame, varying) } : worst;
}

/** Values that must not change with the plan. `use` words the refusal: "uses SQRT on". */
export function constants(
  frame: Frame,
  values: readonly Scalar[],
  use: string,
  hint: string = HINTS.other,
): Constant[] {
  for (const value of values) {
    const decision = decisionIn(frame, value);
    if (decision !== undefined)
      throw refusal(frame, `${use} the decision ${frame.model.nameOf(decision, frame.at)}`, hint);
  }
  const failure = failureAmong(frame, values);
  if (failure) throw failure;
  return values.map((value) =>
    value.kind === "sum" ? figure(flatten(value).constant, flatten(value).noisy) : (value as Constant),
  );
}

export function varies(frame: Frame, ...values: readonly Scalar[]): boolean {
  return values.some((value) => decisionIn(frame, value) !== undefined);
}
