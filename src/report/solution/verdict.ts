import { shortList } from "../../model/words";
import { STRICT_MARGIN, type Solution } from "../../model/solution";
import { formatNumber } from "../../numbers/format";
import { abs, subtract } from "../../numbers/rational";
import { type StatusWords, statusWords } from "../status";
import { type NumberFormat, showNumber } from "../../numbers/number-format";
import type { Problem } from "../../model/problem";

export function describeStatus({ objective: { format }, variables }: Problem, solution: Solution): StatusWords {
  if (solution.relaxed && solution.status !== "stopped") {
    const headline = solution.plan
      ? "The best plan if fractions were allowed"
      : "With fractions allowed, the goal can improve without end";
    const detail = "This is the relaxation, not a plan in whole units. Use the automatic method for one.";
    return { tone: "warning", headline, detail };
  }
  const isRounded = solution.status === "stopped" && solution.stopReason === "rounded";
  const fallback = solution.fallback && `${solution.fallback} Another engine took over.`;
  const noise =
    solution.tolerance &&
    `HiGHS's plan could not be worked out exactly, so limits on fractional amounts are met only to within ${formatNumber(solution.tolerance)} of their size.`;
  const { strict, guards = [] } = solution.rewriting ?? {};
  const margin =
    strict &&
    `In ${shortList(strict)}, an amount that may be a fraction had to be past a point and not at it. That was taken to mean past it by at least ${formatNumber(STRICT_MARGIN)}.`;
  const errors =
    guards.length > 0
      ? `A plan that leaves an error in the sheet does not count: ${shortList(
          guards.map((index) => variables[index].name),
          3,
        )}.`
      : undefined;
  return statusWords(
    solution,
    [margin, ...sentencesOn(solution, format), errors, noise, fallback],
    isRounded ? "The rounded plan breaks a limit" : undefined,
  );
}

function sentencesOn(solution: Solution, format?: NumberFormat): string[] {
  switch (solution.status) {
    case "optimal":
      return ["No plan that keeps to every limit does better."];
    case "feasible":
      return ["This plan keeps to every limit.", describeGap(solution, format)];
    case "infeasible":
      return solution.fractionsWouldWork
        ? ["The limits could be met with fractions of units, but not with whole ones. Only that makes it impossible."]
        : ["The limits and bounds contradict each other. Loosen one of them and solve again."];
    case "unbounded":
      return ["Nothing holds it back. A limit is probably missing, or its relation points the wrong way."];
    case "stopped":
      return [describeGap(solution, format)];
  }
}

function describeGap({ objective, bound }: Solution, format?: NumberFormat): string {
  if (!bound) return "";
  const lead = objective ? `, which is ${showNumber(abs(subtract(bound, objective)), format)} from this one` : "";
  return `No plan can do better than ${showNumber(bound, format)}${lead}.`;
}
