import type { Outline } from "../../../workbook/workbook";
import { NAME_PROPERTIES, definedNames } from "../names";
import { takesPictures } from "../write/pictures";
import { AREA_PROPERTIES, areaOf } from "../ranges";

export async function readOutline(context: Excel.RequestContext): Promise<Outline> {
  const sheets = context.workbook.worksheets.load("items/name,items/visibility");
  await context.sync();

  const details = sheets.items.map((sheet) => ({
    sheet,
    used: sheet.getUsedRangeOrNullObject(true).load(AREA_PROPERTIES).untrack(),
    protection: sheet.protection.load("protected"),
    names: sheet.names.load(NAME_PROPERTIES),
  }));
  const workbookNames = context.workbook.names.load(NAME_PROPERTIES);
  const active = context.workbook.worksheets.getActiveWorksheet();
  active.load("name");
  const { application } = context.workbook;
  application.load("calculationMode");
  await context.sync();

  return {
    activeSheet: active.name,
    names: definedNames(workbookNames, "Workbook"),
    calculates: true,
    ...(application.calculationMode === "Manual" && { isManual: true }),
    takesPictures: takesPictures(),
    sheets: details.map(({ sheet, used, protection, names }) => ({
      name: sheet.name,
      visible: sheet.visibility === "Visible",
      isProtected: protection.protected,
      used: used.isNullObject ? null : areaOf(used),
      names: definedNames(names, "Worksheet"),
    })),
  };
}
