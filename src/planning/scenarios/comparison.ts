// Solved scenarios, in brief and as JSON.
import { inSheetOrder } from "../../input/cells/slots";
import { type NumberFormat, showNumber } from "../../numbers/number-format";
import { type Rational, sign, subtract } from "../../numbers/rational";
import { numberOrNull } from "../../report/answer-json";
import type { Tone } from "../../report/blocks";
import type { ReportContext } from "../../report/provenance";
import { STATUS_WORDS, describeStop } from "../../report/status";
import { doubtsJson } from "../../report/verdict";
import type { Compared, Solved } from "../../sheets/kind";
import { nameCells } from "../../workbook/address";
import type { CellValue } from "../../workbook/cells";
import { type Fault, describeFault } from "../../workbook/fault";
import type { Override, ScenarioInput } from "./read/table";

/** A case that was stopped before its turn has neither an answer nor faults. */
export interface Outcome {
  readonly solved?: Solved;
  readonly faults?: readonly Fault[];
  /** The faults are Wholeplan's own or the host's, and not in the scenario. */
  readonly isFailure?: boolean;
  /** The ribbon's time ran out before its turn. */
  readonly isOutOfTime?: boolean;
}

export interface ComparedCase extends Outcome {
  readonly name: string;
  readonly overrides: readonly Override[];
  /** Its entries make no difference to the model. */
  readonly sameAsBase: boolean;
}

/** The fingerprint in its context is of the base and every scenario. */
export interface Comparison {
  readonly sheet: string;
  readonly scenariosSheet: string;
  readonly inputs: readonly (ScenarioInput & { readonly base: CellValue | null; readonly format?: NumberFormat })[];
  /** The base comes first. */
  readonly cases: readonly ComparedCase[];
  readonly context: ReportContext;
}

export interface ScenarioRow {
  readonly name: string;
  readonly tone: Tone;
  readonly status: string;
  readonly objective: string | null;
  readonly difference: string | null;
  readonly canApply: boolean;
}

type CaseWords = Pick<ScenarioRow, "tone" | "status"> & { readonly detail: string };

export function describeCase({ solved, faults, isFailure, isOutOfTime }: Outcome): CaseWords {
  const detail = faults?.slice(0, 5).map(describeFault).join(" ");
  if (detail) return { tone: "bad", status: isFailure ? "Wholeplan failed" : "Not solved", detail };
  if (!solved) {
    const reason = isOutOfTime ? describeStop("ribbon-limit") : "You stopped before its turn.";
    return { tone: "warning", status: "Not run", detail: reason };
  }
  const { status, relaxed } = solved.answer;
  const words = solved.kind.verdict(solved.input, solved.answer);
  return { ...words, status: relaxed ? "In fractions" : STATUS_WORDS[status].short };
}

/** Those that several cases share are given once. */
export function doubtsOf({ cases }: Comparison): Fault[] {
  return inSheetOrder(cases.flatMap(({ solved }) => solved?.input.doubts ?? []));
}

export function objectiveOf({ solved }: Outcome): Rational | null {
  return solved?.answer.objective ?? null;
}

export function goalFormatOf({ solved }: Outcome): NumberFormat | undefined {
  return solved?.kind.goalFormat(solved.input);
}

export function isApplicable({ answer: { objective, relaxed } }: Solved): boolean {
  return objective !== null && !relaxed;
}

export function figuresOf({ solved }: Outcome): Compared | undefined {
  return solved?.kind.compared(solved.input, solved.answer);
}

export function differenceOf(each: ComparedCase, { cases: [base] }: Comparison): Rational | null {
  const [own, bases] = [objectiveOf(each), objectiveOf(base)];
  // A scenario can switch the goal, and a cost cannot be compared with an output.
  return own && bases && each !== base && figuresOf(each)?.goal === figuresOf(base)?.goal ? subtract(own, bases) : null;
}

export function scenarioRows(comparison: Comparison): ScenarioRow[] {
  return comparison.cases.map((each, index) => {
    const { tone, status, detail } = describeCase(each);
    const [objective, difference] = [objectiveOf(each), differenceOf(each, comparison)];
    const { outdated } = comparison.context;
    return {
      name: each.name,
      tone: outdated ? "warning" : tone,
      status: outdated ? "Out of date" : each.faults ? detail : status,
      objective: objective && showNumber(objective, goalFormatOf(each)),
      difference: difference && (sign(difference) > 0 ? "+" : "") + showNumber(difference, goalFormatOf(each)),
      canApply: index > 0 && !outdated && each.solved !== undefined && isApplicable(each.solved),
    };
  });
}

/** Scripts rely on these fields: add to them, but never rename or remove one. */
export function comparisonJson(comparison: Comparison): Record<string, unknown> {
  const scenarios = comparison.cases.map((each) => ({
    name: each.name,
    ...outcomeJson(each),
    objective: numberOrNull(objectiveOf(each)),
    difference: numberOrNull(differenceOf(each, comparison)),
    changes: each.overrides.map(({ input: { label, cell }, content }) => ({
      input: label,
      cell: nameCells(cell),
      value: content?.formula ?? content?.value ?? null,
    })),
  }));
  return { sheet: comparison.sheet, scenarios, doubts: doubtsJson(doubtsOf(comparison)) };
}

function outcomeJson({ solved, faults, isFailure }: Outcome): Record<string, unknown> {
  if (solved) return solved.kind.json(solved.input, solved.answer);
  return faults ? { status: "error", faults: faults.map(describeFault), failure: isFailure } : { status: "stopped" };
}
