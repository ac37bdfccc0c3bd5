// A plan's tables by period, in pieces that each fit a printed page.
import type { Costs, Ledger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { Schedule } from "../../../engines/production/production-plan";
import { type Rational, isZero, subtract } from "../../../numbers/rational";
import {
  type Block,
  type Content,
  type StyledContent,
  figure,
  heading,
  left,
  paragraph,
  right,
  styled,
} from "../../../report/blocks";
import { rounded } from "../words";
import { asNeeded } from "./books";
import type { NumberFormat } from "../../../numbers/number-format";

type Entry = Content | StyledContent;
export type Line = readonly [label: string, entries: readonly Entry[]];

const PERIODS_ON_A_PAGE = 13;
const LINES_ON_A_PAGE = 25;

export const COST_NAMES: Readonly<Record<keyof Costs, string>> = {
  setups: "Set-ups",
  holding: "Holding",
  overtime: "Overtime",
  lateness: "Lateness",
  making: "Making",
};

/** Each piece has a heading, so that a page of stock on the wall is not taken for what to make. */
export function periodTables(
  title: string,
  corner: string,
  periods: readonly string[],
  lines: readonly Line[],
): Block[] {
  const evenly = (count: number, most: number): [number, number][] => {
    const size = Math.ceil(count / Math.ceil(count / most));
    return Array.from({ length: Math.ceil(count / size) }, (_, piece) => [piece * size, (piece + 1) * size]);
  };
  return evenly(periods.length, PERIODS_ON_A_PAGE).flatMap(([from, to]) => {
    const shown = periods.slice(from, to);
    const span = shown.length < periods.length ? `: ${shown[0]} to ${shown.at(-1)}` : "";
    return evenly(lines.length, LINES_ON_A_PAGE).flatMap(([top, bottom]): Block[] => [
      heading(`${title}${span}${top > 0 ? " (continued)" : ""}`),
      {
        kind: "table",
        columns: [left(corner), ...shown.map(right)],
        rows: lines.slice(top, bottom).map(([label, entries]) => [label, ...entries.slice(from, to)]),
      },
    ]);
  });
}

export function makeLines({ products }: Plant, { make }: Schedule): Line[] {
  // One style for the blanks too: Excel takes a call for each patch of a style.
  return products.map(({ name }, index) => [name, make[index].map((units) => styled(units || null, "strongNumber"))]);
}

export function makeSection(plant: Plant, schedule: Schedule): Block[] {
  const hasLeadTimes = plant.products.some(({ leadTime }) => leadTime > 0);
  const title = hasLeadTimes ? "What to make, by the period in which it starts" : "What to make";
  return periodTables(title, "Product", plant.periods, makeLines(plant, schedule));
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
    ...periodTables("Stock at the end of each period", "Product", periods, stock),
    ...(late.length > 0
      ? periodTables("Demand still waiting at the end of each period", "Product", periods, late)
      : []),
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
  const row = (name: Entry, own: Rational, theirs?: Rational, style: StyledContent["style"] = "number"): Entry[] => [
    name,
    ...(theirs ? [own, theirs, subtract(theirs, own)] : [own]).map((value) => figure(rounded(value), format, style)),
  ];
  const parts = Object.entries(COST_NAMES) as [keyof Costs, string][];
  const meaning = "making each period's demand in that period";
  const explanation = compared
    ? `"As needed" is ${meaning}, as near as batches, lead times and firm runs allow.`
    : other && `There is no cost for ${meaning}, since that is not possible: ${other}.`;
  return [
    heading("Cost"),
    {
      kind: "table",
      columns: [left("Spent on"), ...(compared ? ["This plan", "As needed", "Saved"] : ["This plan"]).map(right)],
      rows: [
        ...parts.map(([part, name]) => row(name, costs[part], compared?.costs[part])),
        row(styled("Total", "strongText"), cost, compared?.cost, "strongNumber"),
      ],
    },
    ...(explanation ? [paragraph(explanation, "note")] : []),
  ];
}
