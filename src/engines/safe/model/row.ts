import { ONE, type Rational } from "../../../numbers/rational";

/** A row's or a bound's line in the certificate. It is written when `line` is first called. */
export interface ProofLine {
  line(): number;
  /** The length of the longest chain of unwritten lines that it depends on. */
  readonly depth?: number;
}

/** A sparse linear form with integer coefficients, held as the nearest doubles. */
export interface Form {
  readonly columns: readonly number[];
  readonly values: Float64Array;
  /** The exact coefficients, where a double may not hold them. */
  readonly wholes?: readonly bigint[];
}

/** `form ≥ limit`, or `form = limit`. The limit is an integer too. */
export interface Row extends Form {
  readonly name: string;
  readonly limit: number;
  readonly wholeLimit?: bigint;
  readonly isEquality: boolean;
  /** All its variables are integer, so its activity is too. */
  readonly isWhole: boolean;
  readonly isCut: boolean;
  /** The factor that turns the constraint as the certificate states it into this row. */
  readonly scale: Rational;
  proof: ProofLine | undefined;
}

/** One direction of a row: `sign × form ≥ sign × limit`. */
export interface Inequality {
  readonly row: Row;
  readonly sign: 1 | -1;
}

export function rowOf(form: Form, limit: number, more: Partial<Row> = {}): Row {
  return {
    name: more.name ?? "",
    columns: form.columns,
    values: form.values,
    wholes: form.wholes,
    limit,
    wholeLimit: more.wholeLimit,
    isEquality: more.isEquality ?? false,
    isWhole: more.isWhole ?? false,
    isCut: more.isCut ?? false,
    scale: more.scale ?? ONE,
    proof: more.proof,
  };
}

export function wholesOf({ wholes, values }: Form): readonly bigint[] {
  return wholes ?? Array.from(values, BigInt);
}

export function wholeLimitOf({ wholeLimit, limit }: Row): bigint {
  return wholeLimit ?? BigInt(limit);
}

export function isOnWholes({ columns }: Pick<Form, "columns">, isWhole: Uint8Array): boolean {
  return columns.every((column) => isWhole[column]);
}

export function activityAt({ columns, values }: Form, point: Float64Array): number {
  let total = 0;
  for (let at = 0; at < columns.length; at++) total += values[at] * point[columns[at]];
  return total;
}

export function largestIn({ values }: { readonly values: ArrayLike<number> }): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}
