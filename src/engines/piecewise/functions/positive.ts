import { gapOf } from "../../../model/parts/conditions";
import { negated, not, shifted } from "../../../model/expressions";
import { ONE, ZERO, isZero, negate, sign } from "../../../numbers/rational";
import type { Defined, Rewriting } from "./rewriting";

export const POSITIVE: Rewriting<Defined<"positive">> = {
  range({ of: [expr] }, ranges) {
    const { lower, upper } = ranges.of(expr);
    return { lower: lower && sign(lower) > 0 ? ONE : ZERO, upper: upper && sign(upper) <= 0 ? ZERO : ONE };
  },
  implied({ of: [expr] }, { lower, upper }, { variables }) {
    if (upper && isZero(upper)) return [negated(expr)];
    return lower && sign(lower) > 0 ? [shifted(expr, negate(gapOf(variables, expr) ?? ZERO))] : [];
  },
  simplified: (part) => part,
  link({ of: [expr] }, self, direction, rows) {
    if (direction > 0) rows.enforceStrictly(expr, [{ when: not(self) }]);
    else rows.enforce(negated(expr), [{ when: self }]);
  },
};
