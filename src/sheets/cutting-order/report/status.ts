import { type CutPlan, type Shortage, barCount } from "../../../engines/cutting/cut-plan";
import type { Order } from "../../../engines/cutting/order";
import { countOf } from "../../../model/words";
import { showNumber } from "../../../numbers/number-format";
import { ZERO, equals, subtract, sum } from "../../../numbers/rational";
import { type StatusWords, statusWords } from "../../../report/status";
import { nameOf } from "./words";
import type { SheetOrder } from "../sheet-order";

const MOST_NAMED = 3;

export function describeCutStatus(input: SheetOrder, plan: CutPlan): StatusWords {
  const cuts = `It cuts the whole order from ${countOf(barCount(plan.patterns), "bar")}.`;
  const { setupCost } = input.order;
  switch (plan.status) {
    case "optimal":
      return statusWords(plan, [
        cuts,
        setupCost ? "No plan costs less, with its set-ups counted." : "No plan costs less.",
      ]);
    case "feasible": {
      if (setupCost) return statusWords(plan, [cuts, describeSetupGap(input, plan)]);
      const near = `A plan within ${countOf(plan.barsFromBest ?? 0, "bar")} of the best possible`;
      return statusWords(plan, [cuts, describeGap(input, plan)], plan.barsFromBest ? near : undefined);
    }
    case "infeasible":
      return statusWords(plan, [describeShortage(input.order, plan.shortage)], "The stock runs short");
    default:
      return statusWords(plan, [describeGap(input, plan)]);
  }
}

function describeGap({ order: { stock }, format }: SheetOrder, { objective: cost, bound }: CutPlan): string {
  if (!bound) return "";
  const least = `No plan costs less than ${showNumber(bound, format)}`;
  if (!cost || stock.every((other) => equals(other.cost, stock[0].cost))) return `${least}.`;
  return `${least}, so at most ${showNumber(subtract(cost, bound), format)} could be saved.`;
}

function describeSetupGap({ format }: SheetOrder, { bound, materials }: CutPlan): string {
  const [stock, all] = [sum(materials.map(({ stockBound }) => stockBound ?? ZERO)), bound ?? ZERO].map((value) =>
    showNumber(value, format),
  );
  return `What is proven is that the stock alone costs at least ${stock}, and with the set-ups that no plan can avoid, ${all}. The trade of bars for set-ups is the best that the search found.`;
}

function describeShortage(order: Order, shortage: Shortage | undefined): string {
  const lead = "The stock available cannot give the whole order.";
  if (!shortage?.extraStock.length) return `${lead} Add stock, or raise the number available.`;
  const { extraStock } = shortage;
  const total = extraStock.reduce((bars, { count }) => bars + count, 0);
  const named = extraStock.map(({ stock, count }) => `${countOf(count, "more bar")} of ${nameOf(order.stock[stock])}`);
  return `${lead} It can be cut with ${named.length > MOST_NAMED ? countOf(total, "more bar") : named.join(" and ")}.`;
}
