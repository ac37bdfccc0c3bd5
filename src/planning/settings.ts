import type { SolveOptions } from "../model/options";
import { requireSheet } from "../workbook/sheets";
import { storeFormatVersion, writableOutline } from "../workbook/stored/names";
import { optionsChanges } from "../workbook/stored/options";
import { type PickedRanges, loadPickedRanges, pickedRangesChanges } from "../workbook/stored/picked-ranges";
import { type SolverModel, loadSolverModel, solverModelChanges } from "../workbook/stored/solver-model";
import type { Change, Workbook } from "../workbook/workbook";

export function saveOptions(workbook: Workbook, sheet: string, options: SolveOptions): Promise<void> {
  return save(workbook, sheet, optionsChanges(sheet, options));
}

/** `null` goes back to finding the model table automatically. */
export function savePickedRanges(workbook: Workbook, sheet: string, picked: PickedRanges | null): Promise<void> {
  return save(workbook, sheet, pickedRangesChanges(sheet, picked));
}

/** Saves a formula model under Solver's own names, in place of any picked ranges. `null` removes it. */
export async function saveSolverModel(workbook: Workbook, sheet: string, model: SolverModel | null): Promise<void> {
  const { withFullReferences } = await import("../workbook/stored/solver-references");
  const outline = await writableOutline(workbook);
  const found = requireSheet(outline, sheet);
  const full = model && withFullReferences(model, found.name, outline, loadSolverModel(found));
  await workbook.apply([
    storeFormatVersion(sheet),
    ...solverModelChanges(found, full),
    ...(full && loadPickedRanges(found) ? pickedRangesChanges(sheet, null) : []),
  ]);
}

async function save(workbook: Workbook, sheet: string, changes: readonly Change[]): Promise<void> {
  await writableOutline(workbook);
  await workbook.apply([storeFormatVersion(sheet), ...changes]);
}
