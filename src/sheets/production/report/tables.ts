// A plan's tables by period.
import type { Costs, Ledger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { Schedule } from "../../../engines/production/production-plan";
import { type Rational, isZero, subtract } from "../../../numbers/rational";
import { type Block, figure, heading, left, note, right, styled, tableOf } from "../../../report/blocks";
import type { StyleName } from "../../../workbook/styles";
import { rounded } from "../words";
import { asNeeded } from "./books";
import type { NumberFormat } from "../../../numbers/number-format";
import { type Entry, type Line, gridTables } from "../../../report/grid-tables";

const COST_NAMES: Readonly<Record<keyof Costs, string>> = {
  setups: "Set-ups",
  holding: "Holding",
  overtime: "Overtime",
  lateness: "Lateness",
  making: "Making",
};

export function namedCosts({ costs }: Ledger): [name: string, cost: Rational][] {
  return Object.entries(costs).map(([part, cost]) => [COST_NAMES[part as keyof Costs], cost]);
}

export function makeLines({ products }: Plant, { make }: Schedule): Line[] {
  // One style for the blanks too: Excel takes a call for each patch of a style.
  return products.map(({ name }, index) => [name, make[index].map((units) => styled(units || null, "strongNumber"))]);
}

export function makeSection(plant: Plant, schedule: Schedule): Block[] {
  const hasLeadTimes = plant.products.some(({ leadTime }) => leadTime > 0);
  const title = hasLeadTimes ? "What to make, by the period in which it starts" : "What to make";
  return gridTables(title, "Product", plant.periods, makeLines(plant, schedule));
}

export function stockSections({ products, periods }: Plant, ledger: Ledger): Block[] {
  const stock = ledger.products.map(({ stock, belowSafety }, index): Line => [
    products[index].name,
    stock.map((units, at) => (isZero(belowSafety[at]) ? rounded(units) : styled(rounded(units), "pivot"))),
  ]);
  const late = ledger.products.flatMap(({ late }, index): Line[] =>
    late.every(isZero) ? [] : [[products[index].name, late.map((units) => (isZero(units) ? null : rounded(units)))]],
  );
  return [
    ...gridTables("Stock at the end of each period", "Product", periods, stock),
    ...(late.length > 0 ? gridTables("Demand still waiting at the end of each period", "Product", periods, late) : []),
  ];
}

export function hourLines({ resources }: Plant, ledger: Ledger): Line[] {
  return resources.flatMap(({ name, overtime: allowed }, index): Line[] => {
    const { used, spare, overtime } = ledger.resources[index];
    return [
      [`${name}: used`, used.map((hours) => styled(rounded(hours), "strongNumber"))],
      [`${name}: spare`, spare.map(rounded)],
      ...(allowed ? [[`${name}: overtime`, overtime.map(rounded)] as const] : []),
    ];
  });
}

export function costSection(plant: Plant, { costs, cost, isShort }: Ledger, format?: NumberFormat): Block[] {
  const other = isShort ? undefined : asNeeded(plant);
  const compared = typeof other === "object" ? other : undefined;
  const row = (name: Entry, own: Rational, theirs?: Rational, style: StyleName = "number"): Entry[] => [
    name,
    ...(theirs ? [own, theirs, subtract(theirs, own)] : [own]).map((value) => figure(rounded(value), format, style)),
  ];
  const parts = Object.entries(COST_NAMES) as [keyof Costs, string][];
  const meaning = "making each period's demand in that period";
  const explanation = compared
    ? `"As needed" is ${meaning}, as near as batches, lead times and firm runs allow.`
    : other && `There is no cost for ${meaning}, since that is not possible: ${other}.`;
  const columns = [left("Spent on"), ...(compared ? ["This plan", "As needed", "Saved"] : ["This plan"]).map(right)];
  const rows = [
    ...parts.map(([part, name]) => row(name, costs[part], compared?.costs[part])),
    row(styled("Total", "strongText"), cost, compared?.cost, "strongNumber"),
  ];
  return [heading("Cost"), tableOf(columns, rows), ...(explanation ? [note(explanation)] : [])];
}
