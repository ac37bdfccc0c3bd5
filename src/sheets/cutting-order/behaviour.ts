import { type CutPlan, barCount } from "../../engines/cutting/cut-plan";
import { barsUsed, bySetup, usageOf } from "../../engines/cutting/measures";
import { rational, toNumber } from "../../numbers/rational";
import { fingerprint } from "../../workbook/fingerprint";
import type { Behaviour, Compared } from "../kind";
import { ORDER_BRIEF } from "./brief";
import { cutPlanJson } from "./report/json";
import { cuttingReport } from "./report/report";
import { describeCutStatus } from "./report/status";
import { nameOf } from "./report/words";
import type { SheetOrder } from "./sheet-order";
import { PIECE_LIST } from "./report/piece-list";

export const ORDER_BEHAVIOUR: Behaviour<SheetOrder, CutPlan> = {
  fingerprint: ({ order, carried }) => fingerprint(carried.titles.length > 0 ? [order, carried] : order),
  solve: ({ order }, runner, { timeLimitSeconds }, control) => runner.cut(order, { timeLimitSeconds }, control),
  goalFormat: ({ format }) => format,
  verdict: describeCutStatus,
  blocks: cuttingReport,
  json: cutPlanJson,
  flatList: PIECE_LIST,
  likelyInputs: async ({ likelyInputs }) => [...likelyInputs],
  compared,
  brief: ORDER_BRIEF,
};

function compared({ order }: SheetOrder, { objective, patterns }: CutPlan): Compared {
  const titles = { objective: "Cost", plan: "Bars to take", item: "Stock" };
  const empty = { goal: null, titles, totals: [], plan: [], slack: [], notes: [] };
  if (!objective) return empty;
  const { pieces, stock } = usageOf(order, patterns);
  return {
    ...empty,
    totals: [
      ["Bars", rational(barCount(patterns))],
      ["Saw set-ups", rational(bySetup(patterns).length)],
      ["Yield (%)", rational(Math.round((1000 * toNumber(pieces)) / toNumber(stock)), 10)],
    ],
    plan: barsUsed(order, patterns).map((bars, index) => [nameOf(order.stock[index]), rational(bars)]),
  };
}
