import { type Fraction, ZERO, lcm, order } from "./fractions";

/** By variable, the values other than 0, all over one denominator. */
export interface Vector {
  readonly nums: ReadonlyMap<number, bigint>;
  readonly den: bigint;
}

/** -1 for at most, 0 for equal to, and 1 for at least. */
export type Sense = -1 | 0 | 1;

export interface Row {
  readonly vector: Vector;
  readonly sense: Sense;
  readonly rhs: Fraction;
}

export function valueOf({ nums, den }: Vector, point: Vector): Fraction {
  let num = 0n;
  for (const [variable, value] of nums) num += value * (point.nums.get(variable) ?? 0n);
  return { num, den: den * point.den };
}

export function isMetBy(value: Fraction, { sense, rhs }: Omit<Row, "vector">): boolean {
  const excess = order(value, rhs);
  return sense === 0 ? excess === 0n : excess * BigInt(sense) >= 0n;
}

/** Such as 0 ≥ 1. */
export function isAbsurd(rule: Row): boolean {
  return rule.vector.nums.size === 0 && !isMetBy(ZERO, rule);
}

export function isSame(first: Vector, second: Vector): boolean {
  if (first.nums.size !== second.nums.size) return false;
  for (const [variable, value] of first.nums)
    if (value * second.den !== (second.nums.get(variable) ?? 0n) * first.den) return false;
  return true;
}

export function dominates(known: Row, claimed: Row): boolean {
  if (isAbsurd(known)) return true;
  return (
    (known.sense === claimed.sense || known.sense === 0) &&
    isMetBy(known.rhs, claimed) &&
    isSame(known.vector, claimed.vector)
  );
}

/** A linear combination. Null if its inequalities, times their multipliers, differ in sense. */
export function combine(parts: readonly (readonly [Row, Fraction])[]): Row | null {
  const senses = new Set(
    parts.map(([{ sense }, { num }]) => (num === 0n || sense === 0 ? 0 : num > 0n ? sense : -sense)),
  );
  if (senses.has(1) && senses.has(-1)) return null;
  const den = parts.reduce(
    (common, [{ vector, rhs }, multiplier]) => lcm(lcm(common, multiplier.den * vector.den), multiplier.den * rhs.den),
    1n,
  );
  const nums = new Map<number, bigint>();
  let num = 0n;
  for (const [{ vector, rhs }, multiplier] of parts) {
    const factor = multiplier.num * (den / (multiplier.den * vector.den));
    for (const [variable, value] of vector.nums) nums.set(variable, (nums.get(variable) ?? 0n) + factor * value);
    num += multiplier.num * rhs.num * (den / (multiplier.den * rhs.den));
  }
  for (const [variable, value] of nums) if (value === 0n) nums.delete(variable);
  return { vector: { nums, den }, sense: senses.has(1) ? 1 : senses.has(-1) ? -1 : 0, rhs: { num, den } };
}
