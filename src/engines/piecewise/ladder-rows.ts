import { type Rung, laddersOf } from "../../model/parts/ladders";
import type { LinearExpr } from "../../model/problem";
import { directed, minus, scaled, shifted, sumOfExprs } from "../../model/expressions";
import { type Rational, ZERO, add, negate, signed, subtract } from "../../numbers/rational";
import { type Rows, gapOf } from "./rows";

/** Tests of one sum are tied to it together, which is far tighter than a big M for each. */
export function addLadderRows(rows: Rows, tests: readonly number[]): void {
  const { variables } = rows.ranges;
  for (const ladder of laddersOf(variables, tests).filter(({ length }) => length > 1)) {
    const [{ sum, variable }] = ladder;
    rows.part = variables[variable];
    ladder.slice(1).forEach(({ passed }, below) => rows.add(minus(ladder[below].passed, passed)));
    /** The nearest that the sum can be to the rung, on its far (1) or its near (−1) side. */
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
    if (lower) rows.add(minus(sum, staircase([lower, ...ladder.map((rung) => edge(rung, 1))])));
    if (upper) rows.add(minus(staircase([...ladder.map((rung) => edge(rung, -1)), upper]), sum));
  }
}
