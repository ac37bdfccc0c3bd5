// A column that only adds up its rows is no variable, whatever its heading.
import { isBlank, quote, textOf } from "../../input/cells/cell-text";
import { headingOf, termOf } from "../../input/cells/headings";
import { roughFigure } from "../../input/cells/measures";
import { type Findings, faultAt, slotAt } from "../../input/cells/slots";
import { addsUp, isSum } from "../../input/cells/totals";
import { isNamedAlike } from "../../input/cells/names";
import type { Cell, SheetCells } from "../../workbook/cells";
import type { TableFrame } from "./frame";
import type { TableRows } from "./rows";

export function isHeadedTotal(cells: SheetCells, rows: TableRows, column: number): boolean {
  return rows.headings.some(
    (row) => headingOf(cells.rows[row]?.[column]).has("total") && !termOf(cells.rows[row]?.[column], "used"),
  );
}

export function withoutRowSums(
  frame: TableFrame,
  rows: TableRows,
  columns: readonly number[],
  findings: Findings,
): number[] {
  const { cells, anchor, headerRow } = frame;
  const at = (row: number | undefined, column: number): Cell | undefined =>
    row === undefined ? undefined : cells.rows[row]?.[column];
  const lines = [anchor.row, ...rows.constraints];
  const isHeaded = (column: number): boolean => isHeadedTotal(cells, rows, column);
  const plain = columns.filter((column) => !isHeaded(column));
  // A sum of all the others is half of the whole row, which spares trying each column against each.
  const figure = (row: number, column: number): number => roughFigure(at(row, column), cells.decimalMark ?? ".") ?? 0;
  const wholes = new Map<number, number>();
  const wholeOf = (row: number): number =>
    wholes.get(row) ??
    (wholes
      .set(
        row,
        plain.reduce((sum, column) => sum + figure(row, column), 0),
      )
      .get(row) as number);

  return columns.filter((column) => {
    if (!isBlank(at(rows.type, column))) return true;
    const filledWhere = (): number[] => lines.filter((row) => !isBlank(at(row, column)));
    const sums = (parts: readonly number[]): boolean =>
      parts.length > 0 &&
      filledWhere().length > 0 &&
      filledWhere().every((row) =>
        addsUp(
          at(row, column),
          parts.map((part) => at(row, part)),
        ),
      );
    if (isHeaded(column)) {
      const lastTotal = Math.max(-1, ...columns.filter((other) => other < column && isHeaded(other)));
      const before = plain.filter((other) => other < column);
      return ![plain, before, before.filter((other) => other > lastTotal)].some(sums);
    }

    const isHalf = (row: number): boolean =>
      (row === anchor.row && isBlank(at(row, column))) || isSum(2 * figure(row, column), wholeOf(row));
    if (plain.length < 3 || !lines.every(isHalf) || !sums(plain.filter((other) => other !== column))) return true;
    const name = textOf(at(headerRow, column));
    const isFormula = filledWhere().every((row) => /^=SUM\(/i.test(at(row, column)?.formula ?? ""));
    if (!isFormula && plain.every((other) => isNamedAlike(name, textOf(at(headerRow, other))))) return true;

    const place = slotAt(cells, headerRow ?? anchor.row, column);
    const subject = name ? `The column ${quote(name)}` : "This column";
    const isBounded = (other: number): boolean => [rows.lower, rows.upper].some((row) => !isBlank(at(row, other)));
    const hasOwnBounds =
      isBounded(column) &&
      ![rows.lower, rows.upper].every(
        (row) =>
          isBlank(at(row, column)) ||
          addsUp(
            at(row, column),
            plain.filter((other) => other !== column).map((other) => at(row, other)),
          ),
      );
    if (hasOwnBounds) return true;
    const isSure =
      isFormula ||
      rows.type !== undefined ||
      (filledWhere().length > 2 && !plain.some(isBounded)) ||
      (isBlank(at(anchor.row, column)) && filledWhere().length > 1);
    if (isSure) findings.notes.push(`${subject} adds up the others, so it is not a variable.`);
    else
      findings.doubts.push(
        faultAt(place, `${subject} adds up the others, so it is left out. If it is a variable, fill in its Type.`),
      );
    return false;
  });
}
