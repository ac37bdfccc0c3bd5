// The plan beside the others that a planner might have had: the rounded one, and those that are as good.
import { type Plan, type Problem, isBetter, valueAt } from "../../model/problem";
import { roundRelaxation } from "../../model/rounding";
import type { Optima, Solution } from "../../model/solution";
import { countOf, describeGoal, describeTieBreak } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { abs, equals, isWhole, subtract } from "../../numbers/rational";
import { type Block, heading, left, paragraph, right, styled } from "../blocks";

const ROUNDINGS = { nearest: "to the nearest whole numbers", down: "down", up: "up" };
const MOST_VALUES_NAMED = 6;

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
  const values = problem.variables.map(({ name }, index) => `${name} = ${formatNumber(rounded.plan[index])}`);
  const named = values.length <= MOST_VALUES_NAMED ? ` (${values.join(", ")})` : "";
  const outcome = `Rounding the best fractional plan ${ROUNDINGS[rounded.direction]} gives ${formatNumber(rounded.objective)}${named}.`;
  if (!objective || relaxed || method === "rounding") return outcome;
  if (equals(objective, rounded.objective)) return `${outcome} That is as good as this plan.`;
  const isGain = isBetter(problem.objective, objective, rounded.objective);
  const difference = formatNumber(abs(subtract(objective, rounded.objective)));
  return `${outcome} This plan gives ${formatNumber(objective)}, which is ${difference} ${isGain ? "better" : "worse"}.`;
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
    const stated = `${describeTieBreak(goal)}: ${formatNumber(valueAt(goal, plan))}`;
    switch (solution.tieBreaks?.[index]) {
      case "proven":
        return `${stated}, the ${goal.sense === "maximize" ? "most" : "least"} among the best plans.`;
      case "endless":
        return `${stated}. Among the best plans it can improve without end, so it chose nothing.`;
      case "unfinished":
        return `${stated}. The search ended before it could prove that no best plan does better on this.`;
      default:
        return `${stated}. This plan was not chosen by it.`;
    }
  });
}

/** With few variables, a row for each plan; with many, the values that are not 0. */
export function optimaSection(problem: Problem, { optima, plan: chosen }: Solution): Block[] {
  if (!optima || !chosen) return [];
  const blocks = [heading("All best plans"), paragraph(describeOptima(optima))];
  if (optima.plans.length === 1) return blocks;
  const { variables, tieBreaks = [] } = problem;
  const inColumns = variables.length <= MOST_VALUES_NAMED;
  const inWords = (plan: Plan): string =>
    variables
      .flatMap(({ name }, index) => (plan[index].num === 0n ? [] : [`${name} = ${formatNumber(plan[index])}`]))
      .join(", ");
  const rows = optima.plans.map((plan, index) => {
    const isChosen = plan.every((value, variable) => equals(value, chosen[variable]));
    const label = isChosen ? styled(`Plan ${index + 1} (shown above)`, "strongText") : `Plan ${index + 1}`;
    return [label, ...tieBreaks.map((goal) => valueAt(goal, plan)), ...(inColumns ? plan : [inWords(plan)])];
  });
  const amounts = inColumns ? variables.map(({ name }) => right(name)) : [left("Amounts other than 0")];
  return [
    ...blocks,
    { kind: "table", columns: [left("Plan"), ...tieBreaks.map((goal) => right(describeGoal(goal))), ...amounts], rows },
  ];
}
