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
  const table = new Table(frame, rows, columns);
  return columns.filter((column) => {
    if (!isBlank(table.at(rows.type, column))) return true;
    if (!table.plain.has(column)) return !table.isTotalOfBlock(column);
    if (!table.isSumOfOthers(column) || table.isVariableAllTheSame(column)) return true;

    const name = table.nameOf(column);
    const subject = `${name ? `The column ${quote(name)}` : "This column"} adds up the others`;
    const place = slotAt(frame.cells, frame.headerRow ?? frame.anchor.row, column);
    if (table.isSurelySum(column)) findings.notes.push(`${subject}, so it is not a variable.`);
    else findings.doubts.push(faultAt(place, `${subject}, so it is left out. If it is a variable, fill in its Type.`));
    return false;
  });
}

class Table {
  /** The columns that are not headed as totals. */
  readonly plain: ReadonlySet<number>;
  /** The objective and the constraints. */
  private readonly lines: readonly number[];
  private readonly wholes = new Map<number, number>();

  constructor(
    private readonly frame: TableFrame,
    private readonly rows: TableRows,
    private readonly columns: readonly number[],
  ) {
    this.plain = new Set(columns.filter((column) => !isHeadedTotal(frame.cells, rows, column)));
    this.lines = [frame.anchor.row, ...rows.constraints];
  }

  at(row: number | undefined, column: number): Cell | undefined {
    return row === undefined ? undefined : this.frame.cells.rows[row]?.[column];
  }

  nameOf(column: number): string {
    return textOf(this.at(this.frame.headerRow, column));
  }

  /** Of all columns, of those before it, or of those since the last total. */
  isTotalOfBlock(column: number): boolean {
    const lastTotal = Math.max(-1, ...this.columns.filter((other) => other < column && !this.plain.has(other)));
    const before = [...this.plain].filter((other) => other < column);
    return [[...this.plain], before, before.filter((other) => other > lastTotal)].some((parts) =>
      this.sums(column, parts),
    );
  }

  /** Such a sum is half of its whole row, which spares trying each column against all. */
  isSumOfOthers(column: number): boolean {
    const isHalf = (row: number): boolean =>
      (row === this.lines[0] && isBlank(this.at(row, column))) ||
      isSum(2 * this.figure(row, column), this.wholeOf(row));
    return this.plain.size > 2 && this.lines.every(isHalf) && this.sums(column, this.others(column));
  }

  /** It is named as the others are, or has bounds that are no sums. */
  isVariableAllTheSame(column: number): boolean {
    const others = this.others(column);
    const isAlike = others.every((other) => isNamedAlike(this.nameOf(column), this.nameOf(other)));
    const hasOwnBound = (row: number | undefined): boolean =>
      !isBlank(this.at(row, column)) && !this.addsUpIn(row, column, others);
    return (isAlike && !this.hasSumFormulas(column)) || [this.rows.lower, this.rows.upper].some(hasOwnBound);
  }

  isSurelySum(column: number): boolean {
    const { type, lower, upper } = this.rows;
    const hasBounds = [...this.plain].some((other) => [lower, upper].some((row) => !isBlank(this.at(row, other))));
    const { length } = this.filledIn(column);
    return (
      this.hasSumFormulas(column) ||
      type !== undefined ||
      (length > 2 && !hasBounds) ||
      (length > 1 && isBlank(this.at(this.lines[0], column)))
    );
  }

  private sums(column: number, parts: readonly number[]): boolean {
    const filled = this.filledIn(column);
    return parts.length > 0 && filled.length > 0 && filled.every((row) => this.addsUpIn(row, column, parts));
  }

  private addsUpIn(row: number | undefined, column: number, parts: readonly number[]): boolean {
    return addsUp(
      this.at(row, column),
      parts.map((part) => this.at(row, part)),
    );
  }

  private hasSumFormulas(column: number): boolean {
    return this.filledIn(column).every((row) => /^=SUM\(/i.test(this.at(row, column)?.formula ?? ""));
  }

  private filledIn(column: number): number[] {
    return this.lines.filter((row) => !isBlank(this.at(row, column)));
  }

  private others(column: number): number[] {
    return [...this.plain].filter((other) => other !== column);
  }

  private figure(row: number, column: number): number {
    return roughFigure(this.at(row, column), this.frame.cells.decimalMark ?? ".") ?? 0;
  }

  private wholeOf(row: number): number {
    const whole = this.wholes.get(row) ?? [...this.plain].reduce((sum, column) => sum + this.figure(row, column), 0);
    this.wholes.set(row, whole);
    return whole;
  }
}
