// A plant and its plan as the pane shows them. The result sheet has all of it.
import type { ProductionPlan } from "../../engines/production/production-plan";
import { countOf } from "../../model/words";
import { isZero, sum } from "../../numbers/rational";
import {
  type Block,
  MOST_LINES,
  asNotes,
  heading,
  left,
  leftOut,
  note,
  right,
  section,
  tableOf,
} from "../../report/blocks";
import type { Line } from "../../report/grid-tables";
import type { Brief } from "../kind";
import { asNeeded, ledgerOf, runCount } from "./report/books";
import { loadCharts } from "./report/report";
import { shortageSections } from "./report/shortage";
import { hourLines, makeLines, namedCosts } from "./report/tables";
import type { SheetPlant } from "./sheet-plant";
import { amountOf, percentAbove, quantityOf } from "./words";

const CHARTS = { width: 288, most: 6 };

export const PRODUCTION_BRIEF: Brief<SheetPlant, ProductionPlan> = {
  size: ({ plant: { products, periods, resources } }) =>
    [
      countOf(products.length, "product"),
      countOf(periods.length, "period"),
      ...(resources.length > 0 ? [countOf(resources.length, "resource")] : []),
    ].join(", "),
  input({ plant: { products, periods, resources }, notes }) {
    const wanted = products
      .map(({ name, demand }) => [name, sum(demand)] as const)
      .filter(([, units]) => !isZero(units));
    const hours = resources.map(({ name, hours }) => [name, quantityOf(sum(hours), "hour")] as const);
    const span = periods.length > 1 ? `from ${periods[0]} to ${periods.at(-1)}` : `in ${periods[0]}`;
    return [
      heading(`Demand ${span}`),
      ...facts(wanted.map(([name, units]) => [name, quantityOf(units, "unit")])),
      ...section("Hours in that time", resources.length > 0 ? facts(hours) : []),
      ...asNotes(notes),
    ];
  },
  goal: () => "Cost",
  soFar: (_, { schedule, cost, bound }) =>
    schedule && cost && bound && !isZero(bound)
      ? [
          heading("Plan so far"),
          ...facts([
            ["Meets all demand with", countOf(runCount(schedule), "run")],
            ["Above the best by at most", percentAbove(cost, bound)],
          ]),
        ]
      : [],
  answer({ plant, format }, { schedule, causes }) {
    if (!schedule) return [];
    const ledger = ledgerOf(plant, schedule);
    const other = ledger.isShort ? undefined : asNeeded(plant);
    const costs = namedCosts(ledger).flatMap(([name, cost]) =>
      isZero(cost) ? [] : [[name, amountOf(cost, format)] as const],
    );
    const hours = [...loadCharts(plant, ledger, CHARTS), ...table("Resource", plant.periods, hourLines(plant, ledger))];
    return [
      ...shortageSections(plant, ledger, causes, MOST_LINES),
      heading("What to make"),
      ...table("Product", plant.periods, makeLines(plant, schedule)),
      ...section("Hours", plant.resources.length > 0 ? hours : []),
      ...(costs.length > 0 ? [heading("Where the cost goes"), ...facts(costs)] : []),
      ...(typeof other === "object" && costs.length > 0
        ? [note(`Making each period's demand in that period would cost ${amountOf(other.cost, format)}.`)]
        : []),
    ];
  },
};

function facts(all: readonly (readonly [string, string])[]): Block[] {
  return [{ kind: "facts", facts: all }];
}

function table(corner: string, periods: readonly string[], lines: readonly Line[]): Block[] {
  const rows = lines.slice(0, MOST_LINES).map(([label, entries]) => [label, ...entries]);
  return [tableOf([left(corner), ...periods.map(right)], rows), ...leftOut(lines.length - MOST_LINES, "more row")];
}
