// A plant's periods, and the period of each column and each due date.
import { isBlank, quote, quoted } from "../../../input/cells/cell-text";
import { dayReadingsOf } from "../../../input/cells/dates";
import { type Findings, type Slot, answersAt, faultAt } from "../../../input/cells/slots";
import { type Column, columnFor } from "../../../input/lists/columns";
import { groupBy } from "../../../model/collections";
import { shortList } from "../../../model/words";
import { formatPosition } from "../../../workbook/address";
import type { Fault } from "../../../workbook/fault";
import { mayBeDay } from "./find-lists";
import { type PlantList, keyOf, labelOf, slotFor } from "./lists";
import { LIST_TITLES, NOTE } from "./roles";

const DATE_ORDERS = { "day-first": "The day comes first", "month-first": "The month comes first" };

export class Periods {
  readonly labels: readonly string[];
  private readonly places = new Map<string, number>();
  /** Where every period is headed by a date. */
  private readonly starts: number[] | undefined;
  private readonly columns = new Map<PlantList, Map<number, Column>>();
  private readonly order: "dayFirst" | "monthFirst" | undefined;
  private readonly source: PlantList | undefined;
  private readonly said = new Set<string>();

  constructor(
    lists: readonly PlantList[],
    private readonly findings: Findings,
  ) {
    const hasOrders = lists.some(({ sort }) => sort === "orders");
    const withPeriods = (sort: string): PlantList | undefined =>
      lists.find((list) => list.sort === sort && periodColumns(list).length > 0);
    this.source = (hasOrders && withPeriods("capacity")) || withPeriods("demand");
    this.order = orderOfDates(lists);
    const headings = this.source ? periodColumns(this.source).map(({ place }) => place) : [];
    const distinct = [...groupBy(headings, (place) => this.keyOf(place)).values()].map(([first]) => first);
    distinct.forEach((place, period) => this.places.set(this.keyOf(place), period));
    this.labels = distinct.map(labelOf);
    const days = distinct.map((place) => this.dayOf(place));
    this.starts = days.length > 0 && days.every((day) => day !== undefined) ? days : undefined;
    const backwards = this.starts?.findIndex((day, at, all) => day < all[at - 1]) ?? -1;
    const disorder = "This period begins before the one on its left. Put the periods in order.";
    if (backwards > 0) findings.faults.push(faultAt(distinct[backwards], disorder));
    for (const list of this.source ? lists : []) this.columns.set(list, this.match(list, hasOrders));
  }

  /** By period. */
  columnsOf(list: PlantList): ReadonlyMap<number, Column> {
    return this.columns.get(list) ?? new Map();
  }

  /** `undefined` once it has refused the cell. */
  periodDue(slot: Slot): number | undefined {
    const { starts, labels, findings } = this;
    const [named, day] = [this.places.get(this.keyOf(slot)), this.dayOf(slot)];
    if (named !== undefined || labels.length === 0) return named;
    if (!starts || day === undefined) return void this.refuseDue(slot, day);
    const last = starts.length - 1;
    const length = starts[last] - starts[last - 1];
    const early = `Orders that are due before ${labels[0]}, as this is, are planned for that period.`;
    const late = `Orders that are due after the last period, as this is, are planned for ${labels[last]}. Add periods, or leave them out.`;
    if (day < starts[0]) this.once(findings.doubts, faultAt(slot, early));
    // Months differ in length.
    if (day >= starts[last] + (length >= 28 ? length + 3 : length)) this.once(findings.doubts, faultAt(slot, late));
    return Math.max(0, starts.filter((start) => start <= day).length - 1);
  }

  private refuseDue(slot: Slot, day: number | undefined): void {
    const { starts, labels, findings } = this;
    if (!mayBeDay(slot.cell)) {
      const wrong = isBlank(slot.cell) ? "When is this due?" : `${quoted(slot.cell)} is no period.`;
      findings.faults.push(faultAt(slot, `${wrong} Type ${starts ? "a date" : `one of ${shortList(labels)}`}.`));
    } else if (!this.order && (day === undefined || labels.some((value) => mayBeDay({ value })))) {
      const question = "Does the day or the month come first in the dates on this sheet?";
      this.once(findings.faults, faultAt(slot, question, answersAt(slot, DATE_ORDERS)));
    } else {
      const advice = `Head each with its first day, or type a period here, such as ${labels[0]}.`;
      this.once(findings.faults, faultAt(slot, `The periods have no dates, so this has no period. ${advice}`));
    }
  }

  private match(list: PlantList, hasOrders: boolean): Map<number, Column> {
    const { faults } = this.findings;
    const matched = new Map<number, Column>();
    const title = LIST_TITLES[this.source?.sort ?? "demand"];
    const known = shortList(this.labels);
    for (const column of periodColumns(list)) {
      const { place } = column;
      const period = this.places.get(this.keyOf(place));
      const twin = period === undefined ? undefined : matched.get(period);
      const refuse = (message: string): void => void faults.push(faultAt(place, message, answersAt(place, NOTE)));
      if (column.title === "") refuse("This column has no heading. Type its period above it.");
      else if (twin) refuse(`${formatPosition(twin.place)} is this period already. Give each period its own heading.`);
      else if (period !== undefined) matched.set(period, column);
      else
        refuse(
          `${title} has no period ${quote(labelOf(place))}. Its periods are ${known}: use the same in every list.`,
        );
    }
    const isWhole = list.sort === "capacity" ? !columnFor(list.columns, "hours") : list.sort === "demand" && !hasOrders;
    const lacking = this.labels.filter((_, period) => !matched.has(period));
    if (isWhole && lacking.length > 0 && list.all.length > 0 && matched.size === periodColumns(list).length) {
      const advice = list.sort === "capacity" ? "Add each, or one column headed Hours for all periods." : "Add each.";
      const message = `This list has no column for ${shortList(lacking)}, which ${title} has. ${advice}`;
      faults.push(faultAt(list.place, message));
    }
    return matched;
  }

  private keyOf(slot: Slot): string {
    const day = this.dayOf(slot);
    return day === undefined ? keyOf(slot).replace(/ /g, "") : `day ${day}`;
  }

  private dayOf({ cell }: Slot): number | undefined {
    const readings = dayReadingsOf(cell);
    if (this.order) return readings[this.order];
    return readings.dayFirst === readings.monthFirst ? readings.dayFirst : undefined;
  }

  /** What holds for many cells is said only at the first. */
  private once(among: Fault[], fault: Fault): void {
    if (!this.said.has(fault.message)) among.push(fault);
    this.said.add(fault.message);
  }
}

function periodColumns({ columns }: PlantList): Column[] {
  return columns.filter(({ role }) => role === "period");
}

/** As the planner has said, or as the only order in which all the dates exist. */
function orderOfDates(lists: readonly PlantList[]): "dayFirst" | "monthFirst" | undefined {
  const [said] = lists.flatMap(({ sheet }) => sheet.choices.find(DATE_ORDERS, () => true) ?? []);
  if (said) return said === "day-first" ? "dayFirst" : "monthFirst";
  const slots = lists.flatMap((list) => [
    ...periodColumns(list).map(({ place }) => place),
    ...list.entries.flatMap((row) => slotFor(list, row, "due") ?? []),
  ]);
  const readings = slots
    .map(({ cell }) => dayReadingsOf(cell))
    .filter(({ dayFirst, monthFirst }) => dayFirst ?? monthFirst);
  const possible = (["dayFirst", "monthFirst"] as const).filter((order) =>
    readings.every((each) => each[order] !== undefined),
  );
  return possible.length === 1 ? possible[0] : undefined;
}
