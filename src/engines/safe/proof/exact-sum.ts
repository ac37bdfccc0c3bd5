// The bound of safe-sum.ts in whole numbers, for ties and for certificates.
import { type Rational, ZERO, add, commonDenominator, multiply, rational } from "../../../numbers/rational";
import { type Form, wholeLimitOf, wholesOf } from "../model/row";
import { exactly } from "./fractions";
import type { Weights } from "./safe-sum";

export interface ExactSum {
  readonly bound: Rational;
  readonly multipliers: readonly Rational[];
  /** By `2 × column + side`: what is charged to that bound, times `denominator`. */
  readonly charges: ReadonlyMap<number, bigint>;
  readonly denominator: bigint;
}

/** Null if it needs a bound that is missing, or takes an inequality the wrong way. */
export function exactSum(target: Form, weights: Weights, boundAt: (key: number) => Rational | null): ExactSum | null {
  const multipliers = weights.exact ?? weights.values.map(exactly);
  if (weights.rows.some(({ isEquality }, at) => !isEquality && multipliers[at].num < 0n)) return null;
  const denominator = commonDenominator(multipliers);
  const left = new Map<number, bigint>();
  const take = (form: Form, factor: bigint): void =>
    wholesOf(form).forEach((whole, at) =>
      left.set(form.columns[at], (left.get(form.columns[at]) ?? 0n) + factor * whole),
    );
  take(target, denominator);
  let total = 0n;
  weights.rows.forEach((row, at) => {
    const factor = multipliers[at].num * (denominator / multipliers[at].den);
    if (factor !== 0n) take(row, -factor);
    total += factor * wholeLimitOf(row);
  });
  const charges = new Map<number, bigint>();
  let fractional = ZERO;
  for (const [column, charge] of left) {
    if (charge === 0n) continue;
    const key = 2 * column + Number(charge < 0n);
    const bound = boundAt(key);
    if (!bound) return null;
    charges.set(key, charge);
    if (bound.den === 1n) total += charge * bound.num;
    else fractional = add(fractional, multiply(bound, rational(charge)));
  }
  return {
    bound: multiply(add(fractional, rational(total)), rational(1n, denominator)),
    multipliers,
    charges,
    denominator,
  };
}
