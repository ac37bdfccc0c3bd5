import type { Cut } from "../../model/solution";
import { formatFraction } from "../../numbers/format";
import { ONE, type Rational, abs, equals, isWhole, sign } from "../../numbers/rational";
import type { Problem } from "../../model/problem";
import type { SymbolRule, TreeNode } from "../../model/trace";
import { RELATION_SIGNS } from "../../model/words";
import type { Content } from "../blocks";

/** For a cell: a fraction as text, and a whole number as a number, which Excel would flag if it were text. */
export function exactContent(value: Rational): Content {
  return isWhole(value) ? value : formatFraction(value);
}

/** For a sentence. */
export function exactText(value: Rational): string {
  return formatFraction(value).replace("-", "−");
}

/** A symbol such as `4 − x1` needs parentheses among other words. */
export function enclosed(symbol: string): string {
  return /^\w+$/.test(symbol) ? symbol : `(${symbol})`;
}

/** `1/3 s2 + 2/3 s3 ≥ 2/3` */
export function describeSymbolRule({ terms, relation, limit }: SymbolRule): string {
  const parts = terms.map(({ symbol, coefficient }, position) => {
    const negative = sign(coefficient) < 0;
    const operator = position === 0 ? (negative ? "−" : "") : negative ? " − " : " + ";
    const size = abs(coefficient);
    return operator + (equals(size, ONE) ? "" : `${formatFraction(size)} `) + enclosed(symbol);
  });
  return `${parts.join("") || "0"} ${RELATION_SIGNS[relation]} ${exactText(limit)}`;
}

/** `Machine B ≤ 7` */
export function describeBranch({ variables }: Problem, branch: NonNullable<TreeNode["branch"]>): string {
  return `${variables[branch.variable].name} ${RELATION_SIGNS[branch.relation]} ${exactText(branch.limit)}`;
}

/** What a cut does to the bound, as a sentence with a space before it; nothing where that is not known. */
export function cutEffect({ boundBefore, boundAfter }: Cut, show: (bound: Rational) => string): string {
  if (!boundBefore) return "";
  if (!boundAfter) return " It leaves no plan.";
  const [before, after] = [boundBefore, boundAfter].map(show);
  return ` The bound ${before === after ? `stays at ${after}` : `moves from ${before} to ${after}`}.`;
}
