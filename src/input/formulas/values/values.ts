import type { Option } from "../../../model/parts/amounts";
import type { Term } from "../../../model/problem";
import { type CellNumber, readCellNumber } from "../../../numbers/cell-number";
import { type Rational, rational } from "../../../numbers/rational";
import type { SheetArea } from "../../../workbook/address";
import type { CellValue } from "../../../workbook/cells";
import { FaultError } from "../../../workbook/fault";

export interface Figure extends CellNumber {
  readonly kind: "number";
}

/** A linear expression, multiplied out. */
export interface Flat {
  readonly constant: Rational;
  /** In the order of the variables. */
  readonly terms: readonly Term[];
  readonly noisy: boolean;
}

export interface Part {
  readonly factor: Figure;
  readonly of: Sum | Figure;
}

export interface Sum {
  readonly kind: "sum";
  /** Greater than that of each part. */
  readonly depth: number;
  parts: readonly Part[];
  /** Once known, it takes the place of the parts. */
  flat: Flat | null;
}

export type Constant =
  | Figure
  | { readonly kind: "text"; readonly text: string; readonly cell?: SheetArea }
  | { readonly kind: "boolean"; readonly truth: boolean }
  | { readonly kind: "blank" };

/**
 * A value, so that it harms only the formulas that use it. An `error` is one of Excel's, whatever the plan; a `refusal`
 * is not linear; an `unknown` is something that Excel can calculate and we cannot.
 */
export type Failure =
  | { readonly kind: "error"; readonly cell: SheetArea; readonly code: string; readonly reason: string }
  | {
      readonly kind: "refusal";
      readonly cell: SheetArea;
      readonly reason: string;
      /** Text such as `">"&B2`, which only COUNTIF and its like can use. */
      readonly criterion?: { readonly sign: string; readonly amount: Sum };
    }
  | { readonly kind: "unknown"; readonly cell: SheetArea; readonly what: string; readonly decision?: number };

/** Of one kind, whatever the plan. */
export type Plain = Constant | Sum | Failure;

/** A value whose kind turns on the plan, such as TRUE or FALSE. All its amounts together make one case. */
export interface Cases {
  readonly kind: "cases";
  readonly cases: readonly Option<Plain>[];
}

export type Scalar = Plain | Cases;
/** What is left of a scalar once it is converted for arithmetic. */
export type Numeric = Figure | Sum | Failure | Cases;

export interface Grid {
  readonly kind: "grid";
  readonly height: number;
  readonly width: number;
  /** Rows from this one on are all alike, as are columns, so a whole column costs no more than its filled cells. */
  readonly lastRow: number;
  readonly lastColumn: number;
  /** Present when the grid is a range of cells. */
  readonly area?: SheetArea;
  /** Calculates on demand, so that cells which nothing selects are never read. */
  at(row: number, column: number): Scalar;
}

/** Several ranges: `(A1,B2)` or `Jan:Mar!A1`. */
export interface Union {
  readonly kind: "union";
  readonly grids: readonly Grid[];
}

export type Value = Scalar | Grid | Union;

export const BLANK: Constant = { kind: "blank" };
export const NOUGHT = whole(0);
export const UNIT = whole(1);

export function figure(value: Rational, noisy = false): Figure {
  return { kind: "number", value, noisy };
}

export function whole(value: number | bigint): Figure {
  return figure(rational(value));
}

export function fromDouble(double: number, isTyped = false): Figure {
  if (!Number.isFinite(double)) {
    const message = "A number here, or in a cell that this uses, is beyond 1E+308. Correct it, or use larger units.";
    throw new FaultError([{ message }]);
  }
  const { value, noisy } = readCellNumber(double, isTyped);
  return figure(value, noisy);
}

export function truth(value: boolean): Constant {
  return { kind: "boolean", truth: value };
}

export function constantOf(value: CellValue, cell?: SheetArea): Constant {
  if (typeof value === "number") return fromDouble(value, true);
  return typeof value === "string" ? { kind: "text", text: value, cell } : truth(value);
}

export function errorIn(cell: SheetArea, code: string, reason = `comes to ${code}`): Failure {
  return { kind: "error", cell, code, reason };
}

export function isFailure(value: Value): value is Failure {
  return value.kind === "error" || value.kind === "refusal" || value.kind === "unknown";
}

export function isAmount(value: Value): value is Figure | Sum {
  return value.kind === "number" || value.kind === "sum";
}
