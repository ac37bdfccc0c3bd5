// The one table of status words, for every kind of sheet.
import type { Answer, Status, Step, StopReason } from "../model/answer";
import type { Tone } from "./blocks";

export interface StatusWords {
  readonly tone: Tone;
  readonly headline: string;
  readonly detail: string;
}

/** `short` is for a cell of a table. */
export const STATUS_WORDS: Record<Status, { readonly tone: Tone; readonly short: string; readonly headline: string }> =
  {
    optimal: { tone: "good", short: "Proven best", headline: "Best plan found, and proven" },
    feasible: { tone: "warning", short: "Not proven best", headline: "A plan that works, not proven best" },
    infeasible: { tone: "bad", short: "Impossible", headline: "No plan is possible" },
    unbounded: { tone: "bad", short: "Without end", headline: "No best plan: the goal can improve without end" },
    stopped: { tone: "warning", short: "No plan yet", headline: "Stopped before a plan was found" },
  };

const STOPS: Record<StopReason, { readonly cause: string; readonly remedy?: string }> = {
  user: { cause: "You stopped the search.", remedy: "Start it again and let it run longer to settle it." },
  "time-limit": { cause: "The time limit ran out.", remedy: "Raise the time limit to settle it." },
  "ribbon-limit": {
    cause: "Excel gives a ribbon button only five minutes, whatever the time limit, and they ran out.",
    remedy: "Press Open planner and start it there, where the whole time limit counts.",
  },
  "cut-limit": {
    cause: "The method reached its limit on the number or the size of its cuts.",
    remedy: "Branch and cut can finish this model.",
  },
  "first-plan": { cause: "The search ended at its first plan." },
  "no-corner": {
    cause: "This method needs a corner to start from, and here the best fractional plans run on without end.",
    remedy: "Branch and cut can solve this model.",
  },
  "work-limit": { cause: "The search reached its limit of work." },
  doubtful: {
    cause: "The model's numbers differ too much in size for HiGHS: its answer failed our check.",
    remedy: "Make very large coefficients smaller, such as those that switch a limit on and off.",
  },
  unconfirmed: {
    cause:
      "HiGHS is known to go wrong on numbers like these, such as cents beside millions, and our own engine could not settle it.",
    remedy: "Raise the time limit, or make very large coefficients smaller.",
  },
  "no-most": { cause: "A formula needs to know how large a decision can be.", remedy: "Give that decision a most." },
  margin: {
    cause: "Plans can come ever nearer to a point where a formula jumps, and do a little better each time.",
    remedy:
      "To settle it, make those amounts whole numbers, or let the point itself count, with >= for > or the reverse.",
  },
  "not-linear": { cause: "This question mixes a ratio with another amount, which is not linear." },
  rounded: { cause: "Rounding does not search.", remedy: "Branch and cut finds the best plan." },
};

const INEXACT: Record<Step, string> = {
  noise: "Some figures were calculated and carry rounding noise, so amounts that agree to 12 digits count as equal.",
  recalculation:
    "Some formulas were read by trying values in them, so this holds only if they are linear for every plan.",
  rewriting: "The formulas were made linear with bounds from floating point, which is not exact.",
  search: "The proof is in floating point, not exact.",
  "tie-break": "The choice among equally good plans was proven in floating point, not exactly.",
};

export function describeStop(reason: StopReason): string {
  return Object.values(STOPS[reason]).join(" ");
}

/** The status with a kind's own sentences. Where it is not settled, they stand between why and what to do. */
export function statusWords(
  { status, stopReason, proof, inexact = [] }: Answer,
  sentences: readonly (string | undefined)[],
  headline = STATUS_WORDS[status].headline,
): StatusWords {
  const stop = stopReason && (status === "feasible" || status === "stopped") ? STOPS[stopReason] : undefined;
  const isFloating = proof === "floating";
  const detail = [
    stop?.cause,
    status === "stopped" && "There may still be a plan.",
    ...sentences,
    ...inexact.map((step) => INEXACT[step]),
    stop?.remedy,
  ];
  return {
    tone: STATUS_WORDS[status].tone,
    headline: isFloating ? `${headline}${status === "optimal" ? "" : ","} to within rounding` : headline,
    detail: detail.filter(Boolean).join(" "),
  };
}
