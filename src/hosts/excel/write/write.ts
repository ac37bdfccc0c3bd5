import { type Area, type SheetArea, cellArea, widthOf } from "../../../workbook/address";
import { type CellValue, fittedToCell } from "../../../workbook/cells";
import { type Fault, FaultError } from "../../../workbook/fault";
import type { OutputCell, OutputRows, Write } from "../../../workbook/workbook";
import { BATCH_BYTES, packInOrder } from "../payload";
import { rangeOf } from "../ranges";
import { STEP_BYTES, type Step, smallStep } from "./step";
import { applyStyle, equalRectangles } from "./styles";
import { hasExcelApi } from "../api-sets";

/** What is known of the cells to be written. */
export interface Ground {
  /** On a sheet just added nothing is merged or filtered, so nothing needs reading back. */
  readonly isNew: boolean;
  readonly hasHiddenRows: boolean;
}

/** A row that is a little too low then loses the end of its text, and not the beginning. */
const TOP = "Top" as const;

/** `null` if there is nothing to write. */
export function writtenArea({ sheet, top, left, rows }: Write): SheetArea | null {
  const width = rows.reduce((widest, line) => Math.max(widest, line.length), 0);
  return width === 0 ? null : { sheet, top, left, bottom: top + rows.length - 1, right: left + width - 1 };
}

export function writeSteps(write: Write, { isNew, hasHiddenRows }: Ground): Step[] {
  const area = writtenArea(write);
  if (!area) return [];
  const width = widthOf(area);
  const lines = write.rows.map((line, row) => {
    const cells = Array.from({ length: width }, (_, column) => line[column]);
    return { row: area.top + row, cells, bytes: cells.reduce((sum, cell) => sum + cellBytes(cell), 0) };
  });
  // Excel has misplaced arrays written across filtered rows, so there each row goes by itself.
  const blocks = packInOrder(lines, ({ bytes }) => bytes, hasHiddenRows ? 0 : BATCH_BYTES / 4);
  const filled = blocks.filter((block) => block.some(({ cells }) => cells.some(Boolean)));
  const contents = filled.map((block): Step => {
    const part = { ...area, top: block[0].row, bottom: block[block.length - 1].row };
    const rows = block.map(({ cells }) => cells);
    return {
      bytes: block.reduce((sum, { bytes }) => sum + bytes, STEP_BYTES),
      queue: (sheet) => {
        writeBlock(rangeOf(sheet, part), rows);
        return isNew ? undefined : readBack(sheet, part, rows);
      },
    };
  });
  return [...contents, ...formatSteps(write)];
}

/** JSON spends up to 6 bytes on a character, but on printable ASCII other than " and \ only one. */
function cellBytes(cell: OutputCell | undefined): number {
  if (!cell) return 12;
  const text = `${cell.formula ?? cell.value}${cell.numberFormat ?? ""}`;
  return 16 + text.length + 5 * (text.match(/[^ !#-[\]-~]/g)?.length ?? 0);
}

function writeBlock(range: Excel.Range, rows: OutputRows): void {
  // Formats first: in a cell still formatted as text, a formula would be text.
  if (rows.some((line) => line.some((cell) => cell?.numberFormat !== undefined))) {
    range.numberFormat = rows.map((line) => line.map((cell) => cell?.numberFormat ?? null));
  }
  range.formulas = rows.map((line) => line.map(toEntry));
}

/** To Excel `null` means "leave the cell", "" empties it, and a leading apostrophe keeps the rest as text. */
function toEntry(cell: OutputCell | undefined): CellValue | null {
  if (!cell) return null;
  const { value, formula } = cell;
  if (formula !== undefined) return formula;
  if (value === null || value === "") return "";
  if (typeof value === "string") return `'${fittedToCell(value)}`;
  // NaN and Infinity would travel as null, and leave an old number standing.
  return typeof value === "number" && !Number.isFinite(value) ? "#NUM!" : value;
}

/** Excel drops a value written into the covered part of a merged cell, and says nothing. */
function readBack(sheet: Excel.Worksheet, area: SheetArea, rows: OutputRows): () => void {
  const range = rangeOf(sheet, area).load("valueTypes");
  return () => {
    const faults: Fault[] = [];
    range.valueTypes.forEach((line, i) =>
      line.forEach((type, j) => {
        if (type !== "Empty" || (toEntry(rows[i][j]) ?? "") === "") return;
        faults.push({
          cell: cellArea(area.sheet, { row: area.top + i, column: area.left + j }),
          message: "Excel did not take the value for this cell. Unmerge it or clear the filter, then try again.",
        });
      }),
    );
    if (faults.length > 0) throw new FaultError(faults);
  };
}

function formatSteps({ top, left, rows }: Write): Step[] {
  function stepsBy<Value>(
    pick: (cell: OutputCell) => Value | undefined,
    format: (range: Excel.Range, value: Value, area: Area) => void,
    widen: (value: Value) => number = () => 0,
  ): Step[] {
    return equalRectangles(rows.map((line) => line.map((cell) => cell && pick(cell)))).map(({ value, ...part }) => {
      const area = {
        top: top + part.top,
        left: left + part.left,
        bottom: top + part.bottom,
        right: left + part.right + widen(value),
      };
      return smallStep((sheet) => format(rangeOf(sheet, area), value, area));
    });
  }
  const lists = ({ choices }: OutputCell): string | undefined =>
    choices && (hasExcelApi("1.8") ? choices.join(",") : undefined);
  return [
    ...stepsBy(({ style }) => style && TOP, alignVertically),
    ...stepsBy(({ style }) => style, applyStyle),
    ...stepsBy(
      ({ span }) => span,
      wrapAcross,
      (span) => span - 1,
    ),
    ...stepsBy(lists, offerList),
  ];
}

function alignVertically({ format }: Excel.Range, alignment: typeof TOP): void {
  format.verticalAlignment = alignment;
}

function wrapAcross(range: Excel.Range, span: number): void {
  if (span > 1) range.merge(true);
  range.format.wrapText = true;
}

function offerList({ dataValidation }: Excel.Range, source: string): void {
  dataValidation.rule = { list: { inCellDropDown: true, source } };
  dataValidation.errorAlert = { showAlert: false, style: "Information", title: "", message: "" };
}
