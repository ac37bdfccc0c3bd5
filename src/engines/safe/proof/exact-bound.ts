// The bound of safe-bound.ts in exact arithmetic, for ties with the incumbent and for certificates.
import { type Rational, ZERO, add, commonDenominator, multiply, rational } from "../../../numbers/rational";
import { type Form, wholeLimitOf, wholesOf } from "../model/row";
import { exactly } from "./fractions";
import type { Multipliers } from "./safe-bound";

export interface ExactBound {
  readonly bound: Rational;
  readonly exact: readonly Rational[];
  /** By key: the reduced cost that multiplies that bound, times `denominator`. */
  readonly reducedCosts: ReadonlyMap<number, bigint>;
  readonly denominator: bigint;
}

/** Null if it needs an infinite bound, or an inequality has a negative multiplier. */
export function exactBound(
  target: Form,
  multipliers: Multipliers,
  boundAt: (key: number) => Rational | null,
): ExactBound | null {
  const exact = multipliers.exact ?? multipliers.values.map(exactly);
  if (multipliers.rows.some(({ isEquality }, at) => !isEquality && exact[at].num < 0n)) return null;
  const denominator = commonDenominator(exact);
  const residuals = new Map<number, bigint>();
  const take = (form: Form, factor: bigint): void =>
    wholesOf(form).forEach((whole, at) =>
      residuals.set(form.columns[at], (residuals.get(form.columns[at]) ?? 0n) + factor * whole),
    );
  take(target, denominator);
  let total = 0n;
  multipliers.rows.forEach((row, at) => {
    const factor = exact[at].num * (denominator / exact[at].den);
    if (factor !== 0n) take(row, -factor);
    total += factor * wholeLimitOf(row);
  });
  const reducedCosts = new Map<number, bigint>();
  let fractional = ZERO;
  for (const [column, cost] of residuals) {
    if (cost === 0n) continue;
    const key = 2 * column + Number(cost < 0n);
    const bound = boundAt(key);
    if (!bound) return null;
    reducedCosts.set(key, cost);
    if (bound.den === 1n) total += cost * bound.num;
    else fractional = add(fractional, multiply(bound, rational(cost)));
  }
  const bound = multiply(add(fractional, rational(total)), rational(1n, denominator));
  return { bound, exact, reducedCosts, denominator };
}
