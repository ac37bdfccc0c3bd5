import type { CutKind } from "../../../model/solution";
import type { Row } from "../model/row";

/** `Σ values × x ≥ limit`, in doubles. */
export interface Sparse {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly limit: number;
}

/** A separator's proposed cut, with the multipliers that should prove it. Only `provenCut` makes it a row. */
export interface Candidate extends Sparse {
  readonly kind: CutKind;
  readonly source: string;
  readonly rows: readonly Row[];
  /** The disjunction `form ≤ limit` or `form ≥ limit + 1`. Null if the rows alone imply the cut. */
  readonly split: Sparse | null;
  /** For each case, down then up: a multiplier for each row, and then one for the case's own inequality. */
  readonly multipliers: readonly (readonly number[])[];
}

/** Adds up sparse vectors. */
export class Accumulator {
  columns: number[] = [];
  readonly values: Float64Array;
  private readonly sizes: Float64Array;

  constructor(size: number) {
    this.values = new Float64Array(size);
    this.sizes = new Float64Array(size);
  }

  add(column: number, value: number): void {
    if (value === 0) return;
    if (this.sizes[column] === 0) this.columns.push(column);
    this.values[column] += value;
    this.sizes[column] += Math.abs(value);
  }

  addRow({ columns, values }: Row, factor: number): void {
    for (let at = 0; at < columns.length; at++) this.add(columns[at], factor * values[at]);
  }

  /** Whether the entry is nonzero by more than cancellation error. */
  has(column: number): boolean {
    return Math.abs(this.values[column]) > 1e-11 * this.sizes[column];
  }

  clear(): void {
    for (const column of this.columns) this.values[column] = this.sizes[column] = 0;
    this.columns = [];
  }

  take(limit: number): Sparse {
    const columns = this.columns.filter((column) => this.has(column));
    const values = columns.map((column) => this.values[column]);
    this.clear();
    return { columns, values, limit };
  }
}

export function violationAt({ columns, values, limit }: Sparse, point: Float64Array): number {
  let violation = limit;
  for (let at = 0; at < columns.length; at++) violation -= values[at] * point[columns[at]];
  return violation;
}

export function normOf({ values }: Sparse): number {
  let squares = 0;
  for (const value of values) squares += value * value;
  return Math.sqrt(squares);
}
