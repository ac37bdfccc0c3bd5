// A purchase while it is read: its cells by role, and the machines' columns by name.
import { headingOf } from "../../input/cells/headings";
import { type Findings, type Slot, faultAt, slotAt } from "../../input/cells/slots";
import { type Column, type Sheet, columnFor } from "../../input/lists/columns";
import { type List } from "../../input/lists/list";
import { formatPosition } from "../../workbook/address";
import { FIGURE_ROLES, type PurchasingLists } from "./lists";
import { type MachineRole, roleNamedBy } from "./words";

export type Figure = Column<MachineRole>;

export interface Reading extends Sheet, Findings, PurchasingLists {
  /** The columns that a goal or a limit did name. */
  readonly named: Set<Figure>;
}

/** Stands in for what the sheet need not say. */
export function holding(slot: Slot, value: string | number): Slot {
  return { ...slot, cell: { value } };
}

export function slotFor({ cells }: Reading, { columns }: List, row: number, role: string): Slot | undefined {
  const column = columnFor(columns, role);
  return column && slotAt(cells, row, column.index);
}

/** Under Buy, each machine counts as one. */
export function figuresUnder({ index, role }: Figure, { cells, machines }: Reading): Slot[] {
  const slots = machines.entries.map((row) => slotAt(cells, row, index));
  return role === "buy" ? slots.map((slot) => holding(slot, 1)) : slots;
}

/** With Buy, and with columns of words too, whose cells are then refused one by one. */
function nameable({ machines }: Reading): Figure[] {
  return machines.columns.filter(
    ({ role, isChosen }) => FIGURE_ROLES.includes(role) || role === "buy" || (role === "note" && !isChosen),
  );
}

/** By the whole heading, else without its unit, else as another word for the price or the output. */
export function columnsCalled(name: string, reading: Reading): Figure[] {
  const tests = [
    ({ title }: Figure) => title.toLowerCase() === name.toLowerCase(),
    ({ heading }: Figure) => heading.plain === headingOf({ value: name }).plain,
    ({ role }: Figure) => role === roleNamedBy(name),
  ];
  if (name === "") return [];
  return tests.map((test) => nameable(reading).filter(test)).find((found) => found.length > 0) ?? [];
}

export function requireColumn(name: string, slot: Slot, reading: Reading): Figure | undefined {
  const found = columnsCalled(name, reading);
  if (found.length === 1) {
    reading.named.add(found[0]);
    return found[0];
  }
  const titles = nameable(reading).flatMap(({ title, role }) => (role === "note" ? [] : title));
  const choices = `Name one of: ${titles.join(", ")}.`;
  const message =
    found.length > 1
      ? `"${name}" could be ${found.map(({ place }) => formatPosition(place)).join(" or ")}. Give those columns different headings.`
      : `${name ? `The machines have no column "${name}".` : "This limit names no column."} ${choices}`;
  reading.faults.push(faultAt(slot, message));
  return undefined;
}
