// Excel's conversions of single values. Those that return no `Failure` throw it.
import { excessOf } from "../../../model/noise";
import { isWhole, isZero, sign, toNumber } from "../../../numbers/rational";
import type { Frame } from "../frame";
import { lifted } from "./cases";
import { unknown } from "./failures";
import {
  type Constant,
  type Figure,
  NOUGHT,
  type Numeric,
  type Scalar,
  UNIT,
  constantOf,
  errorIn,
  fromDouble,
  truth,
} from "./values";

const PLAIN_NUMBER = /^ *([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?)(%?) *$/i;
/** Text that Excel may read as a date, a time or an amount, depending on the region. */
const REGIONAL_NUMBER =
  /^(?=.*\d)(?:[\d\s.,:/()%+'\p{Sc}-]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)+$/iu;
const TYPE_ORDER = { blank: 0, number: 0, text: 1, boolean: 2 };
const NOTHING = { number: NOUGHT, text: constantOf(""), boolean: truth(false) };
const collator = new Intl.Collator("en", { sensitivity: "accent" });

export function numberInText(text: string): Figure | null {
  const parts = PLAIN_NUMBER.exec(text);
  return parts && fromDouble(Number(parts[1]) / (parts[2] ? 100 : 1), true);
}

export function looksRegional(text: string): boolean {
  return REGIONAL_NUMBER.test(text);
}

export function numeric(frame: Frame, value: Scalar): Numeric {
  if (value.kind === "cases") return lifted(frame, [value], (each) => numeric(frame, each)) as Numeric;
  if (value.kind === "blank") return NOUGHT;
  if (value.kind === "boolean") return value.truth ? UNIT : NOUGHT;
  if (value.kind !== "text") return value;
  const number = numberInText(value.text);
  if (number) return number;
  if (looksRegional(value.text)) return unknown(frame, `the text "${value.text}" as a number`);
  const text = value.text === "" ? "empty text" : `the text "${value.text}"`;
  return errorIn(value.cell ?? frame.at, "#VALUE!", `has ${text} where a number is needed`);
}

export function figureOf(frame: Frame, value: Constant): Figure {
  const number = numeric(frame, value);
  if (number.kind !== "number") throw number;
  return number;
}

/** Cut toward zero, as Excel does with positions and counts. */
export function integerOf(frame: Frame, value: Constant): number {
  const { num, den } = figureOf(frame, value).value;
  return Number(num / den);
}

export function truthOf(frame: Frame, value: Constant): boolean {
  if (value.kind !== "text") return !isZero(figureOf(frame, value).value);
  if (/^(true|false)$/i.test(value.text)) return value.text.length === "true".length;
  throw errorIn(value.cell ?? frame.at, "#VALUE!", `has the text "${value.text}" where TRUE or FALSE is needed`);
}

export function textOf(frame: Frame, value: Constant): string {
  if (value.kind === "text") return value.text;
  if (value.kind === "blank") return "";
  if (value.kind === "boolean") return value.truth ? "TRUE" : "FALSE";
  const text = String(shown(value));
  if (text.includes("e")) throw unknown(frame, "a very large or small number as text");
  return text;
}

/** To the 15 digits at which Excel compares. */
export function shown({ value }: Figure): number {
  return isWhole(value) ? Number(value.num) : Number(toNumber(value).toPrecision(15));
}

export function fromResult(frame: Frame, double: number): Figure {
  if (!Number.isFinite(double)) throw errorIn(frame.at, "#NUM!");
  return fromDouble(double);
}

/** Numbers come before text and text before TRUE and FALSE; a blank counts as 0, "" or FALSE, to suit the other. */
export function order(first: Constant, second: Constant): number {
  if (first.kind === "blank") return second.kind === "blank" ? 0 : -order(second, first);
  if (second.kind === "blank") return order(first, NOTHING[first.kind]);
  if (first.kind === "number" && second.kind === "number")
    return sign(excessOf(first.value, second.value, { noisy: first.noisy || second.noisy }));
  if (first.kind === "text" && second.kind === "text") return collator.compare(first.text, second.text);
  if (first.kind === "boolean" && second.kind === "boolean") return Number(first.truth) - Number(second.truth);
  return TYPE_ORDER[first.kind] - TYPE_ORDER[second.kind];
}
