import { ALWAYS, minus, negated, sumOfExprs } from "../../../model/expressions";
import { ONE, ZERO, isZero, sign } from "../../../numbers/rational";
import type { Defined, Rewriting } from "./rewriting";

export const ANY: Rewriting<Defined<"any">> = {
  range: ({ of }, ranges) => ({
    lower: of.some((condition) => sign(ranges.min(condition) ?? ZERO) > 0) ? ONE : ZERO,
    upper: of.every((condition) => ranges.isNeverNegative(negated(condition))) ? ZERO : ONE,
  }),
  implied({ of }, { lower, upper }) {
    if (upper && isZero(upper)) return of.map(negated);
    return lower && sign(lower) > 0 ? [minus(sumOfExprs(of), ALWAYS)] : [];
  },
  simplified(part, ranges) {
    const of = part.of.filter((condition) => !ranges.isNeverNegative(negated(condition)));
    return of.length === 1 ? of[0] : { ...part, of };
  },
  link({ of }, self, direction, rows) {
    if (direction > 0) rows.enforce(minus(sumOfExprs(of), self));
    else for (const condition of of) rows.enforce(minus(self, condition));
  },
};
