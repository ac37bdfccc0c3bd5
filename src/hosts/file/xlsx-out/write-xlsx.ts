import { type SheetArea, formatReference } from "../../../workbook/address";
import type { Change } from "../../../workbook/workbook";
import { Book } from "./book";
import { setColumnWidths, setUpPages } from "./sheet-layout";
import { type PngOf, replacePictures } from "./drawing";

/**
 * The workbook file after the changes, or a new one if there is no `original`.
 * The formulas in the `stale` cells lose their saved results.
 */
export function writeXlsx(
  original: Uint8Array | undefined,
  changes: readonly Change[],
  stale: readonly SheetArea[] = [],
  pngOf: PngOf = refuseDrawing,
): Uint8Array {
  const book = new Book(original);
  for (const change of changes) apply(book, change, pngOf);
  for (const sheet of new Set(stale.map((cell) => cell.sheet))) {
    const grid = book.grid(sheet);
    for (const cell of stale) if (cell.sheet === sheet) grid.forgetResult({ row: cell.top, column: cell.left });
  }
  if (stale.length > 0) book.leaveManualMode();
  book.recalculateOnOpening();
  return book.zip();
}

function refuseDrawing(): never {
  throw new Error("There is nothing to draw a picture with.");
}

function apply(book: Book, change: Change, pngOf: PngOf): void {
  switch (change.kind) {
    case "addSheet":
      return book.addSheet(change.sheet, change);
    case "activate":
      return book.activate(change.sheet);
    case "clear":
      return book.grid(change.area.sheet).clear(change.area);
    case "write": {
      const grid = book.grid(change.sheet);
      return change.rows.forEach((line, row) =>
        line.forEach((cell, column) => {
          if (cell) grid.write({ row: change.top + row, column: change.left + column }, cell);
        }),
      );
    }
    case "columnWidths":
      return setColumnWidths(book.sheet(change.sheet), change.widths);
    case "rowHeights":
      return book.grid(change.sheet).setHeights(change.heights);
    case "pictures":
      return replacePictures(book, change.sheet, change.pictures, pngOf);
    case "printing": {
      const { sheet } = change.area;
      const area = formatReference(change.area);
      const titleRow = `$${change.repeatedRow + 1}`;
      const titles = `${area.slice(0, area.lastIndexOf("!"))}!${titleRow}:${titleRow}`;
      book.setName(sheet, "_xlnm.Print_Area", area, { hidden: false });
      book.setName(sheet, "_xlnm.Print_Titles", titles, { hidden: false });
      return setUpPages(book.sheet(sheet), change);
    }
    case "name":
      return book.setName(change.sheet, change.name, change.formula, { hidden: true });
    case "calculate":
      return book.recalculateOnOpening();
    default:
      return change satisfies never;
  }
}
