// Finds a purchase's goal and its two lists.
import { textOf } from "../../input/cells/cell-text";
import { headingOf, termOf } from "../../input/cells/headings";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Findings, type Slot, faultAt, slotAt } from "../../input/cells/slots";
import { type Column, SWITCH_ROLES, type Sheet, columnFor, give } from "../../input/lists/columns";
import {
  type Frame,
  type Header,
  type HeadingCell,
  type ListFinder,
  cellsIn,
  findFrames,
  frameAt,
  withUnknownFrames,
} from "../../input/lists/find";
import { type List, type ListRules, filledRows, readList } from "../../input/lists/list";
import { looksLikeRelation } from "../../input/model/model-words";
import { formatPosition } from "../../workbook/address";
import { type SheetCells, forEachCell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { findTableFrame } from "../model-table/frame";
import {
  LIMIT_ROLES,
  type LimitRole,
  MACHINE_ROLES,
  type MachineRole,
  limitRoleOf,
  machineRoleOf,
  purchasingGoalOf,
  suggestMachineRole,
} from "./words";

export interface PurchasingLists {
  /** The cell right of the label Goal. */
  readonly goal: Slot | undefined;
  readonly machines: List<MachineRole>;
  readonly limits: List<LimitRole> | undefined;
}

/** The columns that a goal or a limit can name. */
export const FIGURE_ROLES: readonly string[] = ["price", "output", "figure", "maximize", "minimize"];

const FINDER: ListFinder = { headersIn };

/**
 * `null` unless two of the three landmarks are there: the goal, the machines' headings and the limits' headings. With
 * `isPurchase`, the lists need no known heading.
 */
export function findPurchasingLists(sheet: Sheet, isPurchase: boolean, findings: Findings): PurchasingLists | null {
  const { cells } = sheet;
  const goals: Slot[] = [];
  forEachCell(cells, (cell, { row, column }) => {
    if (termOf(cell, "goal") && !cells.rows[row]?.some(looksNumeric)) goals.push(slotAt(cells, row, column + 1));
  });
  const known = findFrames(cells, FINDER);
  const frames = isPurchase ? withUnknownFrames(cells, known, FINDER, true) : known;
  const headingsOf = ({ headerRow, left, right }: Frame): ReturnType<typeof cellsIn> =>
    cellsIn(cells, headerRow, left, right);
  const isLimits = (frame: Frame): boolean =>
    isLimitHeader(headingsOf(frame).map(limitRoleOf)) ||
    (isPurchase && frame !== frames[0] && !known.some(({ headerRow }) => headerRow === frame.headerRow));
  const [machineFrames, limitFrames] = [frames.filter((frame) => !isLimits(frame)), frames.filter(isLimits)];
  const hasGoal = isPurchase || goals.some(({ cell }) => purchasingGoalOf(cell));
  const startOf = ({ headerRow, left }: Frame): Slot => slotAt(cells, Math.max(0, headerRow), left);
  if (limitFrames.length === 0) {
    if (machineFrames.length === 0 || !hasGoal || (!isPurchase && findTableFrame(cells))) return null;
    refuseUnheadedLimits(cells, machineFrames[0]);
  } else if (machineFrames.length === 0) {
    if (!hasGoal) return null;
    refuse(startOf(limitFrames[0]), "These limits have no machines. Add a list headed Machine, Price and Buy.");
  }
  for (const [first, second] of [machineFrames, limitFrames]) {
    if (second) refuse(startOf(second), `These headings repeat row ${first.headerRow + 1}. Keep one list.`);
  }
  if (goals.length > 1) refuse(goals[1], `There is already a goal in ${formatPosition(goals[0])}. Keep one.`);

  const goal = goals.at(0);
  const takenIn = (frame: Frame): Set<number> =>
    new Set(goal && frameAt([frame], goal.row, goal.column - 1) ? [goal.row] : []);
  const machines = readList(sheet, machineFrames[0], MACHINE_RULES, findings, takenIn(machineFrames[0]));
  const limits = limitFrames.map((frame) =>
    readList(sheet, frame, limitRules(sheet, frame, machines), findings, takenIn(frame)),
  );
  return { goal, machines, limits: limits.at(0) };
}

function refuse(slot: Slot, message: string): never {
  throw new FaultError([faultAt(slot, message)]);
}

function isLimitHeader(roles: readonly (LimitRole | undefined)[]): boolean {
  return (["column", "rule", "amount"] as const).every((role) => roles.includes(role));
}

function isMachineHeader(run: Header): boolean {
  const roles = run.map(({ heading }) => machineRoleOf(heading));
  return (["name", "buy", "price"] as const).filter((role) => roles.includes(role)).length >= 2;
}

/** Side by side, the two lists part at a gap. */
function headersIn(run: readonly HeadingCell[]): Header[] {
  const isLimits = (header: Header): boolean => isLimitHeader(header.map(({ cell }) => limitRoleOf(cell)));
  if (!isLimits(run) || !isMachineHeader(run)) return isLimits(run) || isMachineHeader(run) ? [run] : [];
  const halves = run.flatMap(({ column }, at) =>
    at > 0 && column > run[at - 1].column + 1 ? [[run.slice(0, at), run.slice(at)]] : [],
  );
  return (
    halves.find((both) => both.some(isLimits) && both.some(isMachineHeader)) ??
    refuse(run[0], "Leave an empty column between the machines and the limits.")
  );
}

function refuseUnheadedLimits(cells: SheetCells, { headerRow }: Frame): void {
  forEachCell(cells, (cell, { row, column }) => {
    if (!looksLikeRelation(cell) || row === headerRow) return;
    const message = "This limit has no headings. Above the limits, type Limit, Column, Rule and Amount.";
    refuse(slotAt(cells, row, column), message);
  });
}

/** Where no heading says which column holds the names, the first of words does. */
function settleName(columns: readonly Column[]): void {
  const first = columns.find(({ role, isChosen, contents }) => role === "note" && !isChosen && !contents.isYesOrNo);
  if (first && !columnFor(columns, "name")) give(first, "name");
}

const MACHINE_RULES: ListRules<MachineRole> = {
  title: "Machines",
  roles: { ...MACHINE_ROLES, ...SWITCH_ROLES },
  shared: ["figure", "price", "output", "note", "include", "exclude"],
  suggest: suggestMachineRole,
  refine(columns) {
    // Machines may be known by their numbers.
    const hasWords = columns.some(({ role }) => role === "name" || role === "note");
    if (!hasWords && columns[0].role === "figure" && !columns[0].isChosen) give(columns[0], "name");
    settleName(columns);
  },
  rowRules(columns) {
    const figures = columns.filter(
      ({ role, contents }) => FIGURE_ROLES.includes(role) && contents.filled > 0 && !contents.isYesOrNo,
    );
    const main = figures.filter(({ role }) => role !== "figure");
    const buy = columnFor(columns, "buy");
    const keys = main.length > 1 ? main : figures;
    return { entry: "a machine", keys, needed: keys, multipliers: buy ? [buy] : [] };
  },
};

function limitRules(sheet: Sheet, frame: Frame, machines: List<MachineRole>): ListRules<LimitRole> {
  const { cells } = sheet;
  const headings = new Set(machines.columns.map(({ heading }) => heading.plain));
  const rows = filledRows(sheet, frame).filter((row) => cellsIn(cells, row, frame.left, frame.right).length > 1);
  const holds = (column: number, test: (slot: Slot) => boolean): boolean =>
    rows.length > 0 && rows.every((row) => test(slotAt(cells, row, column)));
  return {
    title: "Limits",
    roles: { ...LIMIT_ROLES, ...SWITCH_ROLES },
    shared: ["note", "include", "exclude"],
    suggest(heading, { isFigures }, place) {
      const role = limitRoleOf(place.row === frame.headerRow ? place.cell : undefined);
      if (role) return [role];
      if (holds(place.column, ({ cell }) => looksLikeRelation(cell))) return ["rule", 1];
      // A limit may be named as its column is, so the later of two such columns counts.
      if (holds(place.column, ({ cell }) => textOf(cell) !== "" && headings.has(headingOf(cell).plain)))
        return ["column", 1 + frame.right - place.column];
      return isFigures && !heading.has("note") ? ["amount", 1 + place.column] : undefined;
    },
    refine: settleName,
    rowRules(columns) {
      const keys = columns.filter(({ role }) => ["column", "rule", "amount"].includes(role));
      const isEntry = (row: number): boolean => keys.some(({ index }) => textOf(cells.rows[row]?.[index]) !== "");
      return { entry: "a limit", keys, needed: keys, multipliers: [], hasNoTotals: true, isEntry };
    },
  };
}
