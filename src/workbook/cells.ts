import { isDateFormat } from "../numbers/number-format";
import type { Area, Position } from "./address";

export type CellValue = string | number | boolean;

export const LONGEST_CELL_TEXT = 32_767;

/** Cut short where no cell could hold it, with room for the apostrophe that keeps it text. */
export function fittedToCell(text: string): string {
  return text.length > LONGEST_CELL_TEXT ? `${text.slice(0, LONGEST_CELL_TEXT - 2)}…` : text;
}

export interface Cell {
  /** The calculated value. For an error it is the error's text, such as `#DIV/0!`. */
  readonly value: CellValue;
  readonly isError?: boolean;
  /** A number shown as a date or a time. */
  readonly isDate?: boolean;
  /** Of a number that is no date, unless it is General. */
  readonly numberFormat?: string;
  /** In English, with its leading `=`. */
  readonly formula?: string;
  /** On every cell of an array formula or a spill: the whole range. Each carries the `formula` of its top left cell. */
  readonly array?: Area;
}

export interface SheetCells {
  readonly sheet: string;
  /** Sparse, and indexed by the sheet's own rows and columns: a blank cell, or one not read, is a hole. */
  readonly rows: readonly (readonly (Cell | undefined)[] | undefined)[];
  /** How numbers typed as text mark their decimals, where the source shows it (a CSV file's separator). */
  readonly decimalMark?: "." | ",";
}

export function cellAt(cells: SheetCells, { row, column }: Position): Cell | undefined {
  return cells.rows[row]?.[column];
}

/** Calls `visit` for each cell that is not blank, row by row. */
export function forEachCell(cells: SheetCells, visit: (cell: Cell, position: Position) => void): void {
  cells.rows.forEach((line, row) => line?.forEach((cell, column) => cell && visit(cell, { row, column })));
}

/** A large sheet repeats a few formats many times. */
const known = new Map<string, ReturnType<typeof formatted>>();

/** What a number's format says of its cell. */
export function formatted(numberFormat = "General"): Pick<Cell, "isDate" | "numberFormat"> {
  if (numberFormat === "General") return {};
  if (!known.has(numberFormat))
    known.set(numberFormat, isDateFormat(numberFormat) ? { isDate: true } : { numberFormat });
  return known.get(numberFormat)!;
}

export function crop(rows: SheetCells["rows"], { top, left, bottom, right }: Area): SheetCells["rows"] {
  const kept: (Cell | undefined)[][] = [];
  for (let row = top; row <= bottom && row < rows.length; row++) {
    rows[row]?.slice(left, right + 1).forEach((cell, offset) => ((kept[row] ??= [])[left + offset] = cell));
  }
  return kept;
}
