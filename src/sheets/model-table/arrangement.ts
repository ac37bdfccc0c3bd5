// A table with its columns in another order is read through a view that has them in the usual one.
import { isBlank } from "../../input/cells/cell-text";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Findings, faultAt, slotAt } from "../../input/cells/slots";
import { goalOf, columnWordOf, looksLikeRelation, relationOf } from "../../input/model/model-words";
import { columnLetters } from "../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../workbook/cells";

export interface TableView extends SheetCells {
  /** The sheet's column for each of the view's, if they differ. */
  readonly sheetColumns?: readonly number[];
  /** The view's rows are the sheet's columns. */
  readonly isTurned?: boolean;
}

interface Landmarks {
  readonly cells: SheetCells;
  readonly label: number;
  readonly relation: number;
  readonly headerRow: number;
  readonly goalRow: number;
  readonly constraintRows: readonly number[];
}

export function sheetColumn({ sheetColumns }: TableView, column: number): number {
  if (!sheetColumns) return column;
  return sheetColumns[column] ?? Math.max(...sheetColumns) + 1 + column - sheetColumns.length;
}

/** Labels, variables, relations, limits. A sheet that has them so, or has no table, is its own view. */
export function arrangeColumns(cells: SheetCells, findings: Findings): TableView {
  const table = findLandmarks(cells);
  const limit = table && limitColumnOf(table);
  if (!table || limit === undefined) return cells;
  const { label, relation } = table;
  const [left, right] = [Math.min(label, relation, limit), Math.max(label, relation, limit)];
  const inside = Array.from({ length: right - left + 1 }, (_, index) => left + index);
  const others = [
    ...columnsBeyond(table, left, -1, findings).reverse(),
    ...inside,
    ...columnsBeyond(table, right, 1, findings),
  ].filter((column) => ![label, relation, limit].includes(column));
  if (limit < relation && others.some((column) => column > relation && hasObjective(table, column))) {
    if (label > relation) others.reverse();
    reportDirection(table, findings);
  }
  const sheetColumns = [label, ...others, relation, limit];
  return { ...cells, sheetColumns, rows: cells.rows.map((line) => line && sheetColumns.map((column) => line[column])) };
}

/** `undefined` too if an objective stands as usual, with its numbers between its label and the relations. */
function findLandmarks(cells: SheetCells): Landmarks | undefined {
  const relations = new Map<number, number[]>();
  const goals: { row: number; column: number; isSpelledOut: boolean }[] = [];
  forEachCell(cells, (cell, { row, column }) => {
    if (typeof cell.value !== "string") return;
    const [goal, line] = [goalOf(cell), cells.rows[row] ?? []];
    if (goal && !goal.isTieBreak && !line.some(looksLikeRelation) && line.some(looksNumeric)) {
      goals.push({ row, column, isSpelledOut: goal.isSpelledOut });
    } else if (looksLikeRelation(cell) && line.some(looksNumeric)) {
      if (!relations.get(column)?.push(row)) relations.set(column, [row]);
    }
  });
  if (relations.size === 0) return undefined;
  const [[relation, constraintRows]] = [...relations].sort((a, b) => b[1].length - a[1].length);
  const tables = goals
    .sort((a, b) => Number(b.isSpelledOut) - Number(a.isSpelledOut))
    .flatMap(({ row: goalRow, column: label }) => {
      const headerRow = headerAbove(cells, Math.min(goalRow, constraintRows[0]), label);
      return headerRow === undefined ? [] : [{ cells, label, relation, headerRow, goalRow, constraintRows }];
    });
  const isUsual = ({ row, column }: { row: number; column: number }): boolean =>
    [...relations.keys()].some((right) => cells.rows[row]?.slice(column, right).some(looksNumeric));
  const limitIsEarly = (table: Landmarks): boolean =>
    relations.size === 1 && (headedLimit(table) ?? Infinity) < relation;
  return goals.some(isUsual) ? tables.find(limitIsEarly) : tables[0];
}

/** The nearest row with a Limit heading, else the nearest with several names. */
function headerAbove(cells: SheetCells, below: number, label: number): number | undefined {
  let named: number | undefined;
  for (let row = below - 1; row >= 0; row--) {
    const words = (cells.rows[row] ?? []).filter((cell, at) => at !== label && !isBlank(cell) && !looksNumeric(cell));
    if (words.length < 2) continue;
    if (words.some((cell) => columnWordOf(cell) === "limit")) return row;
    named ??= row;
  }
  return named;
}

/** A column of numbers right after the relations is the limits, whatever stands elsewhere. */
function headedLimit(table: Landmarks): number | undefined {
  const { cells, headerRow, relation } = table;
  const headed = (cells.rows[headerRow] ?? []).flatMap((cell, column) =>
    columnWordOf(cell) === "limit" && !hasObjective(table, column) ? [column] : [],
  );
  const column = headed.find((other) => other > relation) ?? headed.at(-1);
  const next = relation + 1;
  const isRivalled = hasNumbers(table, next) && isBlank(at(table, headerRow, next));
  return isRivalled ? undefined : column;
}

/** Without a heading, the limits are the one column beside the relations that has no part in the objective. */
function limitColumnOf(table: Landmarks): number | undefined {
  const headed = headedLimit(table);
  if (headed !== undefined) return headed;
  const [before, after] = [table.relation - 1, table.relation + 1].map(
    (column) => hasNumbers(table, column) && !hasObjective(table, column),
  );
  if (after) return before ? undefined : table.relation + 1;
  const followsVariables = table.cells.rows[table.goalRow]?.slice(0, table.relation).some(looksNumeric);
  return before && !followsVariables ? table.relation - 1 : undefined;
}

/** The table's columns on one side of its landmarks. Past a gap or a note, only the objective or a heading adds one. */
function columnsBeyond(table: Landmarks, edge: number, step: 1 | -1, { notes }: Findings): number[] {
  const { cells, headerRow, goalRow, constraintRows } = table;
  const width = Math.max(cells.rows[headerRow]?.length ?? 0, cells.rows[goalRow]?.length ?? 0);
  const columns: number[] = [];
  for (let column = edge + step; column >= 0 && column < width; column += step) {
    const name = at(table, headerRow, column);
    const isAttached = column - step === (columns.at(-1) ?? edge);
    const isFilled = hasObjective(table, column) || hasNumbers(table, column);
    const isEmpty = [goalRow, ...constraintRows].every((row) => isBlank(at(table, row, column)));
    const isNamed = !isBlank(name);
    if (
      isAttached ? isFilled || (isNamed && isEmpty) : isNamed && (hasObjective(table, column) || columnWordOf(name))
    ) {
      columns.push(column);
    } else if (isFilled) {
      notes.push(`Column ${columnLetters(column)} stands apart from the table, so it is not part of the model.`);
    }
  }
  return columns;
}

/** `20 >= 5 2` reads as a formula one way, and as moved columns the other. Only a wholly reversed table is taken. */
function reportDirection(table: Landmarks, { faults, notes }: Findings): void {
  const { cells, label, relation, constraintRows } = table;
  const row = constraintRows.find((other) => relationOf(at(table, other, relation)) !== "=");
  if (row === undefined) return;
  if (label > relation) {
    notes.push("The table is read from right to left: <= keeps a row at or below its limit, and >= at or above it.");
    return;
  }
  const message =
    "With the limit on its left and the coefficients on its right, this relation could be read either way. Move the limits to the right of the relations.";
  faults.push(faultAt(slotAt(cells, row, relation), message));
}

function hasObjective(table: Landmarks, column: number): boolean {
  return looksNumeric(at(table, table.goalRow, column));
}

function hasNumbers(table: Landmarks, column: number): boolean {
  return table.constraintRows.some((row) => looksNumeric(at(table, row, column)));
}

/** Blank in a row that the table does not have. */
export function at(
  { cells }: { readonly cells: SheetCells },
  row: number | undefined,
  column: number,
): Cell | undefined {
  return row === undefined ? undefined : cells.rows[row]?.[column];
}
