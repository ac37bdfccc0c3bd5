import type { CutPlan, MaterialResult, Milestone } from "../../../engines/cutting/cut-plan";
import { subtract } from "../../../numbers/rational";
import { type Block, figure, heading, left, paragraph, prose, right } from "../../../report/blocks";
import { STATUS_WORDS } from "../../../report/status";
import { nameOf } from "./words";
import type { NumberFormat } from "../../../numbers/number-format";
import type { SheetOrder } from "../sheet-order";

const STAGES: Record<Milestone["stage"], readonly [name: string, meaning: string]> = {
  "length-bound": ["Total length", "The pieces laid end to end"],
  "quick-plan": ["Quick plan", "Bars filled by simple rules"],
  "pattern-bound": ["Pattern mix", "The best mix, in fractions of bars"],
  dive: ["Rounding", "That mix made whole, step by step"],
  branching: ["Full search", "The remaining choices, one by one"],
};

export function materialsSection({ materials }: CutPlan, format?: NumberFormat): Block[] {
  if (materials.length < 2) return [];
  const columns = [left("Material"), right("Cost"), right("Best possible"), prose("Result")];
  const rows = materials.map(({ material, cost, bound, status }) => [
    material,
    figure(cost, format),
    figure(bound, format),
    STATUS_WORDS[status].short,
  ]);
  return [heading("By material"), { kind: "table", columns, rows }];
}

/** Of several steps in a row by one stage, only the last is listed. */
export function boundSection({ material, milestones }: MaterialResult, { order, format }: SheetOrder): Block[] {
  if (milestones.length === 0) return [];
  const rows = milestones
    .filter(({ stage }, index) => stage !== milestones[index + 1]?.stage)
    .map(({ stage, cost, bound }) => [
      STAGES[stage][0],
      ...[cost, bound, cost && subtract(cost, bound)].map((value) => figure(value, format)),
      STAGES[stage][1],
    ]);
  const columns = [left("Step"), right("Plan's cost"), right("Best possible"), right("Gap"), prose("From")];
  return [
    heading(nameOf({ label: "How the bound closed", material })),
    paragraph(
      order.setupCost
        ? "This is the cost of the stock alone, before any bar is traded for fewer set-ups."
        : "No plan can cost less than the best possible, so a gap of 0 proves a plan best.",
      "note",
    ),
    { kind: "table", columns, rows },
  ];
}
