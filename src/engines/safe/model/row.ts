import { ONE, type Rational } from "../../../numbers/rational";

/** Something known of every plan in a part of the search. A certificate writes it down when it is first needed. */
export interface Fact {
  line(): number;
  /** The longest chain of unwritten facts that it rests on. */
  readonly depth?: number;
}

/** Whole coefficients, as the nearest doubles. */
export interface Form {
  readonly columns: readonly number[];
  readonly values: Float64Array;
  /** The same exactly, where a double may not hold them. */
  readonly wholes?: readonly bigint[];
}

/** `form ≥ limit`, or equal to it. The limit is whole too. */
export interface Row extends Form {
  readonly name: string;
  readonly limit: number;
  readonly wholeLimit?: bigint;
  readonly isEquality: boolean;
  /** The form is whole in every plan. */
  readonly isWhole: boolean;
  readonly isCut: boolean;
  /** The row is this times its fact. */
  readonly scale: Rational;
  fact: Fact | undefined;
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
    fact: more.fact,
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

export function formAt({ columns, values }: Form, point: Float64Array): number {
  let total = 0;
  for (let at = 0; at < columns.length; at++) total += values[at] * point[columns[at]];
  return total;
}

export function largestIn({ values }: { readonly values: ArrayLike<number> }): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}
