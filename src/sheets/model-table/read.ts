import { textOf } from "../../input/cells/cell-text";
import { type Slot, faultAt, noFindings, slotAt } from "../../input/cells/slots";
import { buildModel } from "../../input/model/build-model";
import type { GoalLayout } from "../../input/model/model-layout";
import type { Goal } from "../../input/model/model-words";
import type { SheetModel } from "../../input/model/sheet-model";
import { columnLetters } from "../../workbook/address";
import type { SheetCells } from "../../workbook/cells";
import { type Fault, FaultError } from "../../workbook/fault";
import { type TableView, arrangeColumns, sheetColumn } from "./arrangement";
import { classifyColumns } from "./columns";
import { type TableFrame, findTableFrame } from "./frame";
import { classifyRows } from "./rows";
import { isTurned, turnCells, turnFault, turnWords } from "./turn";

/** The model table anywhere on the sheet, or `null` if there is none. Throws a `FaultError` with all that is wrong. */
export function readModelTable(cells: SheetCells): SheetModel | null {
  const arranging = noFindings();
  const view = arrangeColumns(isTurned(cells) ? turnCells(cells) : cells, arranging);
  const said = (words: string): string => (view.isTurned ? turnWords(words) : words);
  const frame = frameIn(view);
  if (!frame) return null;
  const { anchor, headerRow } = frame;
  const findings = noFindings();
  const rows = classifyRows(frame, findings);
  const columns = classifyColumns(frame, rows, findings);
  if (columns.variables.length === 0) {
    findings.faults.push(faultAt(anchor, "The table has no variables. Give each its own column, right of the labels."));
  }

  const slot = (row: number, column: number): Slot =>
    view.isTurned ? slotAt(cells, sheetColumn(view, column), row) : slotAt(cells, row, sheetColumn(view, column));
  const optional = (row: number | undefined, column: number | undefined): Slot | undefined =>
    row === undefined || column === undefined ? undefined : slot(row, column);
  const coefficientsIn = (row: number): Slot[] => columns.variables.map((column) => slot(row, column));
  const goalIn = (row: number, { sense, name }: Goal): GoalLayout => ({
    sense,
    name,
    coefficients: coefficientsIn(row),
  });
  return buildModel(
    {
      sheet: cells.sheet,
      decimalMark: cells.decimalMark,
      objective: goalIn(anchor.row, frame.goal),
      tieBreaks: rows.tieBreaks.map(({ row, goal }) => goalIn(row, goal)),
      variables: columns.variables.map((column) => ({
        name: textOf(optional(headerRow, column)?.cell),
        place: said(`column ${columnLetters(sheetColumn(view, column))}`),
        label: slot(headerRow ?? anchor.row, column),
        type: optional(rows.type, column),
        lower: optional(rows.lower, column),
        upper: optional(rows.upper, column),
        plan: optional(rows.plan, column),
      })),
      constraints: rows.constraints.map((row) => ({
        name: textOf(slot(row, anchor.column).cell),
        place: said(`row ${row + 1}`),
        coefficients: coefficientsIn(row),
        relation: slot(row, frame.relationColumn),
        limit: slot(row, columns.limit),
        used: optional(row, columns.used),
        slack: optional(row, columns.slack),
      })),
    },
    {
      faults: [...onSheet({ ...view, sheetColumns: undefined }, arranging.faults), ...onSheet(view, findings.faults)],
      doubts: onSheet(view, findings.doubts),
      notes: [...arranging.notes, ...findings.notes].map(said),
    },
  );
}

function frameIn(view: TableView): TableFrame | null {
  try {
    return findTableFrame(view);
  } catch (error) {
    throw error instanceof FaultError ? new FaultError(onSheet(view, error.faults)) : error;
  }
}

function onSheet(view: TableView, faults: readonly Fault[]): Fault[] {
  return faults.map((fault) => {
    if (!fault.cell) return fault;
    const column = sheetColumn(view, fault.cell.left);
    const placed = { ...fault, cell: { ...fault.cell, left: column, right: column } };
    return view.isTurned ? turnFault(placed) : placed;
  });
}
