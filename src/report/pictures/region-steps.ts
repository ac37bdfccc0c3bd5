import { type Plan, type Problem, valueAt } from "../../model/problem";
import type { Cut, Solution } from "../../model/solution";
import { countOf, describeRule } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { cutEffect } from "../working/words";
import { feasibleRegion } from "./geometry";

export const MOST_DRAWN_CUTS = 40;
const MOST_DRAWN_LIMITS = 200;

/** The first cuts, as far as the history has no gap. */
export function drawnCuts({ cuts }: Solution): readonly Cut[] {
  return cuts.slice(0, MOST_DRAWN_CUTS).filter((cut, index) => cut.number === index + 1);
}

/** A caption for each step: the region, each cut, then the answer. Empty when there is no picture. */
export function regionSteps(problem: Problem, solution: Solution): string[] {
  if (problem.variables.length !== 2 || solution.rewriting || problem.constraints.length > MOST_DRAWN_LIMITS) return [];
  const cuts = drawnCuts(solution);
  const total = solution.effort.cuts;
  const leftOut = total > cuts.length ? `Only the first ${cuts.length} of ${countOf(total, "cut")} are drawn. ` : "";
  return [
    opening(problem, solution),
    ...cuts.map((cut) => `Cut ${cut.number}: ${describeRule(cut, problem.variables)}.${cutEffect(cut, formatNumber)}`),
    leftOut + ending(problem, solution),
  ];
}

function describePlan(problem: Problem, plan: Plan): string {
  const amounts = problem.variables.map(({ name }, index) => `${name} = ${formatNumber(plan[index])}`);
  return `${amounts.join(" and ")}, giving ${formatNumber(valueAt(problem.objective, plan))}`;
}

function opening(problem: Problem, { relaxation }: Solution): string {
  if (feasibleRegion(problem).length === 0) return "No point keeps to all the limits, so the region is empty.";
  const best = relaxation ? ` With fractions allowed, the best is ${describePlan(problem, relaxation.plan)}.` : "";
  return `The region holds every point that keeps to the limits.${best}`;
}

function ending(problem: Problem, { status, plan, relaxed, effort }: Solution): string {
  if (status === "infeasible") return "No plan is possible.";
  if (status === "unbounded") return "The region has no end in a direction that improves the goal.";
  if (!plan) return "The method ended without a plan.";
  const words = describePlan(problem, plan);
  if (relaxed) return `Whole units were not asked for. The best with fractions is ${words}.`;
  if (status !== "optimal") return `The best plan found, not proven best, is ${words}.`;
  return `${effort.nodes > 1 ? "After branching, the" : "The"} best plan is ${words}.`;
}
