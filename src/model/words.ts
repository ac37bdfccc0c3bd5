import { groupThousands } from "../numbers/format";
import { type NumberFormat, showExactly } from "../numbers/number-format";
import { ONE, abs, equals, isZero, sign } from "../numbers/rational";
import type { Constraint, LinearRule, Objective, Relation, LinearExpr, Variable } from "./problem";
import { asWritten } from "./written-rule";

type Named = readonly Pick<Variable, "name">[];

export const RELATION_SIGNS: Record<Relation, string> = { "<=": "≤", ">=": "≥", "=": "=" };
export const RELATION_WORDS: Record<Relation, string> = { "<=": "at most", ">=": "at least", "=": "exactly" };

/** `5 Machine A + 2 Machine B + 100`. A long sum is cut short after `mostTerms`, and says so. */
export function describeSide(
  { terms, constant, words }: LinearExpr,
  variables: Named,
  mostTerms = Infinity,
  format?: NumberFormat,
): string {
  if (words) return words;
  if (terms.length === 0) return showExactly(constant, format).replace(/^-/, "−");
  const shown = terms.length > mostTerms + 1 ? terms.slice(0, mostTerms) : terms;
  const parts = shown.map(({ variable, coefficient }, position) => {
    const { name } = variables[variable];
    const size = abs(coefficient);
    // "2 1.2 m pieces" would read as one number.
    const factor = equals(size, ONE) ? "" : showExactly(size) + (/^[\d.]/.test(name) ? " × " : " ");
    const negative = sign(coefficient) < 0;
    const operator = position === 0 ? (negative ? "−" : "") : negative ? " − " : " + ";
    return operator + factor + name;
  });
  if (shown !== terms) parts.push(` + … (${countOf(terms.length - mostTerms, "more term")})`);
  if (!isZero(constant)) parts.push(` ${sign(constant) < 0 ? "−" : "+"} ${showExactly(abs(constant))}`);
  return parts.join("");
}

/** `5 Machine A + 2 Machine B ≤ 20` */
export function describeRule(
  rule: LinearRule & Pick<Constraint, "format">,
  variables: Named,
  mostTerms = Infinity,
): string {
  const { used, relation, limit } = asWritten(rule);
  return [used, limit]
    .map((side) => describeSide(side, variables, mostTerms, rule.format))
    .join(` ${RELATION_SIGNS[relation]} `);
}

/** `Maximize profit` */
export function describeGoal(objective: Objective): string {
  return `${objective.sense === "maximize" ? "Maximize" : "Minimize"} ${objective.name}`.trim();
}

/** `Then minimize waste` */
export function describeTieBreak(goal: Objective): string {
  return describeGoal(goal).replace(/^M/, "Then m");
}

/** A heading within a sentence: `Floor area` loses its capital, and `CO2` does not. */
export function inSentence(name: string): string {
  return name.replace(/^\p{Lu}(?=\p{Ll}+\b)/u, (capital) => capital.toLowerCase());
}

export function capitalized(text: string): string {
  return text.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());
}

/** `whole number, 0 or more` */
export function describeDomain({ kind, lower, upper, format }: Variable): string {
  const from = lower && showExactly(lower, format);
  const to = upper && showExactly(upper, format);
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
