import type { Sense } from "../../model/problem";
import { type Position, type SheetArea, cellArea } from "../../workbook/address";
import { type Cell, type SheetCells, cellAt } from "../../workbook/cells";
import type { Fault } from "../../workbook/fault";
import type { DecimalMark } from "../cells/number-text";
import type { SheetModel } from "./sheet-model";

/** A place in the workbook and what stands there. */
export interface Slot extends Position {
  readonly sheet: string;
  readonly cell: Cell | undefined;
}

export interface GoalLayout {
  readonly sense: Sense;
  readonly name: string;
  readonly coefficients: readonly Slot[];
}

export interface NamedLayout {
  readonly name: string;
  /** `column C`, `row 4`: names it when its own name is missing or taken. */
  readonly place: string;
}

export interface VariableLayout extends NamedLayout {
  readonly label: Slot;
  readonly type?: Slot;
  readonly lower?: Slot;
  readonly upper?: Slot;
  readonly plan?: Slot;
}

export interface ConstraintLayout extends NamedLayout {
  readonly coefficients: readonly Slot[];
  readonly relation: Slot;
  readonly limit: Slot;
  readonly used?: Slot;
  readonly slack?: Slot;
}

/** Which cell plays which part in a model, before any of them is read. */
export interface ModelLayout extends Pick<SheetModel, "sheet" | "source" | "objectiveCell"> {
  readonly decimalMark?: DecimalMark;
  readonly objective: GoalLayout;
  readonly tieBreaks: readonly GoalLayout[];
  readonly variables: readonly VariableLayout[];
  readonly constraints: readonly ConstraintLayout[];
}

/** What a reader has to tell the user so far. */
export interface Findings {
  readonly faults: Fault[];
  readonly notes: string[];
}

export function slotAt(cells: SheetCells, row: number, column: number): Slot {
  return { sheet: cells.sheet, row, column, cell: cellAt(cells, { row, column }) };
}

export function areaOf(slot: Slot): SheetArea {
  return cellArea(slot.sheet, slot);
}

export function faultAt(slot: Slot, message: string): Fault {
  return { cell: areaOf(slot), message };
}
