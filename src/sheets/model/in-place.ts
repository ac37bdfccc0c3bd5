import type { SheetModel } from "../../input/model/sheet-model";
import { constraintUse } from "../../model/check";
import type { Solution } from "../../model/solution";
import type { Content } from "../../report/blocks";
import { cellValue } from "../../report/layout/page";
import type { SheetArea } from "../../workbook/address";
import type { CellWrite } from "../../workbook/cell-writes";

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

export function answerCells({ variables, constraints }: SheetModel): SheetArea[] {
  const cells = [...variables.map(({ plan }) => plan), ...constraints.flatMap(({ used, slack }) => [used, slack])];
  return cells.filter((cell) => cell !== undefined);
}
