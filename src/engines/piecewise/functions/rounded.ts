import { plainlyRounded } from "../../../model/parts/amounts";
import { directed, minus, shifted } from "../../../model/expressions";
import { ONE, type Rational, ZERO, ceiling, floor, negate, rational, subtract } from "../../../numbers/rational";
import { directedRange } from "../ranges";
import { gapOf } from "../rows";
import type { Defined, Rewriting } from "./rewriting";

// Rounding down is rounding the negative up, so the rules are written for up.
export const ROUNDED: Rewriting<Defined<"rounded">> = {
  range({ of: [side], direction }, ranges) {
    const { lower, upper } = ranges.of(side);
    const round = (bound: Rational | null): Rational | null =>
      bound && rational((direction > 0 ? ceiling : floor)(bound));
    return { lower: round(lower), upper: round(upper) };
  },
  implied({ of: [side], direction }, own, { variables }) {
    const { lower, upper } = directedRange(own, direction);
    const amount = directed(side, direction);
    const beyond = lower && shifted(amount, subtract(ONE, lower));
    return [
      ...(upper ? [shifted(directed(amount, -1), upper)] : []),
      ...(beyond ? [shifted(beyond, negate(gapOf(variables, beyond) ?? ZERO))] : []),
    ];
  },
  simplified: (part, { variables }) => plainlyRounded(variables, part.direction, part.of[0]) ?? part,
  restrain(part, self, direction, rows) {
    const added = directed(minus(self, part.of[0]), part.direction);
    if (direction === part.direction) rows.holdStrictly(shifted(directed(added, -1), ONE));
    else rows.hold(added);
  },
};
