import { moreHours } from "../../analysis/more-hours";
import { plantAsModel } from "../../engines/production/as-model";
import type { ProductionPlan } from "../../engines/production/production-plan";
import { rational, sum } from "../../numbers/rational";
import { fingerprint } from "../../workbook/fingerprint";
import type { Behaviour, Compared, Figures } from "../kind";
import { PRODUCTION_BRIEF } from "./brief";
import { ledgerOf, missedIn, runCount } from "./report/books";
import { productionJson } from "./report/json";
import { moreHoursAdvice } from "./report/more-hours";
import { productionReport } from "./report/report";
import { describeProductionStatus } from "./report/status";
import { namedCosts } from "./report/tables";
import type { SheetPlant } from "./sheet-plant";
import { rounded } from "./words";

/** A run asks several times, and a large plant is slow to spell out. */
const fingerprints = new WeakMap<object, string>();

export const PRODUCTION_BEHAVIOUR: Behaviour<SheetPlant, ProductionPlan> = {
  fingerprint({ plant }) {
    const known = fingerprints.get(plant) ?? fingerprint(plant);
    fingerprints.set(plant, known);
    return known;
  },
  solve: ({ plant }, runner, { timeLimitSeconds }, control) => runner.produce(plant, { timeLimitSeconds }, control),
  goalFormat: ({ format }) => format,
  verdict: describeProductionStatus,
  blocks: productionReport,
  json: productionJson,
  exported: async ({ sheet, plant }, format) =>
    (await import(/* webpackChunkName: "export" */ "../model/export")).exportModel(
      { sheet, problem: plantAsModel(plant) },
      format,
    ),
  whatMore: async (input, runner, { timeLimitSeconds }, control) =>
    moreHoursAdvice(input, await moreHours(input.plant, runner.produce, timeLimitSeconds, control)),
  likelyInputs: async ({ likelyInputs }) => [...likelyInputs],
  compared,
  brief: PRODUCTION_BRIEF,
};

function compared({ plant, format }: SheetPlant, { schedule }: ProductionPlan): Compared {
  const titles = { objective: "Cost", plan: "Units made in all", item: "Product" };
  const empty = { goal: null, titles, totals: [], plan: [], slack: [], notes: [] };
  if (!schedule) return empty;
  const ledger = ledgerOf(plant, schedule);
  const totals: Figures = [
    ["Demand missed", missedIn(schedule)],
    ["Runs", rational(runCount(schedule))],
    ...namedCosts(ledger).map(([name, cost]) => [`Cost of ${name.toLowerCase()}`, rounded(cost), format] as const),
  ];
  return {
    ...empty,
    totals,
    plan: plant.products.map(({ name }, index) => [
      name,
      rational(schedule.make[index].reduce((all, units) => all + units, 0)),
    ]),
    slack: plant.resources.map(({ name }, index) => [
      `${name}: spare hours`,
      rounded(sum(ledger.resources[index].spare)),
    ]),
  };
}
