// What the sheet and the pane both call the parts of a model's result.
import type { SheetModel } from "../../input/model/sheet-model";
import type { Objective } from "../../model/problem";
import { capitalized, describeRule, inSentence } from "../../model/words";
import type { LimitFigures } from "../limits";

export const TITLES = {
  plan: "The plan",
  limits: "Left on each limit",
  rounding: "What rounding would give",
  cuts: "Cut history",
  proof: "About this result",
};

export const WHAT_A_CUT_IS =
  "A cut is an added rule that every plan in whole units keeps, but the best plan in fractions breaks.";

export const WHAT_A_PART_IS =
  'A name such as "test in B5" or "MAX in B5" stands for that part of the formula in the cell.';

const LONGEST_RULE = 6;

/** What stands beside the goal's value. */
export function goalLabel({ problem: { objective }, goalLabel: own }: SheetModel): string {
  return own ?? `${capitalized(objective.name) || "Total"} (to ${objective.sense})`;
}

/** `the least waste` */
export function describeAim({ name, sense }: Objective): string {
  return `the ${sense === "maximize" ? "most" : "least"} ${inSentence(name) || "in total"}`;
}

export function describeLimit({ problem, constraints }: SheetModel, index: number, mostTerms = LONGEST_RULE): string {
  return constraints[index]?.words ?? describeRule(problem.constraints[index], problem.variables, mostTerms);
}

/** What the distance to a limit means. */
export function describeSlack({ relation, binding }: LimitFigures): string {
  if (binding) return relation === "<=" ? "all used" : "met exactly";
  return relation === "<=" ? "left over" : "more than needed";
}
