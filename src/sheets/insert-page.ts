import type { Page } from "../report/layout/page";
import { freeSheetName } from "../workbook/sheets";
import { ROW_POINTS } from "../workbook/sizes";
import { writableOutline } from "../workbook/stored/names";
import type { StyleName } from "../workbook/styles";
import type { Change, OutputCell, Workbook } from "../workbook/workbook";

type NewPage = Pick<Page, "rows" | "columnWidths"> & Partial<Pick<Page, "rowHeights">>;

/** Adds a sheet that is the user's from then on, shows it, and resolves to its name. */
export async function insertPage(workbook: Workbook, name: string, page: NewPage): Promise<string> {
  const sheet = freeSheetName(await writableOutline(workbook), name);
  await workbook.apply(pageChanges(sheet, page));
  return sheet;
}

export function pageChanges(sheet: string, { rows, columnWidths, rowHeights = [] }: NewPage): Change[] {
  return [
    { kind: "addSheet", sheet, gridlines: true },
    { kind: "write", sheet, top: 0, left: 0, rows },
    { kind: "columnWidths", sheet, widths: columnWidths },
    // A row that is given no height still grows with what the user types.
    { kind: "rowHeights", sheet, heights: rowHeights.map((height) => (height > ROW_POINTS ? height : undefined)) },
    { kind: "activate", sheet },
  ];
}

export function textRow(value: string, style: StyleName): OutputCell[] {
  return [{ value, style }];
}

/** Over a column of names, and columns of figures. */
export function headerRow(titles: readonly string[]): OutputCell[] {
  return titles.map((value, column) => ({ value, style: column === 0 ? "header" : "headerRight" }));
}
