import { sizeOf } from "../model/size-limits";
import type { SheetArea } from "../workbook/address";
import type { SheetCells } from "../workbook/cells";
import { FaultError } from "../workbook/fault";
import { loadPickedRanges } from "../workbook/stored/picked-ranges";
import { readSheet, readUsed, requireSheet } from "../workbook/sheets";
import { loadSolverModel } from "../workbook/stored/solver-model";
import { refuseLargeModel } from "../workbook/too-large";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";
import { readModelTable } from "../sheets/model-table/read";
import { readPickedModel } from "../sheets/picked-ranges/read";
import { readPurchasingTable } from "../sheets/purchasing/read";
import type { SheetModel } from "../input/model/sheet-model";
import { sourceOfReport } from "./report-sheet";

/** Someone looking at a report means the sheet that it answers. */
export function inputSheet(outline: Outline, sheetName = outline.activeSheet): SheetOutline {
  const sheet = requireSheet(outline, sheetName);
  return sourceOfReport(outline, sheet) ?? sheet;
}

/** The sheet's whole model. It changes no cell, so it refuses a model that only recalculating can read. */
export async function readModelOn(
  workbook: Workbook,
  outline: Outline,
  sheet: SheetOutline,
): Promise<SheetModel | null> {
  const model = await draftModelOn(workbook, outline, sheet);
  if (model) refuseUnread(model);
  return model;
}

export function refuseUnread({ formulas }: Pick<SheetModel, "formulas">): void {
  const cell = formulas?.unread[0];
  if (!cell) return;
  const message =
    "This cell can be read only by recalculating, which Solve alone does. Rewrite it with functions such as SUMPRODUCT.";
  throw new FaultError([{ cell, message }]);
}

/** Picked ranges come first, then a model saved by Solver, then a model table. A formula model may have unread cells. */
export async function draftModelOn(
  workbook: Workbook,
  outline: Outline,
  sheet: SheetOutline,
  readCells = (): Promise<SheetCells> => readSheet(workbook, sheet),
): Promise<SheetModel | null> {
  const model = await modelOfAnySize(workbook, outline, sheet, readCells);
  if (model) refuseLargeModel(sizeOf(model.problem));
  return model;
}

async function modelOfAnySize(
  workbook: Workbook,
  outline: Outline,
  sheet: SheetOutline,
  readCells: () => Promise<SheetCells>,
): Promise<SheetModel | null> {
  const picked = loadPickedRanges(sheet);
  if (!picked) {
    const saved = loadSolverModel(sheet);
    if (!saved) return readCells().then((cells) => readPurchasingTable(cells) ?? readModelTable(cells));
    const { readFormulaModel } = await import("../sheets/formula-model/formula-model");
    return readFormulaModel(workbook, outline, sheet, saved);
  }
  const areas = Object.values(picked.ranges).filter((range): range is SheetArea => range !== "deleted");
  const cells = await readUsed(workbook, outline, areas);
  return readPickedModel(sheet.name, picked, (area) => cells[areas.indexOf(area)]);
}
