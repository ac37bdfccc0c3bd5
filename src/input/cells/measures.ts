// Numbers as lists hold them: with a unit, in feet and inches, or as so many pieces.
import { memoised } from "../../model/collections";
import { toNumber } from "../../numbers/rational";
import type { Cell } from "../../workbook/cells";
import { textOf } from "./cell-text";
import { headingOf } from "./headings";
import { looksNumeric } from "./number-reader";
import { type DecimalMark, readingsOf } from "./number-text";
import { type Unit, unitOf } from "./units";

export interface Measure {
  /** The cell without its words. */
  readonly number: Cell;
  readonly unit?: Unit;
  /** Whole feet that come before a number of inches. */
  readonly feet?: number;
  /** For a price: the length that it buys. */
  readonly per?: Unit;
  readonly isCount?: boolean;
}

const DIGIT = String.raw`\d¼-¾⅐-⅞`;
const MARK = String.raw`\p{L}+\.?|["″”]|''|’’|['′’]`;
const SUFFIXED = new RegExp(`^(.*[${DIGIT}]) ?(${MARK}|×)$`, "u");
const FEET_AND_INCHES = new RegExp(`^(\\d{1,6}) ?(${MARK})[ ,]*[-–]? ?([${DIGIT}][${DIGIT} ./-]*?) ?(${MARK})?$`, "u");
const MAY_HAVE_WORDS = new RegExp(`^(?!\\d+$)[^]*[${DIGIT}]`);

const measureOfText = memoised((value: string) => readMeasure({ value }));

/** `9'-4 1/2"`, `1200 mm`, `4 pcs` and `€5/m`. Any other cell is its own number. */
export function measureOf(cell: Cell): Measure {
  if (typeof cell.value !== "string" || cell.isError || !MAY_HAVE_WORDS.test(cell.value)) return { number: cell };
  return cell.formula || cell.isDate ? readMeasure(cell) : measureOfText(cell.value);
}

function readMeasure(cell: Cell): Measure {
  if (looksNumeric(cell)) return { number: cell };
  // Some programs mark a rounded length with ~, and some put the inch mark before the fraction.
  const text = textOf(cell)
    .replace(/^[~≈] ?/, "")
    .replace(/(\d)" ?(\d+\/\d+)$/, '$1 $2"');
  const holding = (value: string): Cell => ({ ...cell, value });

  const [, feet, feetMark, inches, inchMark = '"'] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet && unitOf(feetMark) === "ft" && unitOf(inchMark) === "in")
    return { number: holding(inches), unit: "in", feet: Number(feet) };
  const [, price, perUnit = ""] = /^(.+?) ?(?:\/| per ) ?(\p{L}+)$/u.exec(text) ?? [];
  if (unitOf(perUnit)) return { number: holding(price), per: unitOf(perUnit) };
  const [, number, suffix = ""] = SUFFIXED.exec(text) ?? [];
  if (unitOf(suffix)) return { number: holding(number), unit: unitOf(suffix) };
  const [, times] = /^[x×] ?(\d+)$/i.exec(text) ?? [];
  const isCount =
    /^[x×]$/i.test(suffix) || headingOf({ value: suffix }).has("quantity", "piece", "each", "bar", "sets");
  return { number: holding(times ?? (isCount ? number : text)), isCount: isCount || times !== undefined };
}

/** Whether the cell is meant as a number or a measure, even one that will be refused. */
export function holdsFigure(cell: Cell | undefined): boolean {
  return cell !== undefined && looksNumeric(measureOf(cell).number);
}

/** Near enough to compare columns by, in the cell's own unit. A plan never rests on it. */
export function roughFigure(cell: Cell | undefined, mark: DecimalMark): number | undefined {
  if (!cell || cell.isDate || cell.isError) return undefined;
  if (typeof cell.value === "number") return cell.value;
  const { number, feet = 0 } = measureOf(cell);
  const readings = readingsOf(textOf(number));
  const reading = readings[mark] ?? readings["."] ?? readings[","];
  return reading ? 12 * feet + toNumber(reading.value) : undefined;
}
