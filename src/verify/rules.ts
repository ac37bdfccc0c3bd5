import { type Fraction, commonMultiple, order } from "./fractions";

/** By variable, the values other than 0, all over one denominator. */
export interface Vector {
  readonly tops: ReadonlyMap<number, bigint>;
  readonly bottom: bigint;
}

/** -1 for at most, 0 for equal to, and 1 for at least. */
export type Way = -1 | 0 | 1;

export interface Rule {
  readonly vector: Vector;
  readonly way: Way;
  readonly side: Fraction;
}

const ZERO = { top: 0n, bottom: 1n };

export function valueOf({ tops, bottom }: Vector, point: Vector): Fraction {
  let top = 0n;
  for (const [variable, value] of tops) top += value * (point.tops.get(variable) ?? 0n);
  return { top, bottom: bottom * point.bottom };
}

export function isMetBy(value: Fraction, { way, side }: Omit<Rule, "vector">): boolean {
  const excess = order(value, side);
  return way === 0 ? excess === 0n : excess * BigInt(way) >= 0n;
}

export function isAbsurd(rule: Rule): boolean {
  return rule.vector.tops.size === 0 && !isMetBy(ZERO, rule);
}

export function isSameVector(first: Vector, second: Vector): boolean {
  if (first.tops.size !== second.tops.size) return false;
  for (const [variable, value] of first.tops)
    if (value * second.bottom !== (second.tops.get(variable) ?? 0n) * first.bottom) return false;
  return true;
}

export function implies(known: Rule, claimed: Rule): boolean {
  if (isAbsurd(known)) return true;
  return (
    (known.way === claimed.way || known.way === 0) &&
    isMetBy(known.side, claimed) &&
    isSameVector(known.vector, claimed.vector)
  );
}

/** Null if the rules, with their multipliers' signs, do not all point one way. */
export function weightedSum(parts: readonly (readonly [Rule, Fraction])[]): Rule | null {
  const ways = new Set(parts.map(([{ way }, { top }]) => (top === 0n || way === 0 ? 0 : top > 0n ? way : -way)));
  if (ways.has(1) && ways.has(-1)) return null;
  const bottom = parts.reduce(
    (common, [{ vector, side }, multiplier]) =>
      commonMultiple(commonMultiple(common, multiplier.bottom * vector.bottom), multiplier.bottom * side.bottom),
    1n,
  );
  const tops = new Map<number, bigint>();
  let top = 0n;
  for (const [{ vector, side }, multiplier] of parts) {
    const factor = multiplier.top * (bottom / (multiplier.bottom * vector.bottom));
    for (const [variable, value] of vector.tops) tops.set(variable, (tops.get(variable) ?? 0n) + factor * value);
    top += multiplier.top * side.top * (bottom / (multiplier.bottom * side.bottom));
  }
  for (const [variable, value] of tops) if (value === 0n) tops.delete(variable);
  return { vector: { tops, bottom }, way: ways.has(1) ? 1 : ways.has(-1) ? -1 : 0, side: { top, bottom } };
}
