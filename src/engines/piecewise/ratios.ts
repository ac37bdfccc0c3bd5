import { isComparable, withoutRatios } from "../../model/parts/amounts";
import { PartList } from "../../model/parts/part-list";
import type { Problem, LinearExpr } from "../../model/problem";
import { constraintOn, residualOf } from "../../model/expressions";

/** Multiplies through by the ratios' divisor, which keeps the sign and may add parts. Null if that is not linear. */
export function clearRatios(list: PartList, expr: LinearExpr): LinearExpr | null {
  const [ratio] = list.ratiosIn(expr);
  if (ratio === undefined) return expr;
  return isComparable(list, expr) ? withoutRatios({ list, place: list.variables[ratio].place ?? "" }, expr) : null;
}

export function hasRatios({ variables }: Problem): boolean {
  return variables.some(({ definition }) => definition?.kind === "ratio");
}

/** The same plans, with no ratio in any row. Null if that cannot be done. */
export function withoutRatioRows(problem: Problem): Problem | null {
  if (!hasRatios(problem)) return problem;
  const list = new PartList(problem.variables);
  const constraints = problem.constraints.map((row) => {
    const expr = clearRatios(list, residualOf(row));
    return expr && constraintOn(row.name, expr, row.relation);
  });
  return constraints.every((row) => row !== null) ? { ...problem, variables: list.variables, constraints } : null;
}
