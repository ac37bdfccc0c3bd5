import type { SolveOptions } from "../model/options";
import { type PickedRanges, loadPickedRanges } from "../workbook/stored/picked-ranges";
import { type SolverModel, loadSolverModel } from "../workbook/stored/solver-model";
import type { Workbook } from "../workbook/workbook";
import { type LastResult, lastResult } from "./last-result";
import { type SheetInput, readInputOn } from "./read-input";
import { inputSheet } from "./read-model";
import { canRestore } from "./model/restore";
import { loadOptions } from "../workbook/stored/options";

export type Overview = {
  readonly sheet: string;
  readonly options: SolveOptions;
  readonly picked: PickedRanges | null;
  readonly solver: SolverModel | null;
  /** The decision cells hold a plan of ours, and what they held before is kept. */
  readonly canRestore: boolean;
  /** The results or the cut list last written for this sheet, by anyone. */
  readonly result: LastResult | null;
} & (SheetInput | { readonly kind: "none"; readonly emptyWorkbook: boolean });

/** What the active sheet holds for Wholeplan. It changes nothing. */
export async function readOverview(workbook: Workbook): Promise<Overview> {
  const outline = await workbook.outline();
  const sheet = inputSheet(outline);
  const settings = {
    sheet: sheet.name,
    options: loadOptions(sheet),
    picked: loadPickedRanges(sheet),
    solver: loadSolverModel(sheet),
    canRestore: canRestore(sheet),
  };
  const found = await readInputOn(workbook, outline, sheet);
  const result = await lastResult(workbook, outline, sheet, found);
  return {
    ...settings,
    result,
    ...(found ?? { kind: "none", emptyWorkbook: outline.sheets.every(({ used }) => !used) }),
  };
}
