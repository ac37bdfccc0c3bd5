import { type Position, type SheetArea, cellArea } from "../../workbook/address";
import { type Cell, type SheetCells, cellAt } from "../../workbook/cells";
import type { Fault } from "../../workbook/fault";

/** A place in the workbook and what stands there. */
export interface Slot extends Position {
  readonly sheet: string;
  readonly cell: Cell | undefined;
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
