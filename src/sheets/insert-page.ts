import { freeSheetName } from "../workbook/sheets";
import { writableOutline } from "../workbook/stored/names";
import type { Workbook } from "../workbook/workbook";
import type { Page } from "../report/layout/page";

/** Adds a sheet that is the user's from then on, shows it, and resolves to its name. */
export async function insertPage(
  workbook: Workbook,
  name: string,
  { rows, columnWidths }: Pick<Page, "rows" | "columnWidths">,
): Promise<string> {
  const sheet = freeSheetName(await writableOutline(workbook), name);
  await workbook.apply([
    { kind: "addSheet", sheet, gridlines: true },
    { kind: "write", sheet, top: 0, left: 0, rows },
    { kind: "columnWidths", sheet, widths: columnWidths },
    { kind: "activate", sheet },
  ]);
  return sheet;
}
