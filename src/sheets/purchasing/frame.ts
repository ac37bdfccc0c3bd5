import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Slot, faultAt, slotAt } from "../../input/cells/slots";
import { looksLikeRelation } from "../../input/model/model-words";
import { formatPosition } from "../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { findTableFrame } from "../model-table/frame";
import {
  type LimitHeading,
  type MachineHeading,
  isGoalLabel,
  isListTitle,
  limitHeadingOf,
  machineHeadingOf,
  meansPrice,
  purchasingGoalOf,
} from "./words";

export interface List<Role extends string> {
  readonly headings: readonly Slot[];
  readonly columns: Partial<Record<Role, number>> & { readonly name: number };
  /** No gap ends a list: it runs down to the other's headings, or to the end of the sheet. */
  readonly rows: readonly number[];
}

export interface PurchasingFrame {
  /** The cell right of the label Goal. */
  readonly goal: Slot | undefined;
  readonly machines: List<MachineHeading>;
  readonly limits: List<LimitHeading> | undefined;
}

const LIMIT_HEADINGS = "Limit, Column, Rule and Amount";

/** `null` unless two of the three landmarks are there: the goal, the machines' headings and the limits' headings. */
export function findPurchasingFrame(cells: SheetCells): PurchasingFrame | null {
  const goals: Slot[] = [];
  const machineRows = new Set<number>();
  const limitRows = new Set<number>();
  forEachCell(cells, (cell, { row, column }) => {
    if (typeof cell.value !== "string" || /^\d/.test(cell.value)) return;
    const line = cells.rows[row] ?? [];
    if (isGoalLabel(cell) && !line.some(looksNumeric)) goals.push(slotAt(cells, row, column + 1));
    if (limitHeadingOf(cell) === "column" && isLimitHeader(line)) limitRows.add(row);
    const role = machineHeadingOf(cell);
    if ((role === "name" || role === "buy") && isMachineHeader(line)) machineRows.add(row);
  });
  const [machineRow, limitRow] = [machineRows, limitRows].map((rows) => [...rows].at(0));
  const hasGoal = goals.some(({ cell }) => purchasingGoalOf(cell));
  if (limitRow === undefined) {
    if (machineRow === undefined || !hasGoal || findTableFrame(cells)) return null;
    refuseUnheadedLimits(cells);
  } else if (machineRow === undefined) {
    if (!hasGoal) return null;
    refuse(headingsIn(cells, limitRow)[0], "These limits have no machines. Add a list headed Machine, Price and Buy.");
  }
  if (machineRow === limitRow) refuse(headingsIn(cells, machineRow!)[0], "Move the limits beneath the machines.");
  for (const rows of [machineRows, limitRows]) {
    const [first, second] = rows;
    if (rows.size > 1) refuse(headingsIn(cells, second)[0], `These headings repeat row ${first + 1}. Keep one list.`);
  }
  if (goals.length > 1) refuse(goals[1], `There is already a goal in ${formatPosition(goals[0])}. Keep one.`);

  const goal = goals.at(0);
  return {
    goal,
    machines: listUnder(cells, machineRow!, limitRow, goal, machineHeadingOf),
    limits: limitRow === undefined ? undefined : listUnder(cells, limitRow, machineRow, goal, limitHeadingOf),
  };
}

function refuse(slot: Slot, message: string): never {
  throw new FaultError([faultAt(slot, message)]);
}

function isLimitHeader(line: readonly (Cell | undefined)[]): boolean {
  const roles = new Set(line.map(limitHeadingOf));
  return roles.has("rule") && roles.has("amount");
}

function isMachineHeader(line: readonly (Cell | undefined)[]): boolean {
  const roles = new Set(line.map(machineHeadingOf));
  const signs = [roles.has("name"), roles.has("buy"), line.some((cell) => meansPrice(textOf(cell)))];
  return signs.filter(Boolean).length >= 2 && !line.some(looksNumeric);
}

function refuseUnheadedLimits(cells: SheetCells): void {
  forEachCell(cells, (cell, { row, column }) => {
    if (!looksLikeRelation(cell) || isMachineHeader(cells.rows[row] ?? [])) return;
    refuse(slotAt(cells, row, column), `This limit has no headings. Above the limits, type ${LIMIT_HEADINGS}.`);
  });
}

function headingsIn(cells: SheetCells, row: number): Slot[] {
  return (cells.rows[row] ?? []).flatMap((cell, column) => (isBlank(cell) ? [] : [slotAt(cells, row, column)]));
}

function listUnder<Role extends string>(
  cells: SheetCells,
  headerRow: number,
  otherHeaderRow: number | undefined,
  goal: Slot | undefined,
  roleOf: (cell: Cell | undefined) => Role | undefined,
): List<Role> {
  const headings = headingsIn(cells, headerRow);
  const columns: Partial<Record<Role, number>> = {};
  for (const heading of headings) {
    const role = roleOf(heading.cell);
    if (!role) continue;
    if (role in columns) refuse(heading, `${quoted(heading.cell)} means the same as an earlier heading. Rename one.`);
    columns[role] = heading.column;
  }
  // Where no heading says which column holds the names, the first does.
  const first = headings[0];
  const hasNames = "name" in columns || (!roleOf(first.cell) && !meansPrice(textOf(first.cell)));
  if (!hasNames) refuse(first, "This list has no names. Add a first column headed Machine, or Limit for the limits.");
  const known = { name: first.column, ...columns };

  const end = otherHeaderRow !== undefined && otherHeaderRow > headerRow ? otherHeaderRow : cells.rows.length;
  const rows: number[] = [];
  for (let row = headerRow + 1; row < end; row++) {
    // Text in a column of the planner's own, such as Notes, does not make an entry of an empty row.
    const entries = headings
      .map(({ column }) => slotAt(cells, row, column))
      .filter(({ cell, column }) => (Object.values(known).includes(column) ? !isBlank(cell) : looksNumeric(cell)));
    const isTitle = entries.length === 1 && isListTitle(entries[0].cell);
    if (entries.length > 0 && !isTitle && row !== goal?.row) rows.push(row);
  }
  return { headings, columns: known, rows };
}
