import type { SheetModel } from "../../../input/model/sheet-model";
import { constraintUse } from "../../../model/check";
import { exprsIn } from "../../../model/parts/values";
import { ZERO, sign } from "../../../numbers/rational";
import { type SheetArea, cellKey, contains, formatArea } from "../../../workbook/address";
import { FaultError } from "../../../workbook/fault";

/**
 * Only the top left cell of a merged area takes a value. Selecting a merged decision takes in the cells that it covers,
 * which does no harm as long as nothing counts them.
 */
export function refuseHiddenDecisions({ problem, variables }: SheetModel, merges: readonly SheetArea[]): void {
  if (merges.length === 0) return;
  const zeros = problem.variables.map(() => ZERO);
  const exprs = [
    problem.objective,
    ...problem.constraints.filter((rule) => rule.terms.length > 1 || sign(constraintUse(rule, zeros).slack) < 0),
    ...problem.variables.flatMap(({ definition }) => (definition ? exprsIn(definition) : [])),
  ];
  const counted = new Set(exprs.flatMap(({ terms }) => terms.map(({ variable }) => variable)));
  const decisions = new Set(variables.map(({ label }) => cellKey(label)));
  const faults = variables.flatMap(({ label: cell }, index) => {
    const merge = merges.find(
      (area) => area.sheet === cell.sheet && contains(area, { row: cell.top, column: cell.left }),
    );
    if (!merge || cellKey(merge) === cellKey(cell) || (decisions.has(cellKey(merge)) && !counted.has(index))) return [];
    const message = `This decision is hidden inside the merged cell ${formatArea(merge)}, so no plan can go into it. Unmerge those cells, or leave it out of the decisions.`;
    return [{ cell, message }];
  });
  if (faults.length > 0) throw new FaultError(faults);
}
