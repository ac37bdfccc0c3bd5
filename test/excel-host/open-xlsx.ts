import { convertBinary } from "@borgar/xlsx-convert";
import { readXlsx } from "../../src/hosts/file/xlsx";
import type { Workbook } from "../../src/workbook/workbook";
import { type BookContents, loadBook } from "./load-book";
import { type StartOptions, startExcel } from "./node";
import { WHOLE_SHEET } from "./references";

/** Like `startExcel`, with a workbook from a file. `uncalculated` lists the formulas that keep their saved value. */
export async function openXlsx(bytes: Uint8Array, options: StartOptions = {}) {
  const contents = await contentsOf(await readXlsx("book.xlsx", bytes), bytes, numberFormatOf);
  const excel = await startExcel(options);
  return Object.assign(excel, { uncalculated: loadBook(excel, contents) });
}

export function numberFormatOf({ numberFormat }): Record<string, string> {
  return numberFormat && numberFormat !== "General" ? { num_fmt: numberFormat } : {};
}

/** `file` is what the file host read of the bytes. */
export async function contentsOf(file: Workbook, bytes: Uint8Array, styleOf): Promise<BookContents> {
  // For what the file host has no use for: merged cells, hidden names, looks and the kind of an array.
  const book = await convertBinary(Uint8Array.from(bytes).buffer, "book.xlsx", { cellFormulas: true });
  const outline = await file.outline();
  const read = await file.read(outline.sheets.map(({ name }) => ({ sheet: name, ...WHOLE_SHEET })));
  const sheets = read.map((saved) => {
    const { cells, merges = [], columns = [], rows = [] } = book.sheets.find((other) => other?.name === saved.sheet);
    const details = Object.fromEntries(Object.entries(cells).map(([address, { s, cse }]) => [address, { s, cse }]));
    return { ...saved, details, merges, columnWidths: columns, rowHeights: rows };
  });
  const styles = (book.styles ?? []).map((style) => styleOf(style, book));
  return { outline, tables: await file.tables(), names: book.names ?? [], styles, sheets };
}
