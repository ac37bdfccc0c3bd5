import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { openWithSource } from "../../src/hosts/file/open-file";

/** `null`, `undefined` and the empty string are blank cells. */
export function cellsFromRows(sheet, rows) {
  const toCell = (entry) =>
    typeof entry === "object" || entry === undefined
      ? (entry ?? undefined)
      : entry === ""
        ? undefined
        : { value: entry };
  return { sheet, rows: rows.map((line) => line.map(toCell)) };
}

/** The first sheet is the active one. */
export function workbookOf(sheets) {
  return new MemoryWorkbook(Object.entries(sheets).map(([sheet, rows]) => cellsFromRows(sheet, rows)));
}

export async function openFile(path) {
  return (await openWithSource(path)).workbook;
}
