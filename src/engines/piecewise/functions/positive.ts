import { negated, not, shifted } from "../../../model/expressions";
import { ONE, ZERO, isZero, negate, sign } from "../../../numbers/rational";
import { gapOf } from "../rows";
import type { Defined, Rewriting } from "./rewriting";

export const POSITIVE: Rewriting<Defined<"positive">> = {
  range({ of: [side] }, ranges) {
    const { lower, upper } = ranges.of(side);
    return { lower: lower && sign(lower) > 0 ? ONE : ZERO, upper: upper && sign(upper) <= 0 ? ZERO : ONE };
  },
  implied({ of: [side] }, { lower, upper }, { variables }) {
    if (upper && isZero(upper)) return [negated(side)];
    return lower && sign(lower) > 0 ? [shifted(side, negate(gapOf(variables, side) ?? ZERO))] : [];
  },
  simplified: (part) => part,
  restrain({ of: [side] }, self, direction, rows) {
    if (direction > 0) rows.holdStrictly(side, [{ when: not(self) }]);
    else rows.hold(negated(side), [{ when: self }]);
  },
};
