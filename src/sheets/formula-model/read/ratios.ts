import { HINTS } from "../../../input/formulas/values/failures";
import { isComparable } from "../../../model/parts/amounts";
import type { PartList } from "../../../model/parts/part-list";
import type { LinearExpr } from "../../../model/problem";
import { minus } from "../../../model/expressions";
import type { Fault } from "../../../workbook/fault";
import { parseAreas } from "../../../workbook/references";

interface Compared {
  readonly left: LinearExpr;
  readonly right: LinearExpr;
}

/** A ratio of decisions is linear only once a comparison is multiplied through by its divisor. */
export function ratioFaults(
  parts: PartList,
  home: string,
  goal: LinearExpr | null,
  comparisons: readonly Compared[],
): Fault[] {
  const faultIn = (expr: LinearExpr, use: string): Fault[] =>
    parts
      .ratiosIn(expr)
      .slice(0, 1)
      .map((ratio) => {
        const { place = "" } = parts.variables[ratio];
        const message = `${place} divides by an amount that changes with the decisions, and ${use}, so the model is not linear. ${HINTS.ratio}.`;
        return { cell: parseAreas(place, home)?.[0], message };
      });
  const mixed = comparisons.flatMap(({ left, right }) => {
    if (parts.ratiosIn(left).length + parts.ratiosIn(right).length === 0) return [];
    const difference = minus(left, right);
    return isComparable(parts, difference)
      ? []
      : faultIn(difference, "a limit sets that beside another changing amount");
  });
  return [...(goal ? faultIn(goal, "goes into the objective") : []), ...mixed];
}
