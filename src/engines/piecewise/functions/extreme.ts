import { type Plan, type LinearExpr, valueAt } from "../../../model/problem";
import { directed, minus, not, shifted, sumOfExprs } from "../../../model/expressions";
import { compare, larger } from "../../../numbers/rational";
import { directedRange, hullOf } from "../ranges";
import { linkCases } from "./choice";
import type { Defined, Rewriting } from "./rewriting";

// MIN is −MAX of the negated arguments, so this is written for MAX.
export const EXTREME: Rewriting<Defined<"extreme">> = {
  range({ of, direction }, ranges) {
    const each = of.map((expr) => ranges.of(directed(expr, direction)));
    const lowers = each.flatMap(({ lower }) => lower ?? []);
    return directedRange({ ...hullOf(each), lower: lowers.length > 0 ? lowers.reduce(larger) : null }, direction);
  },
  implied({ of, direction }, own) {
    const { upper } = directedRange(own, direction);
    return upper ? of.map((expr) => shifted(directed(expr, -direction), upper)) : [];
  },
  simplified(part, ranges) {
    const minima = part.of.map((expr) => ranges.min(directed(expr, part.direction)));
    const leader = minima.reduce(
      (best, least, index) => (least && (!minima[best] || compare(least, minima[best]) > 0) ? index : best),
      0,
    );
    const beats = (winner: LinearExpr, expr: LinearExpr): boolean =>
      ranges.isNeverNegative(directed(minus(winner, expr), part.direction));
    const of = part.of.filter((expr, index) => index === leader || !beats(part.of[leader], expr));
    if (of.length > 2) return { ...part, of };
    return of.find((expr) => of.every((other) => beats(expr, other))) ?? { ...part, of };
  },
  link({ of, direction: own }, self, direction, rows) {
    // `self ≥ MAX` is convex, and needs no binary. `self ≤ MAX` is a choice of the argument that wins.
    if (direction !== own) return of.forEach((expr) => rows.enforce(directed(minus(self, expr), own)));
    const winners = new WeakMap<Plan, number>();
    const winnerIn = (plan: Plan): number => {
      if (!winners.has(plan)) {
        const values = of.map((expr) => valueAt(directed(expr, own), plan));
        winners.set(plan, values.indexOf(values.reduce(larger)));
      }
      return winners.get(plan) ?? 0;
    };
    const indicators = of.slice(1).map((_, index) => rows.addIndicator((plan) => winnerIn(plan) === index + 1));
    const none = not(sumOfExprs(indicators));
    rows.addValid(none);
    const cases = [none, ...indicators].map((when, index) => ({ when, value: of[index], ranges: rows.ranges }));
    linkCases(cases, self, direction, rows);
  },
};
