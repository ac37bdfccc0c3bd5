// An order and its plan as the pane shows them. The result sheet has all of it.
import { canShowAsModel, orderAsModel } from "../../engines/cutting/as-model";
import { type CutPattern, type CutPlan, type Shortage, barCount } from "../../engines/cutting/cut-plan";
import { type Bars, barsToTake, bySetup, extraBars, usageOf } from "../../engines/cutting/measures";
import { type Order, type Piece, type Stock, materialsOf, piecesOrdered } from "../../engines/cutting/order";
import { countOf } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import { isZero } from "../../numbers/rational";
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import { type Block, heading, paragraph } from "../../report/blocks";
import { insertPage } from "../insert-page";
import type { Brief } from "../kind";
import { modelTablePage } from "../model-table/page";
import { type DiagramSize, cutDiagram } from "./report/diagram";
import { PARTIAL_PLAN } from "./report/report";
import { type Fact, formatShare, nameOf, sawFacts, settingsOf, usageNames } from "./report/words";
import { type Ruler, rulerFor } from "./ruler";
import { PREFERENCES, type SheetOrder } from "./sheet-order";

const PANE_DIAGRAM: DiagramSize = { width: 288, barsPerPicture: 12, mostBars: 12 };
const PATTERNS_INTRODUCTION =
  "Each pattern is a way to fill one bar, and the plan says how many bars to cut that way. Press Solve. The least cost is that of the cut list, though this plan may cut spare pieces. Later changes to the order do not reach this sheet.";

export const ORDER_BRIEF: Brief<SheetOrder, CutPlan> = {
  size({ order }) {
    const pieces = countOf(piecesOrdered(order), "piece");
    const { length } = materialsOf(order);
    return length > 1 ? `${pieces} in ${countOf(length, "material")}` : pieces;
  },
  input({ order, notation, notes, format }) {
    const ruler = rulerFor({ order, notation });
    const describe = describeItem(ruler);
    const pieces = order.pieces.map((piece): Fact => [describe(piece), countOf(piece.quantity, "piece")]);
    const stock = order.stock.map((bar): Fact => [
      [
        describe(bar),
        `cost ${showNumber(bar.cost, format)}`,
        ...(bar.saw ? sawFacts(bar.saw, ruler) : []).map((fact) => fact.join(" ").toLowerCase()),
      ].join(", "),
      bar.available === null ? "unlimited" : countOf(bar.available, "bar"),
    ]);
    return [
      ...section("Pieces to cut", pieces),
      ...section("Stock", stock),
      ...section("Saw", [
        ...settingsOf(order, notation, ruler),
        ...(order.setupCost ? [["Set-up cost", showNumber(order.setupCost, format)] as const] : []),
        ...(order.scrapFirst ? [["Prefer", PREFERENCES[1]] as const] : []),
      ]),
      ...notes.map((note) => paragraph(note, "note")),
    ];
  },
  goal: () => "Cost",
  soFar: (_, { patterns, barsFromBest, materials }) => [
    ...section("Plan so far", [
      ["Cuts the order from", countOf(barCount(patterns), "bar")],
      ["Saw set-ups", `${bySetup(patterns).length}`],
      ["Above the best by at most", countOf(barsFromBest ?? 0, "bar")],
    ]),
    ...(materials.every(({ status }) => status === "optimal")
      ? [paragraph("The cost is proven. The search is now for fewer set-ups.", "note")]
      : []),
  ],
  answer(input, { shortage, patterns }) {
    const [{ order }, ruler] = [input, rulerFor(input)];
    return shortage
      ? shortageSections(order, shortage, ruler)
      : planSections("Stock to buy or take", order, patterns, ruler);
  },
  offer: (input) =>
    !input.order.setupCost && canShowAsModel(input.order)
      ? {
          title: "See the model behind it",
          hint: "This order is small enough to list its patterns as a model table, on a new sheet.",
          button: "Show as model",
          add: (workbook) => showAsModel(workbook, input),
        }
      : null,
};

/** Adds the order's patterns as a model table on a sheet of its own, and resolves to that sheet's name. */
export async function showAsModel(workbook: Workbook, { sheet, order }: SheetOrder): Promise<string> {
  const problem = orderAsModel(order);
  if (!problem) {
    const message = "This order has too many patterns to show as a model. Plan cutting needs no list of them.";
    throw new FaultError([{ message }]);
  }
  return insertPage(
    workbook,
    `${sheet} model`,
    modelTablePage(`Patterns for ${sheet}`, PATTERNS_INTRODUCTION, problem),
  );
}

function section(title: string, facts: readonly Fact[]): Block[] {
  return facts.length > 0 ? [heading(title), { kind: "facts", facts }] : [];
}

function describeItem(ruler: Ruler): (item: Piece | Stock) => string {
  return (item) => `${nameOf(item)}, length ${ruler.text(item.length)}`;
}

function barFacts(bars: readonly Bars[], ruler: Ruler): Fact[] {
  const describe = describeItem(ruler);
  return bars.map((stock) => [describe(stock), countOf(stock.count, "bar")]);
}

function planSections(stockTitle: string, order: Order, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  if (patterns.length === 0) return [];
  const usage = usageOf(order, patterns);
  const parts = usageNames(order).filter(([part]) => !isZero(usage[part]));
  const shares = parts.map(([part, name]): Fact => [name, formatShare(usage[part], usage.stock)]);
  return [
    ...section(stockTitle, barFacts(barsToTake(order, patterns), ruler)),
    heading("How to cut"),
    ...cutDiagram(order, patterns, ruler, PANE_DIAGRAM),
    ...section("Where the stock goes", shares),
  ];
}

function shortageSections(order: Order, shortage: Shortage, ruler: Ruler): Block[] {
  const { missing, partialPatterns } = shortage;
  const describe = describeItem(ruler);
  const uncut = missing.map(({ piece, quantity }): Fact => [describe(order.pieces[piece]), countOf(quantity, "piece")]);
  return [
    ...section("More stock to buy", barFacts(extraBars(order, shortage), ruler)),
    ...section("Left uncut without it", uncut),
    ...(partialPatterns.length > 0 ? PARTIAL_PLAN : []),
    ...planSections("Stock for the partial plan", order, partialPatterns, ruler),
  ];
}
