import Decimal from "decimal.js";
import { absolute, floorDivide } from "./integers";
import { type Rational, rational, toNumber } from "./rational";

export interface CellNumber {
  readonly value: Rational;
  /** The digits fill the cell and match no simple number, so the last of them are rounding noise. */
  readonly noisy: boolean;
}

/** As a share: far above what a chain of spreadsheet arithmetic loses, and far below any difference a planner means. */
export const NOISE = rational(1n, 10n ** 12n);

const CELL_DIGITS = 15;
const SHORT_DIGITS = 12;
/** However large a number is, it stands as it is with this few decimals: if typed, or if it is calculated money. */
const FEW_DECIMALS = { typed: 6, calculated: 2 };
/** From here on, noise could reach the cents. */
const LARGEST_MADE_WHOLE = 1e9;
const LARGEST_DENOMINATOR = 1_000_000n;
/** A fraction is believed only if an arbitrary number would match one as simple less than once in this many. */
const COINCIDENCE_ODDS = 1000n;

/** The exact value of plain decimal text, such as `-1.25` or `3e-7`. */
export function fromDecimalText(text: string): Rational {
  return fromDecimal(new Decimal(text));
}

/**
 * The simplest number that a cell's finite double can stand for: a short decimal, a simple fraction, or 15 digits. What
 * no formula made and has at most 15 digits is as it was typed: never noisy, and a fraction only if that shows the same.
 */
export function readCellNumber(double: number, isTyped = false): CellNumber {
  if (Number.isSafeInteger(double)) return { value: rational(double), noisy: false };
  const decimal = new Decimal(double).toSignificantDigits(CELL_DIGITS);
  const value = fromDecimal(decimal);
  const isAsTyped = isTyped && decimal.toNumber() === double;
  const fewDecimals = isAsTyped ? FEW_DECIMALS.typed : decimal.precision() < CELL_DIGITS ? FEW_DECIMALS.calculated : -1;
  if (decimal.precision() <= SHORT_DIGITS || decimal.decimalPlaces() <= fewDecimals) return { value, noisy: false };
  const whole = Math.round(double);
  if (
    !isAsTyped &&
    Math.abs(double - whole) <= toNumber(NOISE) * Math.abs(whole) &&
    Math.abs(whole) < LARGEST_MADE_WHOLE
  )
    return { value: rational(whole), noisy: false };
  const fraction = simpleFractionNear(
    value,
    (isAsTyped ? 2n : 1n) * 10n ** BigInt(Math.max(0, CELL_DIGITS - 1 - decimal.e)),
  );
  return fraction ? { value: fraction, noisy: false } : { value, noisy: !isAsTyped };
}

function fromDecimal(decimal: Decimal): Rational {
  const [whole, decimals = ""] = decimal.toFixed().split(".");
  return rational(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
}

/** The first continued-fraction convergent within 1 / `resolution` of the value, if it is too simple to be chance. */
function simpleFractionNear(value: Rational, resolution: bigint): Rational | null {
  let [num, den, previousNum, previousDen] = [1n, 0n, 0n, 1n];
  let [top, bottom] = [value.num, value.den];
  while (bottom !== 0n) {
    const quotient = floorDivide(top, bottom);
    [top, bottom] = [bottom, top - quotient * bottom];
    [num, den, previousNum, previousDen] = [quotient * num + previousNum, quotient * den + previousDen, num, den];
    if (den > LARGEST_DENOMINATOR || den * den * COINCIDENCE_ODDS > resolution) return null;
    if (absolute(num * value.den - value.num * den) * resolution <= den * value.den) return rational(num, den);
  }
  return null;
}
