// The plan beside the others that a planner might have had: the rounded one, and those that are as good.
import { type Plan, type Problem, type Variable, isBetter, valueAt } from "../../model/problem";
import { roundRelaxation } from "../../model/rounding";
import type { Optima, Solution } from "../../model/solution";
import { capitalized, countOf, inSentence } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import { type Rational, abs, equals, isWhole, isZero, subtract } from "../../numbers/rational";
import { type Block, figure, heading, left, paragraph, prose, right, styled, tableOf } from "../blocks";
import { describeAim } from "./words";
import { decisionsOf } from "../../model/parts/values";

const ROUNDINGS = { nearest: "to the nearest whole numbers", down: "down", up: "up" };
const MOST_VALUES_NAMED = 6;

function describeValue({ name, format }: Variable, value: Rational): string {
  return `${name}: ${showNumber(value, format)}`;
}

/** Null where there is nothing to round. */
export function describeRounding(
  problem: Problem,
  { relaxation, objective, method, relaxed }: Solution,
): string | null {
  const isWholeAlready = (plan: Plan): boolean =>
    problem.variables.every(({ kind }, index) => kind === "continuous" || isWhole(plan[index]));
  if (!relaxation || isWholeAlready(relaxation.plan)) return null;
  const rounded = roundRelaxation(problem, relaxation.plan);
  if (rounded.broken.length > 0) {
    return `Rounding the best fractional plan does not work, whether up, down or to the nearest whole numbers. With the nearest, ${rounded.broken[0]}.`;
  }
  const show = (value: Rational): string => showNumber(value, problem.objective.format);
  const values = problem.variables.map((variable, index) => describeValue(variable, rounded.plan[index]));
  const named = values.length <= MOST_VALUES_NAMED ? ` (${values.join(", ")})` : "";
  const outcome = `Rounding the best fractional plan ${ROUNDINGS[rounded.direction]} gives ${show(rounded.objective)}${named}.`;
  if (!objective || relaxed || method === "rounding") return outcome;
  if (equals(objective, rounded.objective)) return `${outcome} That is as good as this plan.`;
  const isGain = isBetter(problem.objective, objective, rounded.objective);
  const difference = show(abs(subtract(objective, rounded.objective)));
  return `${outcome} This plan gives ${show(objective)}, which is ${difference} ${isGain ? "better" : "worse"}.`;
}

export function describeOptima({ plans, extent }: Optima): string {
  const count = countOf(plans.length, "best plan");
  switch (extent) {
    case "complete":
      return plans.length === 1 ? "This is the only best plan." : `There are ${count}, and this list is complete.`;
    case "capped":
      return `The list stops at ${count}. There are more, so it is not complete.`;
    case "continuum":
      return `The list has ${count}, one for each best choice of whole units. It is not complete: the amounts that may be fractions can vary too.`;
    case "unfinished":
      return `The search for others ended early, with ${count} found. The list may not be complete.`;
  }
}

export function describeTieBreaks({ tieBreaks = [] }: Problem, solution: Solution): string[] {
  const { plan } = solution;
  if (!plan) return [];
  return tieBreaks.map((goal, index) => {
    const value = showNumber(valueAt(goal, plan), goal.format);
    const has = `This plan has ${value} for ${inSentence(goal.name) || "the second goal"}.`;
    switch (solution.tieBreaks?.[index]) {
      case "proven":
        return `Of the plans that are as good, this one has ${describeAim(goal)}: ${value}.`;
      case "endless":
        return `${has} Among the best plans that can improve without end, so it chose nothing.`;
      case "unfinished":
        return `${has} The search ended before it could prove that no best plan does better on that.`;
      default:
        return `${has} It was not chosen by that.`;
    }
  });
}

/** With few variables, a row for each plan; with many, the values that are not 0. */
export function optimaSection(problem: Problem, { optima, plan: chosen }: Solution): Block[] {
  if (!optima || !chosen) return [];
  const blocks = [heading("All best plans"), paragraph(describeOptima(optima))];
  if (optima.plans.length === 1) return blocks;
  const { tieBreaks = [] } = problem;
  const variables = decisionsOf(problem);
  const inColumns = variables.length <= MOST_VALUES_NAMED;
  const inWords = (plan: Plan): string =>
    variables
      .flatMap((variable, index) => (isZero(plan[index]) ? [] : describeValue(variable, plan[index])))
      .join(", ");
  const rows = optima.plans.map((plan, index) => {
    const isChosen = plan.every((value, variable) => equals(value, chosen[variable]));
    const label = isChosen ? styled(`Plan ${index + 1} (shown above)`, "strongText") : `Plan ${index + 1}`;
    const amounts = inColumns ? variables.map(({ format }, at) => figure(plan[at], format)) : [inWords(plan)];
    return [label, ...tieBreaks.map((goal) => figure(valueAt(goal, plan), goal.format)), ...amounts];
  });
  const amounts = inColumns ? variables.map(({ name }) => right(name)) : [prose("Amounts other than 0")];
  const goals = tieBreaks.map((goal) => right(capitalized(goal.name) || "Second goal"));
  return [...blocks, tableOf([left("Plan"), ...goals, ...amounts], rows)];
}
