// What the sheet and the pane both call the parts of a model's result.
import type { SheetModel } from "../../input/model/sheet-model";
import type { Objective } from "../../model/problem";
import { RELATION_WORDS, capitalized, describeRule, inSentence } from "../../model/words";
import { showExactly } from "../../numbers/number-format";
import type { LimitFigures } from "../limits";

export const TITLES = {
  plan: "The plan",
  purchase: "What to buy",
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

/** `Total floor area` */
export function totalOf(title: string): string {
  return /^total\b/i.test(title) ? title : `Total ${inSentence(title)}`;
}

/** What stands beside the goal's value. */
export function goalLabel({ problem: { objective }, purchase }: SheetModel): string {
  if (purchase) return totalOf(objective.name);
  return `${capitalized(objective.name) || "Total"} (to ${objective.sense})`;
}

/** `the least waste` */
export function describeAim({ name, sense }: Objective): string {
  return `the ${sense === "maximize" ? "most" : "least"} ${inSentence(name) || "in total"}`;
}

/** A purchase's limit is put in words, and any other as its sum. */
export function describeLimit({ problem, purchase }: SheetModel, index: number, mostTerms = LONGEST_RULE): string {
  const rule = problem.constraints[index];
  if (!purchase) return describeRule(rule, problem.variables, mostTerms);
  const title = purchase.limited[index];
  return `${title ? totalOf(title) : "Machines bought"} ${RELATION_WORDS[rule.relation]} ${showExactly(rule.limit, rule.format)}`;
}

/** What the distance to a limit means. */
export function describeSlack({ relation, binding }: LimitFigures): string {
  if (binding) return relation === "<=" ? "all used" : "met exactly";
  return relation === "<=" ? "left over" : "more than needed";
}
