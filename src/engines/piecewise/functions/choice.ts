import type { Option } from "../../../model/parts/amounts";
import type { Condition, Definition, LinearExpr } from "../../../model/problem";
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
  /** The bounds where its condition holds. */
  readonly ranges: Ranges;
}

/** Up to this many options, each is compared with each other, which gives the smallest big Ms. */
const MOST_COMPARED = 40;
/** How many changes of bounds `assuming` follows up. */
const MOST_FOLLOWED = 30;

/** Probing: the ranges where the condition holds, propagated back through the tests that it is made of. */
function assuming(all: Ranges, condition: Condition): Ranges {
  const ranges = new Ranges(all.variables, all);
  ranges.assume(minus(condition, ALWAYS));
  for (let next = 0; next < Math.min(ranges.moved.length, MOST_FOLLOWED) && !ranges.isEmpty; next++) {
    const variable = ranges.moved[next];
    const { definition } = all.variables[variable];
    if (definition?.kind !== "any" && definition?.kind !== "positive") continue;
    const test: Rewriting<Definition> = definition.kind === "any" ? ANY : POSITIVE;
    for (const expr of test.implied(definition, ranges.ofVariable(variable), ranges)) ranges.assume(expr);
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

/** One big-M row for each case: `self ≤` (1) or `≥` (−1) its value, unless another case holds. */
export function linkCases(cases: readonly Case[], self: LinearExpr, direction: 1 | -1, rows: Rows): void {
  const leftOut = rows.omitted.length;
  for (const { when, value } of cases) {
    const slackAt = (chosen: LinearExpr): LinearExpr => directed(minus(value, chosen), direction);
    const others = cases.filter((other) => other.when !== when);
    rows.enforce(
      slackAt(self),
      cases.length > MOST_COMPARED
        ? [{ when: not(when) }]
        : others.map((other) => ({ when: other.when, expr: slackAt(other.value), ranges: other.ranges })),
    );
  }
  if (rows.omitted.length === leftOut) return;
  // A row lacked its big M. `self` is still at most the sum of all cases, which may let the objective bound the decisions.
  const values = cases.map(({ value }) => directed(value, direction));
  const minima = values.map((value) => rows.ranges.min(value));
  if (!minima.every((least) => least !== null)) return;
  const together = shifted(sumOfExprs(values), subtract(minima.reduce(larger), sum(minima)));
  rows.enforce(minus(together, directed(self, direction)));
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
  link: (part, self, direction, rows) => linkCases(casesOf(part, rows.ranges), self, direction, rows),
};
