import { type CutPattern, type CutPlan, type Shortage, barCount } from "../../../engines/cutting/cut-plan";
import { barsToTake, bySetup, extraBars, times } from "../../../engines/cutting/measures";
import { countOf } from "../../../model/words";
import { type Block, figure, heading, paragraph } from "../../../report/blocks";
import { type ReportContext, describeInputs, formatMoment } from "../../../report/provenance";
import { type Ruler, rulerFor } from "../ruler";
import type { SheetOrder } from "../sheet-order";
import { verdictBlocks } from "../../../report/verdict";
import { TITLES } from "../../../report/solution/words";
import { boundSection, materialsSection } from "./bound";
import { cutList } from "./cut-list";
import { type DiagramSize, cutDiagram } from "./diagram";
import { describeCutStatus } from "./status";
import { missingSection, orderedSection, stockSection, yieldSections } from "./totals";
import { nextStockSection } from "./next-stock";
import type { Order } from "../../../engines/cutting/order";

const SHEET_DIAGRAM: DiagramSize = { width: 640, barsPerPicture: 6, mostBars: 60 };
export const PARTIAL_PLAN = [
  paragraph("Partial plan: it does not cut the whole order", "warning"),
  paragraph("It uses only the stock available, and is not proven to cut the most."),
];

/** The command line both prints a report and saves it. A plan's sections are nearly all of it, and are made once. */
const made = new WeakMap<CutPlan, { readonly input: SheetOrder; readonly sections: Block[] }>();

export function cuttingReport(input: SheetOrder, plan: CutPlan, context: ReportContext): Block[] {
  const { sheet, notes, doubts, format } = input;
  const known = made.get(plan);
  const sections =
    known?.input === input
      ? known.sections
      : plan.shortage
        ? shortageSections(input, plan.shortage, rulerFor(input))
        : planSections("Stock to buy or take", input, plan.patterns, rulerFor(input));
  made.set(plan, { input, sections });
  return [
    // The title is printed on every page, so no page of a partial plan passes for a whole one.
    { kind: "title", text: `${plan.shortage?.partialPatterns.length ? "Partial cut list" : "Cut list"} for ${sheet}` },
    ...verdictBlocks(describeCutStatus(input, plan), doubts, context),
    ...mainFacts(input, plan),
    ...sections,
    ...materialsSection(plan, format),
    ...(plan.status === "infeasible" ? [] : plan.materials.flatMap((material) => boundSection(material, input))),
    heading(TITLES.proof),
    ...[
      describeEffort(plan, context.solvedAt),
      ...(plan.objective ? [describePreferences(input.order)] : []),
      describeInputs(context.inputs),
      ...notes,
    ].map((text) => paragraph(text, "note")),
  ];
}

function mainFacts({ format, order }: SheetOrder, { status, objective: cost, bound, patterns }: CutPlan): Block[] {
  if (!cost) return [];
  const setups = bySetup(patterns).length;
  const facts = [
    ["Cost", figure(cost, format, "answer")],
    ...(status === "optimal" ? [] : [["Best possible", figure(bound, format)] as const]),
    ["Bars", barCount(patterns)],
    ["Saw set-ups", setups],
    ...(order.setupCost ? [["Cost of the set-ups", figure(times(order.setupCost, setups), format)] as const] : []),
  ] as const;
  return [{ kind: "facts", facts }];
}

function shortageSections(input: SheetOrder, shortage: Shortage, ruler: Ruler): Block[] {
  const { order } = input;
  const { partialPatterns } = shortage;
  return [
    ...stockSection("More stock to buy for the whole order", extraBars(order, shortage), ruler, input.format),
    ...missingSection(order, shortage, ruler),
    ...(partialPatterns.length > 0 ? PARTIAL_PLAN : []),
    ...planSections("Stock for the partial plan", input, partialPatterns, ruler),
  ];
}

function planSections(stockTitle: string, input: SheetOrder, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const { order } = input;
  if (patterns.length === 0) return [];
  return [
    ...stockSection(stockTitle, barsToTake(order, patterns), ruler, input.format),
    heading("How to cut"),
    ...cutDiagram(order, patterns, ruler, SHEET_DIAGRAM),
    ...cutList(input, patterns, ruler),
    ...orderedSection(input, patterns, ruler),
    ...nextStockSection(input, patterns, ruler),
    ...yieldSections(order, patterns, ruler),
  ];
}

function describePreferences({ scrapFirst }: Order): string {
  const last = scrapFirst ? "less scrap, then fewer set-ups" : "fewer set-ups, then less scrap";
  return `Among plans of equal cost, it looked for more cut from free stock, then fewer bars, then ${last}. No proof covers these.`;
}

function describeEffort({ materials, seconds }: CutPlan, solvedAt: Date): string {
  const generated = materials.reduce((total, { patternsGenerated }) => total + patternsGenerated, 0);
  const search = generated > 0 ? `, with ${countOf(generated, "pattern")} generated` : "";
  return `Planned by Wholeplan on ${formatMoment(solvedAt)} in ${seconds.toFixed(2)} s${search}.`;
}
