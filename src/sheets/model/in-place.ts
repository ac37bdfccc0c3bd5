import { constraintUse } from "../../model/check";
import type { Solution } from "../../model/solution";
import type { SheetArea } from "../../workbook/address";
import type { Change, OutputCell, Workbook } from "../../workbook/workbook";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Content } from "../../report/layout/blocks";
import { cellValue } from "../../report/layout/page";

export type CellWrite = readonly [cell: SheetArea, content: OutputCell];

/** For the model's own Plan, Used and Slack cells. Without a plan they are emptied, so that no old one looks current. */
export function inPlaceWrites(model: SheetModel, solution: Solution): CellWrite[] {
  const { tolerance } = solution;
  const plan = solution.relaxed ? null : solution.plan;
  const writes: CellWrite[] = [];
  const fill = (cell: SheetArea | undefined, content: Content | undefined): void => {
    if (cell) writes.push([cell, { value: cellValue(content ?? null) }]);
  };
  model.variables.forEach((cells, index) => fill(cells.plan, plan?.[index]));
  model.constraints.forEach((cells, index) => {
    const use =
      plan && (cells.used || cells.slack) ? constraintUse(model.problem.constraints[index], plan, tolerance) : null;
    fill(cells.used, use?.used);
    fill(cells.slack, use?.slack);
  });
  model.idleCells?.forEach((cell) => fill(cell, null));
  return writes;
}

/** Cell by cell, since a block that takes in one locked cell is refused whole. */
export function fillProtected(workbook: Workbook, writes: readonly CellWrite[]): Promise<void> {
  return workbook.apply(writes.flatMap((write) => cellChanges([write])));
}

/** One change for each sheet, which leaves the cells between the written ones as they are. */
export function cellChanges(writes: readonly CellWrite[]): Change[] {
  const sheets = new Set(writes.map(([cell]) => cell.sheet));
  return [...sheets].map((sheet) => {
    const own = writes.filter(([cell]) => cell.sheet === sheet);
    const top = own.reduce((least, [cell]) => Math.min(least, cell.top), Infinity);
    const left = own.reduce((least, [cell]) => Math.min(least, cell.left), Infinity);
    const rows: (OutputCell | undefined)[][] = [];
    for (const [cell, content] of own) (rows[cell.top - top] ??= [])[cell.left - left] = content;
    return { kind: "write", sheet, top, left, rows: Array.from(rows, (row) => Array.from(row ?? [])) };
  });
}
