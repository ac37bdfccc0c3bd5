import { absolute, gcdOf } from "../../../numbers/integers";
import { type Rational, commonDenominator, rational } from "../../../numbers/rational";
import type { LinearRule, Term } from "../../../model/problem";

/** constant + Σ coefficient × variable, over the planner's variables, in whole numbers. */
export interface Form {
  readonly constant: bigint;
  /** By variable index, without zeros. */
  readonly coefficients: ReadonlyMap<number, bigint>;
}

export function variableForm(variable: number): Form {
  return { constant: 0n, coefficients: new Map([[variable, 1n]]) };
}

/** `constant + terms`, multiplied by `scale`: the least positive number that makes it whole. */
export function wholeForm(terms: readonly Term[], constant: Rational): { form: Form; scale: bigint } {
  const scale = commonDenominator([constant, ...terms.map((term) => term.coefficient)]);
  const scaled = ({ num, den }: Rational): bigint => num * (scale / den);
  const coefficients = new Map(terms.map((term) => [term.variable, scaled(term.coefficient)]));
  return { form: { constant: scaled(constant), coefficients }, scale };
}

/** constant + Σ weight × form */
export function combine(constant: bigint, parts: Iterable<readonly [weight: bigint, form: Form]>): Form {
  const coefficients = new Map<number, bigint>();
  let total = constant;
  for (const [weight, form] of parts) {
    if (weight === 0n) continue;
    total += weight * form.constant;
    for (const [variable, coefficient] of form.coefficients) {
      const next = (coefficients.get(variable) ?? 0n) + weight * coefficient;
      if (next === 0n) coefficients.delete(variable);
      else coefficients.set(variable, next);
    }
  }
  return { constant: total, coefficients };
}

export function divideCoefficients(form: Form, divisor: bigint): Map<number, bigint> {
  return new Map([...form.coefficients].map(([variable, coefficient]) => [variable, coefficient / divisor]));
}

export function lowestTerms(form: Form): Form {
  const divisor = gcdOf([...form.coefficients.values(), form.constant]);
  return divisor <= 1n ? form : { constant: form.constant / divisor, coefficients: divideCoefficients(form, divisor) };
}

/** In absolute value. */
export function largestCoefficient(form: Form): bigint {
  return [...form.coefficients.values()].map(absolute).reduce((most, size) => (size > most ? size : most), 0n);
}

export function termsOfForm(form: Form, factor = 1n): Term[] {
  return [...form.coefficients]
    .sort(([first], [second]) => first - second)
    .map(([variable, coefficient]) => ({ variable, coefficient: rational(factor * coefficient) }));
}

/** `form ≥ 0` as a planner reads it: lowest whole terms, turned so that most coefficients are positive. */
export function ruleOf(nonNegative: Form): LinearRule {
  const form = lowestTerms(nonNegative);
  const positives = [...form.coefficients.values()].filter((coefficient) => coefficient > 0n).length;
  const turn = 2 * positives > form.coefficients.size ? 1n : -1n;
  return { terms: termsOfForm(form, turn), relation: turn > 0n ? ">=" : "<=", limit: rational(-turn * form.constant) };
}
