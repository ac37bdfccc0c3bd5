import { isComparable, withoutRatios } from "../../model/parts/amounts";
import { PartList } from "../../model/parts/part-list";
import type { Problem, LinearExpr } from "../../model/problem";
import { negate } from "../../numbers/rational";

/** Multiplies sides through by the divisors of their ratios, which keeps their signs and may add parts. */
export class RatioClearer {
  readonly list: PartList;

  constructor({ variables }: Problem) {
    this.list = new PartList(variables);
  }

  /** Null where a ratio is mixed with another amount. */
  clear(side: LinearExpr): LinearExpr | null {
    const { list } = this;
    const [ratio] = list.ratiosIn(side);
    if (ratio === undefined) return side;
    return isComparable(list, side) ? withoutRatios({ list, place: list.variables[ratio].place ?? "" }, side) : null;
  }
}

export function hasRatios({ variables }: Problem): boolean {
  return variables.some(({ definition }) => definition?.kind === "ratio");
}

/** The same plans, with no ratio in any row. Null if that cannot be done. */
export function withoutRatioRows(problem: Problem): Problem | null {
  if (!hasRatios(problem)) return problem;
  const clearer = new RatioClearer(problem);
  const constraints = problem.constraints.map(({ name, terms, relation, limit }) => {
    const side = clearer.clear({ terms, constant: negate(limit) });
    return side && { name, terms: side.terms, relation, limit: negate(side.constant) };
  });
  return constraints.every((row) => row !== null)
    ? { ...problem, variables: clearer.list.variables, constraints }
    : null;
}
