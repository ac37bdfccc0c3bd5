import type { Ledger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { ProductionPlan } from "../../../engines/production/production-plan";
import { countOf } from "../../../model/words";
import { type Block, asNotes, figure, note, section } from "../../../report/blocks";
import { type ReportContext, describeInputs, formatMoment } from "../../../report/provenance";
import { verdictBlocks } from "../../../report/verdict";
import { TITLES } from "../../../report/solution/words";
import type { SheetPlant } from "../sheet-plant";
import { rounded } from "../words";
import { ledgerOf } from "./books";
import { boundSections } from "./bound";
import { loadChart } from "./load-chart";
import { shortageSections } from "./shortage";
import { describeProductionStatus } from "./status";
import { costSection, hourLines, makeSection, stockSections } from "./tables";
import { gridTables } from "../../../report/grid-tables";

const CHARTS = { width: 640, most: 12 };

export function productionReport(input: SheetPlant, plan: ProductionPlan, context: ReportContext): Block[] {
  const { sheet, plant, notes, doubts } = input;
  const isShort = plan.schedule && ledgerOf(plant, plan.schedule).isShort;
  const title = isShort ? "Production plan that falls short" : "Production plan";
  const about = [
    `Planned by Wholeplan on ${formatMoment(context.solvedAt)} in ${plan.seconds.toFixed(2)} s.`,
    ...(plan.schedule ? [`The plan was checked by exact bookkeeping. ${describeProof(plan)}`] : []),
    describeInputs(context.inputs),
    ...notes,
  ];
  return [
    // The title is printed on every page, so no page of a short plan passes for a whole one.
    { kind: "title", text: /^production$/i.test(sheet) ? title : `${title} for ${sheet}` },
    ...verdictBlocks(describeProductionStatus(input, plan), doubts, context),
    ...planSections(input, plan),
    ...section(TITLES.proof, asNotes(about)),
  ];
}

function describeProof({ proof, status }: ProductionPlan): string {
  if (proof !== "exact") return "What is said of other plans was worked out in floating point.";
  return status === "optimal"
    ? "That no plan costs less was proven exactly."
    : "That no plan meets everything was proven exactly, and the rest was worked out in floating point.";
}

function planSections({ plant, format }: SheetPlant, plan: ProductionPlan): Block[] {
  const { schedule, status, bound, causes } = plan;
  if (!schedule) return [];
  const ledger = ledgerOf(plant, schedule);
  const facts = [
    ["Cost", figure(rounded(ledger.cost), format, "answer")],
    ...(status === "feasible" && bound ? [["Best possible", figure(rounded(bound), format)] as const] : []),
  ] as const;
  return [
    { kind: "facts", facts },
    ...shortageSections(plant, ledger, causes),
    ...makeSection(plant, schedule),
    ...stockSections(plant, ledger),
    ...(plant.resources.length > 0 ? gridTables("Hours", "Resource", plant.periods, hourLines(plant, ledger)) : []),
    ...loadCharts(plant, ledger, CHARTS),
    ...costSection(plant, ledger, format),
    ...boundSections(plant, plan, format),
  ];
}

export function loadCharts({ periods, resources }: Plant, ledger: Ledger, { width, most }: typeof CHARTS): Block[] {
  const charts = resources
    .slice(0, most)
    .map((resource, index) => loadChart(periods, resource, ledger.resources[index], width));
  const rest = resources.length - most;
  return rest > 0 ? [...charts, note(`Not charted: ${countOf(rest, "more resource")}.`)] : charts;
}
