import type { Option } from "../../../model/parts/amounts";
import type { Condition, LinearExpr } from "../../../model/problem";
import {
  ALWAYS,
  directed,
  isConstant,
  minus,
  negated,
  not,
  scaled,
  shifted,
  sumOfExprs,
} from "../../../model/expressions";
import { larger, negate, subtract, sum } from "../../../numbers/rational";
import { Ranges, hullOf } from "../ranges";
import type { Rows } from "../rows";
import { ANY } from "./any";
import { POSITIVE } from "./positive";
import type { Defined, Rewriting } from "./rewriting";

interface Case extends Option {
  /** What is known where it holds. */
  readonly ranges: Ranges;
}

/** Up to this many options, each is compared with each other, which gives the smallest big Ms. */
const MOST_COMPARED = 40;
const MOST_FOLLOWED = 30;

/** The ranges where the condition holds, followed back through the tests that it is made of. */
function assuming(all: Ranges, condition: Condition): Ranges {
  const ranges = new Ranges(all.variables, all);
  ranges.assume(minus(condition, ALWAYS));
  for (let next = 0; next < Math.min(ranges.moved.length, MOST_FOLLOWED) && !ranges.isEmpty; next++) {
    const variable = ranges.moved[next];
    const { definition } = all.variables[variable];
    const own = ranges.ofVariable(variable);
    const implied =
      definition?.kind === "any"
        ? ANY.implied(definition, own, ranges)
        : definition?.kind === "positive"
          ? POSITIVE.implied(definition, own, ranges)
          : [];
    for (const side of implied) ranges.assume(side);
  }
  return ranges;
}

function casesOf({ of, when }: Defined<"choice">, all: Ranges): Case[] {
  const isPlain = of.every(isConstant);
  return of
    .map((value, index) => ({ value, when: when[index] }))
    .filter((option) => !all.isNeverNegative(negated(option.when)))
    .map((option) => ({ ...option, ranges: isPlain ? all : assuming(all, option.when) }));
}

/** Keeps `self` from straying in the direction from the value of whichever case holds. */
export function restrainChosen(cases: readonly Case[], self: LinearExpr, direction: 1 | -1, rows: Rows): void {
  const leftOut = rows.endless.length;
  for (const { when, value } of cases) {
    const roomFor = (chosen: LinearExpr): LinearExpr => directed(minus(value, chosen), direction);
    const others = cases.filter((other) => other.when !== when);
    rows.hold(
      roomFor(self),
      cases.length > MOST_COMPARED
        ? [{ when: not(when) }]
        : others.map((other) => ({ when: other.when, side: roomFor(other.value), ranges: other.ranges })),
    );
  }
  if (rows.endless.length === leftOut) return;
  // For want of a big M: it is no more than all the cases together. That may let the goal bound the decisions.
  const values = cases.map(({ value }) => directed(value, direction));
  const leasts = values.map((value) => rows.ranges.least(value));
  if (!leasts.every((least) => least !== null)) return;
  const together = shifted(sumOfExprs(values), subtract(leasts.reduce(larger), sum(leasts)));
  rows.hold(minus(together, directed(self, direction)));
}

/** Where each case differs from one of them by a fixed number, as a set-up cost does, no big M is needed. */
function asOneSum(cases: readonly Case[]): LinearExpr | undefined {
  const longestFirst = [...cases].sort((a, b) => b.when.terms.length - a.when.terms.length);
  for (const base of longestFirst.slice(0, cases.length > MOST_COMPARED ? 1 : undefined)) {
    const extras: LinearExpr[] = [];
    for (const { when, value, ranges } of cases) {
      const extra = ranges.fixedValue(minus(value, base.value));
      if (!extra) break;
      extras.push(scaled(when, extra));
    }
    if (extras.length === cases.length) return sumOfExprs([base.value, ...extras]);
  }
  return undefined;
}

export const CHOICE: Rewriting<Defined<"choice">> = {
  range(part, all) {
    const possible = casesOf(part, all).filter(({ ranges }) => !ranges.isEmpty);
    return possible.length > 0
      ? hullOf(possible.map(({ value, ranges }) => ranges.of(value)))
      : { lower: null, upper: null };
  },
  implied({ of, when }, { lower, upper }, ranges) {
    const chosen = of[when.findIndex((condition) => ranges.isNeverNegative(minus(condition, ALWAYS)))];
    if (!chosen) return [];
    return [...(lower ? [shifted(chosen, negate(lower))] : []), ...(upper ? [shifted(negated(chosen), upper)] : [])];
  },
  simplified(part, ranges) {
    const cases = casesOf(part, ranges);
    return asOneSum(cases) ?? { ...part, of: cases.map(({ value }) => value), when: cases.map(({ when }) => when) };
  },
  restrain: (part, self, direction, rows) => restrainChosen(casesOf(part, rows.ranges), self, direction, rows),
};
