// A plant's periods, and the period of each column and each due date.
import { isBlank, quote, quoted } from "../../../input/cells/cell-text";
import { dayReadingsOf } from "../../../input/cells/dates";
import { type Findings, type Slot, answersAt, faultAt } from "../../../input/cells/slots";
import { type Column, columnFor } from "../../../input/lists/columns";
import { groupBy } from "../../../model/collections";
import { shortList } from "../../../model/words";
import { formatPosition } from "../../../workbook/address";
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
    if (backwards > 0)
      findings.faults.push(
        faultAt(distinct[backwards], "This period begins before the one on its left. Put the periods in order."),
      );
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
    const isDate = Object.values(dayReadingsOf(slot.cell)).some(Boolean);
    if (!starts || day === undefined) {
      if (isDate && !this.order && (day === undefined || !this.areLabelsPlain())) this.askDateOrder(slot);
      else if (isDate)
        this.once(
          "dates",
          findings.faults,
          slot,
          `The periods have no dates, so this has no period. Head each with its first day, or type a period here, such as ${labels[0]}.`,
        );
      else
        findings.faults.push(
          faultAt(
            slot,
            `${isBlank(slot.cell) ? "When is this due?" : `${quoted(slot.cell)} is no period.`} Type ${starts ? "a date" : `one of ${shortList(labels)}`}.`,
          ),
        );
      return undefined;
    }
    const last = starts.length - 1;
    if (day < starts[0])
      this.once(
        "early",
        findings.doubts,
        slot,
        `Orders that are due before ${labels[0]}, as this is, are planned for that period.`,
      );
    const length = starts[last] - starts[last - 1];
    // Months differ in length.
    if (day >= starts[last] + (length >= 28 ? length + 3 : length))
      this.once(
        "late",
        findings.doubts,
        slot,
        `Orders that are due after the last period, as this is, are planned for ${labels[last]}. Add periods, or leave them out.`,
      );
    return Math.max(0, starts.filter((start) => start <= day).length - 1);
  }

  private match(list: PlantList, hasOrders: boolean): Map<number, Column> {
    const { faults } = this.findings;
    const matched = new Map<number, Column>();
    const title = LIST_TITLES[this.source?.sort ?? "demand"];
    for (const column of periodColumns(list)) {
      const { place } = column;
      const period = this.places.get(this.keyOf(place));
      const twin = period === undefined ? undefined : matched.get(period);
      const leaveOut = answersAt(place, NOTE);
      if (column.title === "")
        faults.push(faultAt(place, "This column has no heading. Type its period above it.", leaveOut));
      else if (twin)
        faults.push(
          faultAt(
            place,
            `${formatPosition(twin.place)} is this period already. Give each period its own heading.`,
            leaveOut,
          ),
        );
      else if (period !== undefined) matched.set(period, column);
      else
        faults.push(
          faultAt(
            place,
            `${title} has no period ${quote(labelOf(place))}. Its periods are ${shortList(this.labels)}: use the same in every list.`,
            leaveOut,
          ),
        );
    }
    const isWhole = list.sort === "capacity" ? !columnFor(list.columns, "hours") : list.sort === "demand" && !hasOrders;
    const lacking = this.labels.filter((_, period) => !matched.has(period));
    if (isWhole && lacking.length > 0 && list.all.length > 0 && matched.size === periodColumns(list).length) {
      const advice = list.sort === "capacity" ? "Add each, or one column headed Hours for all periods." : "Add each.";
      faults.push(
        faultAt(list.place, `This list has no column for ${shortList(lacking)}, which ${title} has. ${advice}`),
      );
    }
    return matched;
  }

  private keyOf(slot: Slot): string {
    const day = this.dayOf(slot);
    return day === undefined ? keyOf(slot).replace(/ /g, "") : `day ${day}`;
  }

  private dayOf({ cell }: Slot): number | undefined {
    const readings = dayReadingsOf(cell);
    return this.order
      ? readings[this.order]
      : readings.dayFirst === readings.monthFirst
        ? readings.dayFirst
        : undefined;
  }

  private areLabelsPlain(): boolean {
    return this.labels.every((value) => !Object.values(dayReadingsOf({ value })).some(Boolean));
  }

  private askDateOrder(slot: Slot): void {
    const message = "Does the day or the month come first in the dates on this sheet?";
    if (!this.said.has(message)) this.findings.faults.push(faultAt(slot, message, answersAt(slot, DATE_ORDERS)));
    this.said.add(message);
  }

  private once(topic: string, among: Findings["faults"], slot: Slot, message: string): void {
    if (!this.said.has(topic)) among.push(faultAt(slot, message));
    this.said.add(topic);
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
