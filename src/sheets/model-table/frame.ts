import { isBlank } from "../../input/cells/cell-text";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Slot, faultAt, slotAt } from "../../input/cells/slots";
import { type Goal, goalOf, columnWordOf, keywordOf, looksLikeRelation } from "../../input/model/model-words";
import { groupBy } from "../../model/collections";
import { formatPosition } from "../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { type TableView, sheetColumn } from "./arrangement";

/** The landmarks of a model table. The variables' columns lie between its labels and its relations. */
export interface TableFrame {
  readonly cells: TableView;
  readonly goal: Goal;
  /** The objective's label, in the column of all the labels. */
  readonly anchor: Slot;
  readonly headerRow: number | undefined;
  /** In a table without constraints, where the relations would stand. */
  readonly relationColumn: number;
}

/** `null` when the sheet holds no model table. Throws when it holds two, or one without an objective. */
export function findTableFrame(cells: SheetCells): TableFrame | null {
  const goals: { anchor: Slot; goal: Goal }[] = [];
  const relations: Slot[] = [];
  forEachCell(cells, (cell, { row, column }) => {
    if (typeof cell.value !== "string") return;
    const goal = goalOf(cell);
    if (goal && !goal.isTieBreak) goals.push({ anchor: slotAt(cells, row, column), goal });
    if (looksLikeRelation(cell) && cells.rows[row]?.some(looksNumeric)) relations.push(slotAt(cells, row, column));
  });

  const frames = goals.flatMap(({ anchor, goal }) => frameAround(cells, anchor, goal, relations) ?? []);
  const filled = frames.filter((frame) => entriesIn(frame, frame.anchor.row).some(looksNumeric));
  const candidates = withoutTitles(filled.length > 0 ? filled : frames.filter(hasLimitHeading));
  if (candidates.length === 0) {
    refuseMissingObjective(cells, relations);
    return null;
  }
  const frame = candidates.find(({ goal }) => goal.isSpelledOut) ?? candidates[0];
  if (isListOfTotals(frame, relations)) return null;
  const rival = candidates.find((other) => isAnotherTable(other, frame));
  if (!rival) return frame;
  const message = `Another model table has its objective in ${formatPosition({ ...frame.anchor, column: sheetColumn(cells, frame.anchor.column) })}. Move one of the two to a sheet of its own.`;
  throw new FaultError([faultAt(rival.anchor, message)]);
}

/** The cells that are not blank in a row, strictly between two columns. */
export function cellsBetween(cells: SheetCells, row: number, left: number, right = Infinity): Cell[] {
  return (cells.rows[row] ?? []).slice(left + 1, right).filter((cell): cell is Cell => !isBlank(cell));
}

/** Those of a row between the labels and the relations. */
export function entriesIn({ cells, anchor, relationColumn }: TableFrame, row: number): Cell[] {
  return cellsBetween(cells, row, anchor.column, relationColumn);
}

function frameAround(cells: SheetCells, anchor: Slot, goal: Goal, relations: readonly Slot[]): TableFrame | null {
  const beyond = relations.filter(({ column }) => column > anchor.column + 1);
  const found = mainColumnOf(cells, beyond);
  // "Max area" with a relation is a constraint.
  if (cellsBetween(cells, anchor.row, anchor.column, (found ?? Infinity) + 2).some(looksLikeRelation)) return null;
  const headerRow = findHeaderRow(cells, anchor, found ?? Infinity);
  const relationColumn = found ?? impliedRelationColumn(cells, anchor, goal, headerRow);
  return relationColumn === undefined ? null : { cells, goal, anchor, headerRow, relationColumn };
}

/** Neither a stray sign nor a legend further right: the first column before a Limit heading, else with a fair share. */
function mainColumnOf(cells: SheetCells, relations: readonly Slot[]): number | undefined {
  const byColumn = groupBy(relations, ({ column }) => column);
  const most = Math.max(...[...byColumn.values()].map(({ length }) => length));
  const columns = [...byColumn.keys()].sort((a, b) => a - b);
  const busy = columns.find((column) => 2 * (byColumn.get(column)?.length ?? 0) > most);
  const headed = columns.find((column) => cells.rows.some((line) => columnWordOf(line?.[column + 1]) === "limit"));
  // A heading far right of the relations is another table's.
  return headed !== undefined && busy !== undefined && headed <= busy + 1 ? headed : busy;
}

/** Without any relation, only a Limit heading or a row such as Upper tells a model from a list of maxima. */
function impliedRelationColumn(cells: SheetCells, anchor: Slot, goal: Goal, headerRow?: number): number | undefined {
  if (headerRow === undefined) return undefined;
  const header = cells.rows[headerRow] ?? [];
  const limit = header.findIndex((cell, column) => column > anchor.column + 1 && columnWordOf(cell) === "limit");
  if (limit >= 0) return isBlank(cells.rows[anchor.row]?.[limit - 1]) ? limit - 1 : limit;
  if (!goal.isSpelledOut || !cells.rows.some((line) => keywordOf(line?.[anchor.column]))) return undefined;
  return Math.max(header.length, cells.rows[anchor.row]?.length ?? 0);
}

/** The nearest row of names above the objective. Rows of the model, and workings such as prices, may lie between. */
function findHeaderRow(cells: SheetCells, anchor: Slot, relationColumn: number): number | undefined {
  const entriesOf = (row: number): Cell[] => cellsBetween(cells, row, anchor.column, relationColumn + 2);
  const namesLimit = (row: number): boolean => entriesOf(row).some((cell) => columnWordOf(cell) === "limit");
  for (let row = anchor.row - 1; row >= 0; row--) {
    const label = cells.rows[row]?.[anchor.column];
    const entries = entriesOf(row);
    if (entries.length === 0 || entries.some(looksLikeRelation)) continue;
    if (namesLimit(row)) return row;
    if (keywordOf(label) || goalOf(label) || (!isBlank(label) && entries.every(looksNumeric))) continue;
    // A row of units may stand under the names.
    return namesLimit(row - 1) && cellsBetween(cells, row - 1, anchor.column, relationColumn).length > 0
      ? row - 1
      : row;
  }
  return undefined;
}

function hasLimitHeading({ cells, anchor, headerRow }: TableFrame): boolean {
  return (
    headerRow !== undefined &&
    cellsBetween(cells, headerRow, anchor.column).some((cell) => columnWordOf(cell) === "limit")
  );
}

/** A model built from formulas shows one total for its objective and for each constraint. That is no variable. */
function isListOfTotals(frame: TableFrame, relations: readonly Slot[]): boolean {
  const { cells, anchor } = frame;
  const numbersIn = ({ row }: Slot): Cell[] => entriesIn(frame, row).filter(looksNumeric);
  const lines = [anchor, ...relations];
  const names = frame.headerRow === undefined ? [] : entriesIn(frame, frame.headerRow);
  const isCalculated = numbersIn(anchor).some(({ formula }) => formula);
  if (lines.some((line) => numbersIn(line).length > 1)) return false;
  if (cells.rows.some((line) => keywordOf(line?.[anchor.column]) === "type")) return false;
  return isCalculated || (names.length < 2 && !hasLimitHeading(frame));
}

/** "Maximize profit" with a year beside it is a title when the table's own header and objective follow. */
function withoutTitles(frames: readonly TableFrame[]): TableFrame[] {
  const isTitleOf = (title: TableFrame, { cells, headerRow }: TableFrame): boolean =>
    headerRow !== undefined &&
    title.anchor.row <= headerRow &&
    !hasLimitHeading(title) &&
    !cells.rows.slice(title.anchor.row, headerRow).some((line) => line?.some(looksLikeRelation));
  return frames.filter((title) => !frames.some((table) => isTitleOf(title, table)));
}

function isAnotherTable(other: TableFrame, frame: TableFrame): boolean {
  const sharesLabels = other.anchor.column === frame.anchor.column;
  if (sharesLabels && other.headerRow === frame.headerRow) return false;
  return other.goal.isSpelledOut || hasLimitHeading(other);
}

/** Relations beside a Limit heading are a model table, unless they follow a Used column, as in a report. */
function refuseMissingObjective(cells: SheetCells, relations: readonly Slot[]): void {
  const first = relations.at(0);
  if (!first) return;
  const header = cells.rows.slice(0, first.row).find((line) => columnWordOf(line?.[first.column + 1]) === "limit");
  if (!header || columnWordOf(header[first.column - 1])) return;
  const labelColumn = cells.rows[first.row]?.findIndex((cell) => !isBlank(cell)) ?? 0;
  const message =
    "The table has no objective. Above this row, add one labelled Maximize or Minimize, with a number under each name and no relation.";
  throw new FaultError([faultAt(slotAt(cells, first.row, labelColumn), message)]);
}
