import { type Plan, type LinearExpr, valueAt } from "../../../model/problem";
import { directed, minus, not, shifted, sumOfExprs } from "../../../model/expressions";
import { compare, larger } from "../../../numbers/rational";
import { directedRange, hullOf } from "../ranges";
import { restrainChosen } from "./choice";
import type { Defined, Rewriting } from "./rewriting";

// The smallest is the largest of the negatives, so the rules are written for the largest.
export const EXTREME: Rewriting<Defined<"extreme">> = {
  range({ of, direction }, ranges) {
    const each = of.map((side) => ranges.of(directed(side, direction)));
    const lowers = each.flatMap(({ lower }) => lower ?? []);
    return directedRange({ ...hullOf(each), lower: lowers.length > 0 ? lowers.reduce(larger) : null }, direction);
  },
  implied({ of, direction }, own) {
    const { upper } = directedRange(own, direction);
    return upper ? of.map((side) => shifted(directed(side, -direction), upper)) : [];
  },
  simplified(part, ranges) {
    const leasts = part.of.map((side) => ranges.least(directed(side, part.direction)));
    const surest = leasts.reduce(
      (best, least, index) => (least && (!leasts[best] || compare(least, leasts[best]) > 0) ? index : best),
      0,
    );
    const beats = (winner: LinearExpr, side: LinearExpr): boolean =>
      ranges.isNeverNegative(directed(minus(winner, side), part.direction));
    const of = part.of.filter((side, index) => index === surest || !beats(part.of[surest], side));
    if (of.length > 2) return { ...part, of };
    return of.find((side) => of.every((other) => beats(side, other))) ?? { ...part, of };
  },
  restrain({ of, direction: own }, self, direction, rows) {
    // On its convex side it needs no switch.
    if (direction !== own) return of.forEach((side) => rows.hold(directed(minus(self, side), own)));
    const winners = new WeakMap<Plan, number>();
    const winnerIn = (plan: Plan): number => {
      if (!winners.has(plan)) {
        const values = of.map((side) => valueAt(directed(side, own), plan));
        winners.set(plan, values.indexOf(values.reduce(larger)));
      }
      return winners.get(plan) ?? 0;
    };
    const switches = of.slice(1).map((_, index) => rows.addSwitch((plan) => winnerIn(plan) === index + 1));
    const none = not(sumOfExprs(switches));
    rows.add(none);
    const cases = [none, ...switches].map((when, index) => ({ when, value: of[index], ranges: rows.ranges }));
    restrainChosen(cases, self, direction, rows);
  },
};
