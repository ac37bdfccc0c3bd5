import Decimal from "decimal.js";
import { fromDecimalText } from "./cell-number";
import { type Rational, isWhole } from "./rational";

const READABLE_DIGITS = 15;
const READABLE_DENOMINATOR = 1000n;
const ROUNDED_DIGITS = 10;
const Wide = Decimal.clone({ precision: 40, toExpNeg: -12, toExpPos: 21 });

/** Exact, as in a textbook: `7`, `-15/2`. */
export function formatFraction(value: Rational): string {
  return isWhole(value) ? `${value.num}` : `${value.num}/${value.den}`;
}

/** As a planner would write it: a decimal that ends (`7.5`), else a simple fraction (`2/3`), else ten digits. */
export function formatNumber(value: Rational): string {
  if (isWhole(value)) return `${value.num}`;
  const decimal = new Wide(`${value.num}`).dividedBy(`${value.den}`);
  if (decimal.precision() <= READABLE_DIGITS) return decimal.toString();
  if (value.den <= READABLE_DENOMINATOR) return formatFraction(value);
  return decimal.toSignificantDigits(Math.max(ROUNDED_DIGITS, decimal.e + 3)).toString();
}

/** `12,500.25`. The first use of `toLocaleString` loads locale data, which would delay the first solve. */
export function groupThousands(value: number | string): string {
  if (`${value}`.length <= 3) return `${value}`;
  return `${value}`.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** The value if `formatNumber` shows all of it, else the nearest that it does in that direction. */
export function roundForTyping(value: Rational, direction: 1 | -1): Rational {
  const decimal = new Wide(`${value.num}`).dividedBy(`${value.den}`);
  if (isWhole(value) || decimal.precision() <= READABLE_DIGITS || value.den <= READABLE_DENOMINATOR) return value;
  const rounding = direction > 0 ? Decimal.ROUND_CEIL : Decimal.ROUND_FLOOR;
  return fromDecimalText(decimal.toSignificantDigits(Math.max(ROUNDED_DIGITS, decimal.e + 3), rounding).toString());
}

/** Away from 0, to two decimals or three digits, whichever is finer. */
export function roundUpShort(value: Rational): Rational {
  if (isWhole(value)) return value;
  const decimal = new Wide(`${value.num}`).dividedBy(`${value.den}`);
  return fromDecimalText(decimal.toDecimalPlaces(Math.max(2, 2 - decimal.e), Decimal.ROUND_UP).toString());
}
