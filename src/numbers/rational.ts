import { absolute, approximateQuotient, floorDivide, gcd, gcdOf, lcm } from "./integers";

/** In lowest terms, with a positive denominator. Plain data, so it crosses to a worker as it is. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

export const ZERO: Rational = { num: 0n, den: 1n };
export const ONE: Rational = { num: 1n, den: 1n };

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const num = BigInt(numerator);
  const den = BigInt(denominator);
  if (den === 1n) return { num, den };
  if (den === 0n) throw new RangeError("Division by zero");
  const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
  return { num: num / divisor, den: den / divisor };
}

export function add(a: Rational, b: Rational): Rational {
  if (a.num === 0n) return b;
  if (b.num === 0n) return a;
  return a.den === b.den ? rational(a.num + b.num, a.den) : rational(a.num * b.den + b.num * a.den, a.den * b.den);
}

export function negate(a: Rational): Rational {
  return { num: -a.num, den: a.den };
}

/** The value itself for a positive direction, and its negative for any other. */
export function signed(value: Rational, direction: number): Rational {
  return direction > 0 ? value : negate(value);
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  if (a.num === 0n || b.num === 0n) return ZERO;
  return rational(a.num * b.num, a.den * b.den);
}

export function divide(a: Rational, b: Rational): Rational {
  return rational(a.num * b.den, a.den * b.num);
}

export function abs(a: Rational): Rational {
  return { num: absolute(a.num), den: a.den };
}

export function sum(values: readonly Rational[]): Rational {
  return values.reduce(add, ZERO);
}

export function sign(a: Rational): -1 | 0 | 1 {
  return a.num < 0n ? -1 : a.num > 0n ? 1 : 0;
}

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const difference = a.num * b.den - b.num * a.den;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function larger(a: Rational, b: Rational): Rational {
  return compare(a, b) < 0 ? b : a;
}

export function smaller(a: Rational, b: Rational): Rational {
  return compare(a, b) > 0 ? b : a;
}

export function equals(a: Rational, b: Rational): boolean {
  return a.num === b.num && a.den === b.den;
}

export function isZero(a: Rational): boolean {
  return a.num === 0n;
}

export function isWhole(a: Rational): boolean {
  return a.den === 1n;
}

export function floor(a: Rational): bigint {
  return floorDivide(a.num, a.den);
}

export function ceiling(a: Rational): bigint {
  return -floorDivide(-a.num, a.den);
}

/** The least positive number that makes all the values whole when it multiplies them. */
export function commonDenominator(values: readonly Rational[]): bigint {
  return values.reduce((common, value) => (value.den === 1n ? common : lcm(common, value.den)), 1n);
}

/** The largest number of which all the values are whole multiples; 1 if they are all 0. */
export function commonUnit(values: readonly Rational[]): Rational {
  const denominator = commonDenominator(values);
  return rational(gcdOf(values.map(({ num, den }) => num * (denominator / den))) || 1n, denominator);
}

export function toNumber(a: Rational): number {
  return approximateQuotient(a.num, a.den);
}
