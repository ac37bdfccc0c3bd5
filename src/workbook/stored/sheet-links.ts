// How a report, or a Scenarios sheet, is tied to the sheet that it belongs to.
import { type SheetArea, formatReference, sameName, wholeSheet } from "../address";
import { parseAreas } from "../references";
import { findSheet, requireSheet } from "../sheets";
import type { Change, Outline, SheetOutline } from "../workbook";
import { storeFormula, storedFormula, storedText } from "./names";

export function storedArea(sheet: SheetOutline, key: string): SheetArea | undefined {
  const formula = storedFormula(sheet, key);
  return formula === undefined ? undefined : parseAreas(formula, sheet.name)?.[0];
}

/** A reference to the whole source, which Excel keeps right when that is renamed. */
export function storeSource(sheet: string, source: string): Change {
  return storeFormula(sheet, "report_source", formatReference(wholeSheet(source)));
}

/** The sheet whose inputs a report's sheet answers; undefined for any other sheet. */
export function sourceOfReport(outline: Outline, sheet: SheetOutline): SheetOutline | undefined {
  const source = storedArea(sheet, "report_source");
  return source && findSheet(outline, source.sheet);
}

/** Someone looking at a report means the sheet that it answers. */
export function findInputSheet(outline: Outline, sheetName = outline.activeSheet): SheetOutline | undefined {
  const sheet = findSheet(outline, sheetName);
  return sheet && (sourceOfReport(outline, sheet) ?? sheet);
}

export function inputSheet(outline: Outline, sheetName = outline.activeSheet): SheetOutline {
  return findInputSheet(outline, sheetName) ?? requireSheet(outline, sheetName);
}

function belongingTo(outline: Outline, source: string): SheetOutline[] {
  return outline.sheets.filter((sheet) => sameName(sourceOfReport(outline, sheet)?.name ?? "", source));
}

export function reportSheetFor(outline: Outline, source: string, kind: string): SheetOutline | undefined {
  return belongingTo(outline, source)
    .reverse()
    .find((sheet) => storedText(sheet, "report") === `${kind}:${sheet.name}`);
}

export function isScenariosSheet(sheet: SheetOutline): boolean {
  return storedFormula(sheet, "scenarios") !== undefined;
}

/** A Scenarios sheet that the planner made, and so has no link. */
export function isTypedByHand(sheet: SheetOutline): boolean {
  return /(^| )scenarios$/i.test(sheet.name) && storedFormula(sheet, "report_source") === undefined;
}

/** The Scenarios sheet that was added for this sheet. Of several copies: the active one, else the first. */
export function scenariosSheetOf(outline: Outline, sheet: string): string | undefined {
  const own = belongingTo(outline, sheet).filter(isScenariosSheet);
  return (own.find(({ name }) => name === outline.activeSheet) ?? own[0])?.name;
}
