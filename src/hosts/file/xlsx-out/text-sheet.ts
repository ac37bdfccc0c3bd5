import { createNumberReader } from "../../../input/cells/number-reader";
import { toNumber } from "../../../numbers/rational";
import type { Cell, CellValue, SheetCells } from "../../../workbook/cells";
import type { Change } from "../../../workbook/workbook";

/** Not `007`, `1/2` or `15%`, which a number would show differently. */
const PLAIN_NUMBER = /^-?(?=.{1,15}$)(0|[1-9]\d*)([.,]\d+)?$/;
const USUAL_WIDTH = 9;
const MOST_WIDTH = 30;

/** The changes that put a CSV file's cells on a sheet, with plain numbers as numbers and all else as text. */
export function textSheetChanges({ sheet, rows, decimalMark }: SheetCells): Change[] {
  const cells = rows.flat().filter((cell) => cell !== undefined);
  const read = createNumberReader(cells, decimalMark);
  // While a `1,200` stays text, so do the decimals that tell what it means.
  const keepsDecimals = cells.some(
    ({ value }) =>
      /\d[.,]\d{3}(?!\d)/.test(`${value}`) && (!PLAIN_NUMBER.test(`${value}`) || "refusal" in read({ value })),
  );
  const typed = (cell: Cell): CellValue => {
    const text = `${cell.value}`;
    const reading = PLAIN_NUMBER.test(text) && !(keepsDecimals && /[.,]/.test(text)) && read(cell);
    return reading && "value" in reading ? toNumber(reading.value) : cell.value;
  };
  const widths: number[] = [];
  const written = Array.from(rows, (line) =>
    Array.from(line ?? [], (cell, column) => {
      widths[column] = Math.min(MOST_WIDTH, Math.max(widths[column] ?? USUAL_WIDTH, `${cell?.value ?? ""}`.length + 1));
      return cell && { value: typed(cell) };
    }),
  );
  return [
    { kind: "addSheet", sheet, gridlines: true },
    { kind: "write", sheet, top: 0, left: 0, rows: written },
    { kind: "columnWidths", sheet, widths },
  ];
}
