import { type CutPlan, type Shortage, barCount } from "../../../engines/cutting/cut-plan";
import type { Order } from "../../../engines/cutting/order";
import { countOf } from "../../../model/words";
import { formatNumber } from "../../../numbers/format";
import { equals, subtract } from "../../../numbers/rational";
import type { StatusWords } from "../../../report/status";
import { nameOf } from "./words";

const MOST_NAMED = 3;

const STOPS = {
  user: { cause: "You stopped the search.", remedy: "Plan again and let it run longer to settle it." },
  "time-limit": { cause: "The time limit ran out.", remedy: "Raise the time limit to settle it." },
};

export function describeCutStatus(order: Order, plan: CutPlan): StatusWords {
  const stop = plan.stopReason && STOPS[plan.stopReason];
  const unfinished = (...sentences: string[]): string =>
    [stop?.cause, ...sentences, stop?.remedy].filter(Boolean).join(" ");
  const cuts = `It cuts the whole order from ${countOf(barCount(plan.patterns), "bar")}.`;
  switch (plan.status) {
    case "optimal":
      return { tone: "good", headline: "Best plan found, and proven", detail: `${cuts} No plan costs less.` };
    case "feasible":
      return {
        tone: "warning",
        headline: plan.barsFromBest
          ? `A plan within ${countOf(plan.barsFromBest, "bar")} of the best possible`
          : "A plan that works, not proven best",
        detail: unfinished(cuts, describeGap(order, plan)),
      };
    case "infeasible":
      return { tone: "bad", headline: "The stock runs short", detail: describeShortage(order, plan.shortage) };
    case "stopped":
      return {
        tone: "warning",
        headline: "Stopped before a plan was found",
        detail: unfinished("There may still be a plan.", describeGap(order, plan)),
      };
  }
}

function describeGap({ stock }: Order, { cost, bound }: CutPlan): string {
  if (!bound) return "";
  const least = `No plan costs less than ${formatNumber(bound)}`;
  if (!cost || stock.every((other) => equals(other.cost, stock[0].cost))) return `${least}.`;
  return `${least}, so at most ${formatNumber(subtract(cost, bound))} could be saved.`;
}

function describeShortage(order: Order, shortage: Shortage | undefined): string {
  const lead = "The stock available cannot give the whole order.";
  if (!shortage?.extraStock.length) return `${lead} Add stock, or raise the number available.`;
  const { extraStock } = shortage;
  const total = extraStock.reduce((bars, { count }) => bars + count, 0);
  const named = extraStock.map(({ stock, count }) => `${countOf(count, "more bar")} of ${nameOf(order.stock[stock])}`);
  return `${lead} It can be cut with ${named.length > MOST_NAMED ? countOf(total, "more bar") : named.join(" and ")}.`;
}
