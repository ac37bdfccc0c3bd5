// A sparse model in doubles, built a column and a row at a time.
import type { ModelData, RowData } from "highs";

export type Terms = readonly (readonly [column: number, coefficient: number])[];

export type Row = readonly [lower: number, terms: Terms, upper: number];

/** Stands where a model has no such column. Terms on it are left out. */
export const NONE = -1;

export class Rows {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  add(lower: number, terms: Terms, upper: number): void {
    for (const [column, coefficient] of merged(terms)) {
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.lower.push(lower);
    this.upper.push(upper);
  }

  data(numCols: number): Omit<RowData, "count"> {
    const [starts, indices] = [Int32Array.from(this.starts), Int32Array.from(this.indices)];
    const values = Float64Array.from(this.values);
    const matrix = { format: "csr", numCols, numRows: this.lower.length, starts, indices, values } as const;
    return { lower: Float64Array.from(this.lower), upper: Float64Array.from(this.upper), matrix };
  }
}

export class LinearModel {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  private readonly rows = new Rows();

  column(lower: number, upper: number): number {
    this.lower.push(lower);
    return this.upper.push(upper) - 1;
  }

  /** A singleton row becomes bounds on its column, unless they would cross. */
  row(lower: number, all: Terms, upper: number): void {
    const terms = merged(all);
    if (terms.length === 1 && terms[0][1] > 0) {
      const [[column, coefficient]] = terms;
      const least = Math.max(this.lower[column], lower / coefficient);
      const most = Math.min(this.upper[column], upper / coefficient);
      if (least <= most) return void ([this.lower[column], this.upper[column]] = [least, most]);
    }
    if (terms.length > 0 || lower > 1e-9 || upper < -1e-9) this.rows.add(lower, terms, upper);
  }

  /** To minimize. */
  data(objective: Terms, offset: number): ModelData {
    const { lower: colLower, upper: colUpper } = this;
    const numCols = colLower.length;
    const colCost = new Float64Array(numCols);
    for (const [column, coefficient] of merged(objective)) colCost[column] = coefficient;
    const { lower: rowLower, upper: rowUpper, matrix } = this.rows.data(numCols);
    return { numCols, numRows: rowLower.length, offset, colCost, colLower, colUpper, rowLower, rowUpper, matrix };
  }
}

/** first − factor × second */
export function difference(first: number, second: number, factor = 1): Terms {
  return [
    [first, 1],
    [second, -factor],
  ];
}

export function scaled(terms: Terms, factor: number): Terms {
  return terms.map(([column, coefficient]) => [column, factor * coefficient]);
}

export function valueOf(terms: Terms, values: Float64Array): number {
  return terms.reduce((all, [column, coefficient]) => (column === NONE ? all : all + coefficient * values[column]), 0);
}

export function merged(terms: Terms): Terms {
  const sums = new Map<number, number>();
  for (const [column, coefficient] of terms)
    if (column !== NONE) sums.set(column, (sums.get(column) ?? 0) + coefficient);
  return [...sums].filter(([, coefficient]) => Math.abs(coefficient) > 1e-11);
}
