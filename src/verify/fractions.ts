// The checker's own arithmetic, so that no fault can be common to it and the engines.

/** The denominator is above 0. It need not be in lowest terms. */
export interface Fraction {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Fraction = { num: 0n, den: 1n };
const NUMBER = /^([+-]?\d+)(?:\/(\d+)|\.(\d*))?$/;

export function parseFraction(text: string): Fraction | null {
  const match = NUMBER.exec(text);
  if (!match) return null;
  const [, whole, below, decimals = ""] = match;
  const den = below ? BigInt(below) : 10n ** BigInt(decimals.length);
  return den === 0n ? null : { num: BigInt(whole + decimals), den };
}

/** Below 0, 0 or above 0, as the first is less than, equal to or more than the second. */
export function order(first: Fraction, second: Fraction): bigint {
  return first.num * second.den - second.num * first.den;
}

export function isInteger({ num, den }: Fraction): boolean {
  return num % den === 0n;
}

/** To a whole number: up for 1, and down for -1. */
export function rounded({ num, den }: Fraction, direction: bigint): Fraction {
  return { num: num / den + ((num % den) * direction > 0n ? direction : 0n), den: 1n };
}

export function plus(first: Fraction, second: Fraction): Fraction {
  return { num: first.num * second.den + second.num * first.den, den: first.den * second.den };
}

/** The second is above 0. */
function gcd(first: bigint, second: bigint): bigint {
  let [larger, smaller] = [second, (first < 0n ? -first : first) % second];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

export function lcm(first: bigint, second: bigint): bigint {
  return first % second === 0n ? first : (first / gcd(first, second)) * second;
}

export function show({ num, den }: Fraction): string {
  const common = gcd(num, den);
  return den === common ? `${num / common}` : `${num / common}/${den / common}`;
}
