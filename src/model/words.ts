import { formatNumber, groupThousands } from "../numbers/format";
import { ONE, abs, equals, isZero, sign } from "../numbers/rational";
import type { LinearRule, Objective, Relation, Side, Variable } from "./problem";
import { asWritten } from "./written-rule";

type Named = readonly Pick<Variable, "name">[];

export const RELATION_SIGNS: Record<Relation, string> = { "<=": "≤", ">=": "≥", "=": "=" };

/** `5 Machine A + 2 Machine B + 100`. A long sum is cut short after `mostTerms`, and says so. */
export function describeSide({ terms, constant }: Side, variables: Named, mostTerms = Infinity): string {
  if (terms.length === 0) return formatNumber(constant).replace(/^-/, "−");
  const shown = terms.length > mostTerms + 1 ? terms.slice(0, mostTerms) : terms;
  const parts = shown.map(({ variable, coefficient }, position) => {
    const { name } = variables[variable];
    const size = abs(coefficient);
    // "2 1.2 m pieces" would read as one number.
    const factor = equals(size, ONE) ? "" : formatNumber(size) + (/^[\d.]/.test(name) ? " × " : " ");
    const negative = sign(coefficient) < 0;
    const operator = position === 0 ? (negative ? "−" : "") : negative ? " − " : " + ";
    return operator + factor + name;
  });
  if (shown !== terms) parts.push(` + … (${countOf(terms.length - mostTerms, "more term")})`);
  if (!isZero(constant)) parts.push(` ${sign(constant) < 0 ? "−" : "+"} ${formatNumber(abs(constant))}`);
  return parts.join("");
}

/** `5 Machine A + 2 Machine B ≤ 20` */
export function describeRule(rule: LinearRule, variables: Named, mostTerms = Infinity): string {
  const { used, relation, limit } = asWritten(rule);
  return [used, limit].map((side) => describeSide(side, variables, mostTerms)).join(` ${RELATION_SIGNS[relation]} `);
}

/** `Maximize profit` */
export function describeGoal(objective: Objective): string {
  return `${objective.sense === "maximize" ? "Maximize" : "Minimize"} ${objective.name}`.trim();
}

/** `Then minimize waste` */
export function describeTieBreak(goal: Objective): string {
  return describeGoal(goal).replace(/^M/, "Then m");
}

/** `whole number, 0 or more` */
export function describeDomain({ kind, lower, upper }: Variable): string {
  const from = lower && formatNumber(lower);
  const to = upper && formatNumber(upper);
  const range = from && to ? `${from} to ${to}` : from ? `${from} or more` : to ? `at most ${to}` : "of either sign";
  if (kind !== "binary") return `${kind === "integer" ? "whole number" : "any amount"}, ${range}`;
  const narrowed = (lower !== null && sign(lower) > 0) || (upper !== null && upper.num < upper.den);
  return narrowed ? `yes or no (1 or 0), ${range}` : "yes or no (1 or 0)";
}

/** `1 cut`, `2 cuts` */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${groupThousands(count)} ${count === 1 ? singular : plural}`;
}

/** `A, B, C, D, E and 4 more` */
export function shortList(names: readonly string[], most = 5): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}
