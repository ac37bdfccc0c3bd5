import { absolute, lcm } from "../../numbers/integers";
import type { Rational } from "../../numbers/rational";

/** CBC refuses a number in an MPS file with more decimal places, so it gets an exponent. */
const MOST_PLACES = 23;

/** The least whole factor that gives all the values decimals that end. */
export function decimalFactor(values: readonly Rational[]): bigint {
  return values.reduce((factor, { den }) => lcm(factor, without(without(den, 2n), 5n)), 1n);
}

/** Every digit of a value whose decimals end. */
export function decimalText({ num, den }: Rational): string {
  if (den === 1n) return `${num}`;
  if (decimalFactor([{ num, den }]) !== 1n) throw new RangeError(`${num}/${den} has no decimal that ends`);
  let [scaled, places] = [absolute(num), 0];
  for (; scaled % den !== 0n; places++) scaled *= 10n;
  if (places > MOST_PLACES) return `${num < 0n ? "-" : ""}${scaled / den}e-${places}`;
  const digits = `${scaled / den}`.padStart(places + 1, "0");
  return `${num < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function significantDigits(value: Rational): number {
  return decimalText(value).replace(/^[-0.]+|\.|e.*|0+$/g, "").length;
}

function without(value: bigint, prime: bigint): bigint {
  let rest = value;
  while (rest % prime === 0n) rest /= prime;
  return rest;
}
