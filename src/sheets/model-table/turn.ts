// A table with its products in rows and its limits in columns is read through a view that has them the usual way.
import { looksNumeric } from "../../input/cells/number-reader";
import { goalOf, looksLikeRelation } from "../../input/model/model-words";
import { columnLetters } from "../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../workbook/cells";
import type { Fault } from "../../workbook/fault";
import { areaOfAddress } from "../../workbook/references";
import type { TableView } from "./arrangement";

/** Longer phrases first. */
const TURNED_WORDS: Readonly<Record<string, string>> = {
  "from right to left": "from the bottom up",
  "to the right of": "below",
  "on its left": "above it",
  "on its right": "below it",
  "at or below": "at or below",
  "at or above": "at or above",
  "right after": "just below",
  "right of": "below",
  "left of": "above",
  above: "left of",
  Above: "Left of",
  below: "right of",
  under: "beside",
  row: "column",
  Row: "Column",
  rows: "columns",
  column: "row",
  Column: "Row",
  columns: "rows",
};
/** The planner's own words stand in quotation marks, and stay. */
const TO_TURN = new RegExp(
  String.raw`"[^"]*"|\b(?:([Rr])ow (\d+)|([Cc])olumn ([A-Z]{1,3})|([A-Z]{1,3}\d+)|${Object.keys(TURNED_WORDS).join("|")})\b`,
  "g",
);

/** Whether a goal heads a column of numbers, with the relations in a row and none beside a goal's own row. */
export function isTurned(cells: SheetCells): boolean {
  const { rows } = cells;
  let [headsColumn, headsRow, inRow, inColumn] = [false, false, 0, 0];
  forEachCell(cells, (cell, { row, column }) => {
    if (typeof cell.value !== "string") return;
    const goal = goalOf(cell);
    if (goal && !goal.isTieBreak) {
      const isAmongNumbers = rows[row]?.some(looksNumeric) ?? false;
      headsRow ||= isAmongNumbers && goal.isSpelledOut;
      headsColumn ||= !isAmongNumbers && [1, 2, 3].some((step) => looksNumeric(rows[row + step]?.[column]));
    } else if (looksLikeRelation(cell)) {
      if (rows[row]?.some(looksNumeric)) inColumn++;
      else if ([-1, 1].some((step) => looksNumeric(rows[row + step]?.[column]))) inRow++;
    }
  });
  return headsColumn && !headsRow && inRow > inColumn;
}

export function turnCells(cells: SheetCells): TableView {
  const rows: Cell[][] = [];
  forEachCell(cells, (cell, { row, column }) => ((rows[column] ??= [])[row] = cell));
  return { ...cells, rows, isTurned: true };
}

/** What was said of the view, as it is true of the sheet. */
export function turnWords(text: string): string {
  return text.replace(TO_TURN, (match, r?: string, row?: string, c?: string, column?: string, address?: string) => {
    if (row) return `${r === "R" ? "C" : "c"}olumn ${columnLetters(Number(row) - 1)}`;
    if (column) return `${c === "C" ? "R" : "r"}ow ${areaOfAddress(`${column}1`).left + 1}`;
    if (!address) return TURNED_WORDS[match] ?? match;
    const { top, left } = areaOfAddress(address);
    return `${columnLetters(top)}${left + 1}`;
  });
}

export function turnFault({ cell, message }: Fault): Fault {
  return {
    cell: cell && { ...cell, top: cell.left, bottom: cell.right, left: cell.top, right: cell.bottom },
    message: turnWords(message),
  };
}
