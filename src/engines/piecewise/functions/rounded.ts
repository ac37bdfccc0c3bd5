import { gapOf } from "../../../model/parts/conditions";
import { plainlyRounded } from "../../../model/parts/amounts";
import { directed, minus, shifted } from "../../../model/expressions";
import { ONE, type Rational, ZERO, ceiling, floor, negate, rational, subtract } from "../../../numbers/rational";
import { directedRange } from "../ranges";
import type { Defined, Rewriting } from "./rewriting";

// ⌊x⌋ is −⌈−x⌉, so this is written for rounding up: x ≤ self < x + 1.
export const ROUNDED: Rewriting<Defined<"rounded">> = {
  range({ of: [expr], direction }, ranges) {
    const { lower, upper } = ranges.of(expr);
    const round = (bound: Rational | null): Rational | null =>
      bound && rational((direction > 0 ? ceiling : floor)(bound));
    return { lower: round(lower), upper: round(upper) };
  },
  implied({ of: [expr], direction }, own, { variables }) {
    const { lower, upper } = directedRange(own, direction);
    const amount = directed(expr, direction);
    const beyond = lower && shifted(amount, subtract(ONE, lower));
    return [
      ...(upper ? [shifted(directed(amount, -1), upper)] : []),
      ...(beyond ? [shifted(beyond, negate(gapOf(variables, beyond) ?? ZERO))] : []),
    ];
  },
  simplified: (part, { variables }) => plainlyRounded(variables, part.direction, part.of[0]) ?? part,
  link(part, self, direction, rows) {
    const added = directed(minus(self, part.of[0]), part.direction);
    if (direction === part.direction) rows.enforceStrictly(shifted(directed(added, -1), ONE));
    else rows.enforce(added);
  },
};
