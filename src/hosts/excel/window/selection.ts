import type { SheetArea } from "../../../workbook/address";
import { FaultError } from "../../../workbook/fault";
import { errorCode } from "../errors";
import { AREA_PROPERTIES, areaOf, rangeOf } from "../ranges";

export async function readSelection(context: Excel.RequestContext): Promise<SheetArea> {
  const range = context.workbook.getSelectedRange().load(AREA_PROPERTIES).untrack();
  const sheet = context.workbook.worksheets.getActiveWorksheet();
  sheet.load("name");
  try {
    await context.sync();
  } catch (error) {
    // The active sheet always exists, so what was not found is a range among the selected things.
    if (errorCode(error) !== "InvalidSelection" && errorCode(error) !== "ItemNotFound") throw error;
    throw new FaultError([{ message: "Select one block of cells, not several blocks or a chart, then try again." }]);
  }
  return { sheet: sheet.name, ...areaOf(range) };
}

export async function selectArea(context: Excel.RequestContext, area: SheetArea): Promise<void> {
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  sheet.load("visibility");
  await context.sync();
  if (sheet.visibility !== "Visible") {
    throw new FaultError([{ message: `The sheet "${area.sheet}" is hidden. Unhide it to see these cells.` }]);
  }
  sheet.activate();
  rangeOf(sheet, area).select();
  await context.sync();
}
