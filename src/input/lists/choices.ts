// The roles that the planner has given to cells, found again on the sheet as it now stands.
import type { Position } from "../../workbook/address";
import { type Cell, type SheetCells, cellAt, forEachCell } from "../../workbook/cells";
import { LONGEST_STORED_TEXT, type StoredChoice, type StoredChoices } from "../../workbook/stored/choices";
import { quote, textOf } from "../cells/cell-text";
import { holdsFigure } from "../cells/measures";
import { type Findings, type Slot, areaOf, questionAt, slotAt } from "../cells/slots";
import type { Part } from "./understanding";

/** Roles, and what each is called in the pane. */
export type RoleLabels<Role extends string = string> = Readonly<Record<Role, string>>;

export interface PlacedChoice extends StoredChoice {
  readonly slot: Slot;
}

export const FORGET = "forget";

/** What is stored of a cell, to know it again. A figure may change, and the role stays with its place. */
export function landmarkOf(cell: Cell | undefined): string {
  return holdsFigure(cell) ? "" : textOf(cell).slice(0, LONGEST_STORED_TEXT);
}

export class Choices {
  readonly placed: readonly PlacedChoice[];
  /** Their cells now say something else. */
  readonly lapsed: readonly PlacedChoice[];
  private readonly used = new Map<PlacedChoice, RoleLabels>();

  constructor(
    cells: SheetCells,
    readonly stored: StoredChoices,
  ) {
    const slotOf = ({ row, column }: Position): Slot => slotAt(cells, row, column);
    const placed: PlacedChoice[] = [];
    const lapsed: PlacedChoice[] = [];
    for (const choice of stored.roles) {
      const home = choice.cell && { row: choice.cell.top, column: choice.cell.left };
      const isHome = home && (choice.text === "" || landmarkOf(cellAt(cells, home)) === choice.text);
      const found = isHome ? home : findText(cells, choice.text, home);
      if (found) placed.push({ ...choice, slot: slotOf(found) });
      else if (home && cellAt(cells, home)) lapsed.push({ ...choice, slot: slotOf(home) });
    }
    [this.placed, this.lapsed] = [placed, lapsed];
  }

  /** The latest of these roles to have been given to a cell that passes the test. */
  latest(labels: RoleLabels, isWanted: (slot: Slot) => boolean): PlacedChoice | undefined {
    const latest = this.placed.filter(({ role, slot }) => Object.hasOwn(labels, role) && isWanted(slot)).at(-1);
    if (latest) this.used.set(latest, labels);
    return latest;
  }

  find<Role extends string>(labels: RoleLabels<Role>, isWanted: (slot: Slot) => boolean): Role | undefined {
    return this.latest(labels, isWanted)?.role as Role | undefined;
  }

  at<Role extends string>({ row, column }: Position, labels: RoleLabels<Role>): Role | undefined {
    return this.find(labels, (slot) => slot.row === row && slot.column === column);
  }

  /** Those that the reading went by. */
  parts(): Part[] {
    return [...this.used].map(([{ slot, role }, options]) => ({
      cell: areaOf(slot),
      title: textOf(slot.cell),
      role,
      options,
    }));
  }

  reportLapsed({ doubts }: Findings): void {
    for (const { slot, role, text } of this.lapsed) {
      const message = `This cell said ${quote(text)} when you chose its role, so your choice is not used now.`;
      doubts.push(questionAt(slot, message, { [role]: "Keep my choice", [FORGET]: "Forget it" }));
    }
  }
}

/** The one cell with the text in the same row, else the only one on the sheet. */
function findText(cells: SheetCells, text: string, home: Position | undefined): Position | undefined {
  if (text === "") return undefined;
  const found: Position[] = [];
  forEachCell(cells, (cell, position) => {
    if (typeof cell.value === "string" && textOf(cell).slice(0, LONGEST_STORED_TEXT) === text) found.push(position);
  });
  return [found.filter(({ row }) => row === home?.row), found].find(({ length }) => length === 1)?.[0];
}
