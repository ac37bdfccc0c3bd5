import { sameName } from "../../workbook/address";
import { storedFormula } from "../../workbook/stored/names";
import type { Outline, SheetOutline } from "../../workbook/workbook";
import { sourceOfReport } from "../report-sheet";

export function isScenariosSheet(sheet: SheetOutline): boolean {
  return storedFormula(sheet, "scenarios") !== undefined;
}

/** The Scenarios sheet that was added for this model or order. Of several copies: the active one, else the first. */
export function scenariosSheetOf(outline: Outline, sheet: string): string | undefined {
  const own = outline.sheets.filter(
    (each) => isScenariosSheet(each) && sameName(sourceOfReport(outline, each)?.name ?? "", sheet),
  );
  return (own.find(({ name }) => name === outline.activeSheet) ?? own[0])?.name;
}
