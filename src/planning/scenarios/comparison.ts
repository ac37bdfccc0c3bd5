// Solved scenarios, in brief and as JSON.
import type { CutPlan } from "../../engines/cutting/cut-plan";
import type { Solution } from "../../model/solution";
import { describeGoal } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { type Rational, sign, subtract } from "../../numbers/rational";
import { formatArea } from "../../workbook/address";
import type { CellValue } from "../../workbook/cells";
import { type Fault, describeFault } from "../../workbook/fault";
import type { SheetOrder } from "../../sheets/cutting-order/read/order-table";
import type { Override, ScenarioInput } from "./read/table";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Tone } from "../../report/layout/blocks";
import { cutPlanJson } from "../../sheets/cutting-order/report/json";
import { describeCutStatus } from "../../sheets/cutting-order/report/status";
import { numberOrNull, solutionJson } from "../../report/solution/json";
import { describeStatus } from "../../report/status";

export type Answer =
  | { readonly kind: "model"; readonly model: SheetModel; readonly solution: Solution }
  | { readonly kind: "order"; readonly input: SheetOrder; readonly plan: CutPlan };

export interface ComparedCase {
  readonly name: string;
  readonly overrides: readonly Override[];
  readonly outcome:
    Answer | { readonly kind: "faults"; readonly faults: readonly Fault[] } | { readonly kind: "not run" };
  /** Its entries make no difference to the model. */
  readonly sameAsBase: boolean;
}

export interface Comparison {
  readonly sheet: string;
  readonly scenariosSheet: string;
  readonly inputs: readonly (ScenarioInput & { readonly base: CellValue | null })[];
  /** The base comes first. */
  readonly cases: readonly ComparedCase[];
  /** Of the base's inputs. */
  readonly fingerprint: string;
  readonly solvedAt: Date;
  readonly outdated: boolean;
}

export interface ScenarioRow {
  readonly name: string;
  readonly tone: Tone;
  readonly status: string;
  readonly objective: string | null;
  readonly difference: string | null;
  readonly canApply: boolean;
}

const STATUS = {
  optimal: "Proven best",
  feasible: "Not proven best",
  infeasible: "Impossible",
  unbounded: "Unbounded",
  stopped: "No plan yet",
};

export function describeCase({ outcome }: ComparedCase): { tone: Tone; status: string; detail: string } {
  if (outcome.kind === "not run") return { tone: "warning", status: "Not run", detail: "You stopped before its turn." };
  if (outcome.kind === "faults") {
    return { tone: "bad", status: "Not solved", detail: outcome.faults.slice(0, 5).map(describeFault).join(" ") };
  }
  if (outcome.kind === "order") {
    return { ...describeCutStatus(outcome.input.order, outcome.plan), status: STATUS[outcome.plan.status] };
  }
  const { solution } = outcome;
  return { ...describeStatus(solution), status: solution.relaxed ? "In fractions" : STATUS[solution.status] };
}

export function objectiveOf({ outcome }: ComparedCase): Rational | null {
  if (outcome.kind === "order") return outcome.plan.cost;
  return outcome.kind === "model" && outcome.solution.plan ? outcome.solution.objective : null;
}

export function differenceOf(each: ComparedCase, { cases: [base] }: Comparison): Rational | null {
  const [own, bases] = [objectiveOf(each), objectiveOf(base)];
  return own && bases && each !== base && goalOf(each) === goalOf(base) ? subtract(own, bases) : null;
}

/** A scenario can switch the goal, and a cost cannot be compared with an output. */
export function goalOf({ outcome }: ComparedCase): string | null {
  return outcome.kind === "model" ? describeGoal(outcome.model.problem.objective) : null;
}

export function scenarioRows(comparison: Comparison): ScenarioRow[] {
  return comparison.cases.map((each, index) => {
    const { tone, status, detail } = describeCase(each);
    const [objective, difference] = [objectiveOf(each), differenceOf(each, comparison)];
    const { outcome } = each;
    const { outdated } = comparison;
    return {
      name: each.name,
      tone: outdated ? "warning" : tone,
      status: outdated ? "Out of date" : outcome.kind === "faults" ? detail : status,
      objective: objective && formatNumber(objective),
      difference: difference && (sign(difference) > 0 ? "+" : "") + formatNumber(difference),
      canApply: index > 0 && !outdated && objective !== null && !(outcome.kind === "model" && outcome.solution.relaxed),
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
      cell: `${cell.sheet}!${formatArea(cell)}`,
      value: content?.formula ?? content?.value ?? null,
    })),
  }));
  return { sheet: comparison.sheet, scenarios };
}

function outcomeJson({ outcome }: ComparedCase): Record<string, unknown> {
  if (outcome.kind === "model") return solutionJson(outcome.model, outcome.solution);
  if (outcome.kind === "order") return cutPlanJson(outcome.input.order, outcome.plan);
  return outcome.kind === "faults"
    ? { status: "error", faults: outcome.faults.map(describeFault) }
    : { status: "stopped" };
}
