// How a figure is shown to a planner: the same in a cell, in the pane and in a text report. Exact fractions, for the
// working and for files, are in format.ts.
import Decimal from "decimal.js";
import { formatNumber, groupThousands } from "./format";
import { type Rational, isWhole, multiply, rational, toNumber } from "./rational";

/** What stands before or after the digits. */
interface Affix {
  readonly text: string;
  /** As the format spelt it: to Excel a bare `$` can be the user's own currency, and a quoted one cannot. */
  readonly code: string;
}

/** The part of a cell's format that carries over to a result. */
export interface NumberFormat {
  readonly before: Affix;
  readonly after: Affix;
  readonly decimals: number;
  readonly isGrouped: boolean;
  readonly isPercent: boolean;
}

const NONE: Affix = { text: "", code: "" };
const USUAL: NumberFormat = { before: NONE, after: NONE, decimals: 0, isGrouped: true, isPercent: false };
const UNGROUPED: NumberFormat = { ...USUAL, isGrouped: false };
/** A figure that ends within this many decimals is shown whole. Any other is rounded to `ROUNDED_DECIMALS`. */
const SHORT_DECIMALS = 4;
const ROUNDED_DECIMALS = 2;
const MOST_DECIMALS = 12;
const PART = /"[^"]*"|\[[^\]]*\]|[\\_*].|[#0?][#0?,]*(?:\.[#0?]*)?|./gsu;

/** Of its first section, which is for numbers above 0. */
function partsOf(code: string): string[] {
  const parts: string[] = code.match(PART) ?? [];
  return parts.includes(";") ? parts.slice(0, parts.indexOf(";")) : parts;
}

/** It has a part of a date or a time, and no digits but those of split seconds. */
export function isDateFormat(code: string): boolean {
  const parts = partsOf(code);
  const hasDigits = parts.some((part, at) => /^[#0?]/.test(part) && parts[at - 1] !== ".");
  return !hasDigits && parts.some((part) => /^([dmyhs]|\[(h+|m+|s+)\])$/i.test(part));
}

/** Nothing for a format that could mislead on another figure: a fraction, a power of ten, thousands, or a condition. */
export function parseNumberFormat(code: string | undefined): NumberFormat | undefined {
  const parts = partsOf(code ?? "");
  const [digits, other] = parts.filter((part) => /^[#0?]/.test(part));
  if (!digits || other || digits.endsWith(",") || parts.some((part) => /^(\[[<>=]|,)/.test(part))) return undefined;
  const at = parts.indexOf(digits);
  return {
    before: affixOf(parts.slice(0, at)),
    after: affixOf(parts.slice(at + 1)),
    decimals: /\.(0*)/.exec(digits)?.[1].length ?? 0,
    isGrouped: digits.includes(","),
    isPercent: parts.includes("%"),
  };
}

/** For a cell whose figure must not be rounded: one to be typed, or to be told from another. */
export function withAllDigits(value: Rational | number, format = USUAL): NumberFormat {
  const size = sizeOf(typeof value === "number" ? value : toNumber(value), format);
  const decimals = size.toSignificantDigits(MOST_DECIMALS).decimalPlaces() || 0;
  return decimals > format.decimals ? { ...format, decimals } : format;
}

/** Digits alone, and all of them, as a length is read off a tape. */
export function plainFormat(value: Rational): NumberFormat {
  return isWhole(value) ? UNGROUPED : { ...withAllDigits(value), isGrouped: false };
}

/** Without colours and padding. */
function affixOf(parts: readonly string[]): Affix {
  const kept = parts.filter((part) => !/^([_*]|\[(?!\$[^-\]]))/.test(part));
  const textOf = (part: string): string => /^\[\$([^-\]]*)/.exec(part)?.[1] ?? part.replace(/^"|"$|^\\/g, "");
  const text = kept.map(textOf).join("");
  return text.trim() === "" ? NONE : { text, code: kept.join("") };
}

/** For a total of figures that are each for one unit: a share times an amount is no share, and `€/kg` times kg is `€`. */
export function asTotal(format: NumberFormat | undefined): NumberFormat | undefined {
  if (!format || format.isPercent) return undefined;
  const text = format.after.text.replace(/ ?(\/|\b(per|each|ea)\b).*/i, "");
  return text === format.after.text ? format : { ...format, after: text ? { text, code: `"${text}"` } : NONE };
}

function isMoney({ before, after }: NumberFormat): boolean {
  return /\p{Sc}/u.test(before.text + after.text);
}

/** The format's own, but enough that rounding hides nothing: no fraction looks whole, and nothing small looks like 0. */
function decimalsFor(size: Decimal, format: NumberFormat): number {
  const { decimals } = format;
  const own = size.decimalPlaces();
  if (own <= decimals) return decimals;
  const isFollowed = isMoney(format) || decimals >= ROUNDED_DECIMALS;
  if (!isFollowed && own <= SHORT_DECIMALS) return own;
  let shown = Math.max(decimals, ROUNDED_DECIMALS, isFollowed ? 0 : ROUNDED_DECIMALS - size.e);
  const hides = (rounded: Decimal): boolean => (isFollowed ? rounded.isZero() : rounded.isInteger());
  while (shown < own && hides(size.toDecimalPlaces(shown))) shown++;
  return isFollowed ? shown : Math.min(shown, own);
}

function sizeOf(value: number, { isPercent }: NumberFormat): Decimal {
  return new Decimal(Math.abs(value).toPrecision(15)).times(isPercent ? 100 : 1);
}

function dressed(isNegative: boolean, digits: string, { before, after, isGrouped }: NumberFormat): string {
  return `${isNegative ? "-" : ""}${before.text}${isGrouped ? groupThousands(digits) : digits}${after.text}`;
}

/** `$6,409,090.91`, `2,210`, `0.667` */
export function showNumber(value: Rational | number, format = USUAL): string {
  if (format === UNGROUPED && typeof value !== "number" && isWhole(value)) return formatNumber(value);
  const number = typeof value === "number" ? value : toNumber(value);
  if (typeof value !== "number" && (isWhole(value) || !Number.isFinite(number))) return showExactly(value, format);
  if (format === USUAL && Number.isSafeInteger(number)) return groupThousands(number);
  const size = sizeOf(number, format);
  const decimals = decimalsFor(size, format);
  return dressed(
    number < 0,
    decimals > MOST_DECIMALS ? size.toSignificantDigits(3).toString() : size.toFixed(decimals),
    format,
  );
}

/** The format with which a cell shows the value as `showNumber` does. Nothing, where General does. */
export function cellFormat(value: number, format = USUAL): string | undefined {
  if (format === USUAL && Number.isInteger(value)) return Math.abs(value) >= 1000 ? "#,##0" : undefined;
  const decimals = Number.isInteger(value) ? format.decimals : decimalsFor(sizeOf(value, format), format);
  const fraction = decimals > MOST_DECIMALS ? ".00E+00" : decimals > 0 ? `.${"0".repeat(decimals)}` : "";
  const whole = format.isGrouped && decimals <= MOST_DECIMALS ? "#,##0" : "0";
  const code = format.before.code + whole + fraction + format.after.code;
  return code === "0" && Math.abs(value) < 1e11 ? undefined : code;
}

/** With all its digits, for a figure that the planner typed or is to type. One with no end to them is a fraction. */
export function showExactly(value: Rational, format = USUAL): string {
  const text = formatNumber(format.isPercent ? multiply(value, rational(100)) : value);
  const [, sign, whole, decimals = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (!whole) return formatNumber(value);
  const padded = decimals.padEnd(Math.max(format.decimals, decimals && isMoney(format) ? ROUNDED_DECIMALS : 0), "0");
  return dressed(sign === "-", padded ? `${whole}.${padded}` : whole, format);
}
