import { memoised } from "../../model/collections";
import { type CellNumber, readCellNumber } from "../../numbers/cell-number";
import { formatNumber } from "../../numbers/format";
import { equals } from "../../numbers/rational";
import type { Cell, CellValue } from "../../workbook/cells";
import { quoted, textOf } from "./cell-text";
import { type DecimalMark, formatCodeOf, readingsOf } from "./number-text";
import { type NumberFormat, asTotal, parseNumberFormat } from "../../numbers/number-format";

/** The value of the error that stands for a formula saved without its result. */
export const NOT_CALCULATED = "#NOT_CALCULATED";

/** `refusal` is a fault's message: why the cell is no number, and what to do. */
export type NumberReading = CellNumber | { readonly refusal: string; readonly isAmbiguous?: boolean };
export type NumberReader = (cell: Cell) => NumberReading;

const MONTH = "(jan|feb|m[aä][ryi]|mrz|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz])";
const DATE_TEXT = new RegExp(
  String.raw`^\d{1,4}([./-])\d{1,2}\1\d{1,4}\b|^\d{1,2}[ ./-]+${MONTH}|^${MONTH}[ ./-]+\d\d$|^\d\d?:\d\d`,
  "i",
);
const DATE_REFUSAL =
  "This is a date or a time, not a number. Excel turns 1/2 into a date: set the format to General and type =1/2.";

/** Whether the cell is meant as a number, even one that will be refused. */
export function looksNumeric(cell: Cell | undefined): boolean {
  if (!cell) return false;
  if (typeof cell.value === "number" || cell.isError) return true;
  const readings = readingsOf(textOf(cell));
  return readings["."] !== null || readings[","] !== null;
}

/** How figures that come from these cells are to be shown: as the first is that has a format. */
export function formatOf(cells: Iterable<Cell | undefined>): { format?: NumberFormat } {
  for (const cell of cells) {
    const code = typeof cell?.value === "string" ? formatCodeOf(textOf(cell)) : cell?.numberFormat;
    const format = code === undefined ? undefined : parseNumberFormat(code);
    if (format) return { format };
  }
  return {};
}

/** The same for a total of such figures, which are each for one unit. */
export function totalFormatOf(slots: readonly ({ readonly cell: Cell | undefined } | undefined)[]): {
  format?: NumberFormat;
} {
  const format = asTotal(formatOf(slots.map((slot) => slot?.cell)).format);
  return format ? { format } : {};
}

export function looksLikeDate(cell: Cell | undefined): boolean {
  return DATE_TEXT.test(textOf(cell));
}

/**
 * A reader for the cells of one table, none of them blank. `numberCells` are all the cells that should hold numbers:
 * a `0.5` among them tells what `1,200` means, unless the planner has `said` so.
 */
export function createNumberReader(
  numberCells: Iterable<Cell | undefined>,
  sourceMark?: DecimalMark,
  said?: DecimalMark,
): NumberReader {
  const marksInUse = decimalMarksIn(numberCells, sourceMark);

  /** The decimal mark to read `1,200` or `1.200` by. A file's separator alone never makes a number 1000 times larger. */
  function settle(text: string): DecimalMark | null {
    const written = text.includes(",") ? "," : ".";
    if (marksInUse.length === 0) return sourceMark === written ? written : null;
    if (marksInUse.length > 1) return null;
    const [mark] = marksInUse;
    if (sourceMark === undefined || sourceMark === mark) return mark;
    // The numbers and the separator disagree. 8.125 beside 0.5 is still a decimal, but 20.000 looks like thousands.
    return mark === written && !/0\D*$/.test(text) ? mark : null;
  }

  function read(cell: Cell): NumberReading {
    if (cell.isError) return { refusal: errorRefusal(cell) };
    if (cell.isDate) return { refusal: DATE_REFUSAL };
    if (typeof cell.value === "number" && Number.isFinite(cell.value)) return readCellNumber(cell.value, !cell.formula);
    const text = textOf(cell);
    const readings = readingsOf(text);
    const { ".": point, ",": comma } = readings;
    if (!point || !comma || equals(point.value, comma.value)) return point ?? comma ?? { refusal: textRefusal(cell) };
    const mark = said ?? settle(text);
    if (mark) return mark === "." ? point : comma;
    const meanings = `${formatNumber(point.value)} or ${formatNumber(comma.value)}`;
    const advice = "Write thousands without a separator, or add a 0 after the decimals.";
    return { refusal: `${quoted(cell)} could mean ${meanings}. ${advice}`, isAmbiguous: true };
  }

  // A large table repeats a few values many times.
  const readValue = memoised((value: CellValue) => read({ value }));
  return (cell) => (cell.isError || cell.isDate || cell.formula ? read(cell) : readValue(cell.value));
}

/** For comparing figures roughly, where a wrong guess cannot reach the plan unseen. */
export function likeliestMark(cells: Iterable<Cell | undefined>, sourceMark?: DecimalMark): DecimalMark {
  return decimalMarksIn(cells, sourceMark)[0] ?? sourceMark ?? ".";
}

function decimalMarksIn(cells: Iterable<Cell | undefined>, sourceMark?: DecimalMark): DecimalMark[] {
  const marks = new Set<DecimalMark>();
  const seen = new Set<string>();
  let usesSourceMark = false;
  for (const cell of cells) {
    if (typeof cell?.value !== "string" || !/[.,]/.test(cell.value) || seen.has(cell.value)) continue;
    seen.add(cell.value);
    const { ".": point, ",": comma } = readingsOf(textOf(cell));
    if (point && !comma) marks.add(".");
    if (comma && !point) marks.add(",");
    // 8.125 in a comma-separated file is read as a decimal, so 1,200 beside it cannot be one too.
    if (point && comma && sourceMark && /[.,]\d\d[1-9]$/.test(cell.value))
      usesSourceMark ||= cell.value.at(-4) === sourceMark;
  }
  return marks.size === 0 && sourceMark && usesSourceMark ? [sourceMark] : [...marks];
}

function errorRefusal(cell: Cell): string {
  return cell.value === NOT_CALCULATED
    ? "This formula was saved without its result. Open the file in Excel and save it again."
    : `This cell shows the error ${cell.value}. Correct its formula or type a number.`;
}

function textRefusal(cell: Cell): string {
  if (looksLikeDate(cell)) return DATE_REFUSAL;
  return `${quoted(cell)} is not a number. Type the number alone, such as 12.5 or 2/3.`;
}
