import { formatNumber } from "../numbers/format";
import { abs, subtract } from "../numbers/rational";
import type { Solution, StopReason } from "../model/solution";
import type { Tone } from "./layout/blocks";

export interface StatusWords {
  readonly tone: Tone;
  readonly headline: string;
  readonly detail: string;
}

const STOPS: Record<StopReason, { readonly cause: string; readonly remedy: string }> = {
  user: { cause: "You stopped the search.", remedy: "Solve again and let it run longer to settle it." },
  "time-limit": { cause: "The time limit ran out.", remedy: "Raise the time limit to settle it." },
  "cut-limit": {
    cause: "The method reached its limit on the number or the size of its cuts.",
    remedy: "Branch and cut can finish this model.",
  },
  "first-plan": { cause: "The search ended at its first plan.", remedy: "" },
  "no-corner": {
    cause: "This method needs a corner to start from, and here the best fractional plans run on without end.",
    remedy: "Branch and cut can solve this model.",
  },
  "work-limit": { cause: "The search reached its limit of work.", remedy: "" },
  doubtful: {
    cause: "The model's numbers differ too much in size for HiGHS: its answer failed our check.",
    remedy: "Make very large coefficients smaller, such as those that switch a limit on and off.",
  },
  rounded: { cause: "Rounding does not search.", remedy: "Branch and cut finds the best plan." },
};

export function describeStatus(solution: Solution): StatusWords {
  const stop = solution.stopReason && STOPS[solution.stopReason];
  const unfinished = (...sentences: string[]): string =>
    [stop?.cause, ...sentences, stop?.remedy].filter(Boolean).join(" ");
  if (solution.relaxed && solution.status !== "stopped") {
    const headline = solution.plan
      ? "The best plan if fractions were allowed"
      : "With fractions allowed, the goal can improve without end";
    return {
      tone: "warning",
      headline,
      detail: "This is the relaxation, not a plan in whole units. Use the automatic method for one.",
    };
  }
  switch (solution.status) {
    case "optimal":
      return {
        tone: "good",
        headline: "Best plan found, and proven",
        detail: "No plan that keeps to every limit does better.",
      };
    case "feasible":
      return {
        tone: "warning",
        headline: "A plan that works, not proven best",
        detail: unfinished("This plan keeps to every limit.", describeGap(solution)),
      };
    case "infeasible":
      return {
        tone: "bad",
        headline: "No plan is possible",
        detail: solution.fractionsWouldWork
          ? "The limits could be met with fractions of units, but not with whole ones. Only that makes it impossible."
          : "The limits and bounds contradict each other. Loosen one of them and solve again.",
      };
    case "unbounded":
      return {
        tone: "bad",
        headline: "No best plan: the goal can improve without end",
        detail: "Nothing holds it back. A limit is probably missing, or its relation points the wrong way.",
      };
    case "stopped":
      return {
        tone: "warning",
        headline:
          solution.stopReason === "rounded" ? "The rounded plan breaks a limit" : "Stopped before a plan was found",
        detail: unfinished("There may still be a plan.", describeGap(solution)),
      };
  }
}

function describeGap({ objective, bound }: Solution): string {
  if (!bound) return "";
  const lead = objective ? `, which is ${formatNumber(abs(subtract(bound, objective)))} from this one` : "";
  return `No plan can do better than ${formatNumber(bound)}${lead}.`;
}
