import { type Position, type SheetArea, cellArea } from "../../workbook/address";
import { type Cell, type SheetCells, cellAt } from "../../workbook/cells";
import type { Reply, Fault } from "../../workbook/fault";

/** A place in the workbook and what stands there. */
export interface Slot extends Position {
  readonly sheet: string;
  readonly cell: Cell | undefined;
}

/** What a reader has to tell the user so far. */
export interface Findings {
  /** These hold the plan back. So does a question, where the plan would probably be wrong without its answer. */
  readonly faults: Fault[];
  /** What was not understood and could change the plan. */
  readonly doubts: Fault[];
  readonly notes: string[];
}

export function noFindings(): Findings {
  return { faults: [], doubts: [], notes: [] };
}

export function slotAt(cells: SheetCells, row: number, column: number): Slot {
  return { sheet: cells.sheet, row, column, cell: cellAt(cells, { row, column }) };
}

export function areaOf(slot: Slot): SheetArea {
  return cellArea(slot.sheet, slot);
}

export function faultAt(slot: Slot, message: string, ...answers: (readonly Reply[])[]): Fault {
  return { cell: areaOf(slot), message, ...(answers.length > 0 && { answers: answers.flat() }) };
}

/** From roles that the cell could be given, and what each would mean. */
export function answersAt(slot: Slot, labels: Readonly<Record<string, string>>): Reply[] {
  return Object.entries(labels).map(([role, label]) => ({ cell: areaOf(slot), role, label }));
}

/** A fault whose answers all give its own cell a role. */
export function questionAt(slot: Slot, message: string, labels: Readonly<Record<string, string>>): Fault {
  return faultAt(slot, message, answersAt(slot, labels));
}

/** One cell can serve many rows, and is still at fault only once. */
export function inSheetOrder(faults: readonly Fault[]): Fault[] {
  const distinct = new Map(faults.map((fault) => [JSON.stringify(fault), fault]));
  return [...distinct.values()].sort(
    (a, b) => (a.cell?.top ?? 0) - (b.cell?.top ?? 0) || (a.cell?.left ?? 0) - (b.cell?.left ?? 0),
  );
}
