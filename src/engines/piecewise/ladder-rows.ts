import { gapOf } from "../../model/parts/conditions";
import { type Rung, laddersOf } from "../../model/parts/ladders";
import type { LinearExpr } from "../../model/problem";
import { directed, minus, scaled, shifted, sumOfExprs } from "../../model/expressions";
import { type Rational, ZERO, add, negate, signed, subtract } from "../../numbers/rational";
import type { Rows } from "./rows";

/** Orders the tests of one sum, and holds the sum between two step functions of them: far tighter than a big M each. */
export function addLadderRows(rows: Rows, tests: readonly number[]): void {
  const { variables } = rows.ranges;
  for (const ladder of laddersOf(variables, tests).filter(({ length }) => length > 1)) {
    const [{ sum, variable }] = ladder;
    rows.part = variables[variable];
    ladder.slice(1).forEach(({ passed }, below) => rows.addValid(minus(ladder[below].passed, passed)));
    /** The sum's least value once it has passed the rung (1), or its greatest before (−1). */
    const edge = ({ threshold, isAbove }: Rung, side: 1 | -1): Rational => {
      const gap = isAbove === side > 0 ? gapOf(variables, directed(shifted(sum, negate(threshold)), side)) : null;
      return add(threshold, signed(gap ?? ZERO, side));
    };
    const staircase = (levels: readonly Rational[]): LinearExpr =>
      shifted(
        sumOfExprs(ladder.map(({ passed }, rung) => scaled(passed, subtract(levels[rung + 1], levels[rung])))),
        levels[0],
      );
    const { lower, upper } = rows.ranges.of(sum);
    if (lower) rows.addValid(minus(sum, staircase([lower, ...ladder.map((rung) => edge(rung, 1))])));
    if (upper) rows.addValid(minus(staircase([...ladder.map((rung) => edge(rung, -1)), upper]), sum));
  }
}
