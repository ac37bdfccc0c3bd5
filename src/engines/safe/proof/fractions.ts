// From doubles to fractions. A wrong guess is harmless, since it is then used in exact arithmetic.
import { type Rational, rational } from "../../../numbers/rational";

const CLOSE = 1e-10;
const LARGEST_GUESS = 1e6;

export function exactly(value: number): Rational {
  let [whole, shift] = [value, 0];
  for (; !Number.isInteger(whole); shift++) whole *= 2;
  return { num: BigInt(whole), den: 1n << BigInt(shift) };
}

/** The least denominator that nearly fits the value, by continued fractions; `Infinity` if it is above `most`. */
export function denominatorOf(value: number, most: number): number {
  const size = Math.abs(value);
  for (let rest = size, den = 1, previous = 0; den <= most;) {
    if (Math.abs(size * den - Math.round(size * den)) <= CLOSE * den * Math.max(1, size / 100)) return den;
    rest = 1 / (rest - Math.floor(rest));
    [den, previous] = [Math.floor(rest) * den + previous, den];
  }
  return Infinity;
}

/** Rational reconstruction: simple fractions close to the values, or null if there are none. */
export function guessed(values: readonly number[]): Rational[] | null {
  let common = 1;
  for (const value of values) {
    common *= denominatorOf(value * common, LARGEST_GUESS);
    if (!(common < LARGEST_GUESS ** 2)) return null;
  }
  return values.map((value) => rational(Math.round(value * common), common));
}
