import { FaultError } from "../../workbook/fault";
import { storedFormula } from "../../workbook/stored/names";
import type { SheetOutline, Workbook } from "../../workbook/workbook";
import { beginRun } from "../sheet-run";

export function canRestore(sheet: SheetOutline): boolean {
  return storedFormula(sheet, "previous") !== undefined;
}

/** Puts back what the planner had in the decision cells before a plan was written into them. */
export async function restorePreviousValues(workbook: Workbook, sheetName?: string): Promise<void> {
  const { contentsChanges, forgetChanges, loadKept } = await import("../../sheets/formula-model/previous-values");
  const { sheet } = await beginRun(workbook, sheetName);
  const kept = loadKept(sheet);
  if (!kept) {
    const message = canRestore(sheet)
      ? "Cells were inserted among the decision cells or deleted from them, so the previous values no longer fit. Undo that change, then restore."
      : `There are no previous values to restore on "${sheet.name}".`;
    throw new FaultError([{ message }]);
  }
  await workbook.apply([...contentsChanges(kept.areas, kept.before), { kind: "calculate" }]);
  await workbook.apply(forgetChanges(sheet));
}
