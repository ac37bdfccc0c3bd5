// Any multipliers give a true bound once what they leave of the target is charged to the variables' bounds (Neumaier
// and Shcherbina, 2004). Here that is done in doubles, less an allowance for every rounding on the way.
import type { Rational } from "../../../numbers/rational";
import type { Meter } from "../meter";
import type { Form, Row } from "../model/row";

/** Multipliers for rows: above 0, unless the row is an equality. */
export interface Weights {
  readonly rows: readonly Row[];
  readonly values: readonly number[];
  /** Where the doubles only stand for these. */
  readonly exact?: readonly Rational[];
}

export const NO_TARGET: Form = { columns: [], values: new Float64Array(0) };
const NEGLIGIBLE = 1e-100;

/**
 * A sum of so many products is off by less than this share of their sizes. It is twice the textbook bound, with room
 * for inputs that are themselves rounded, and for the few steps that follow the sum.
 */
export function errorShare(terms: number): number {
  return (terms + 16) * Number.EPSILON;
}

/** Leaves out those that may not be used. */
export function weightsOf(rows: readonly Row[], multipliers: ArrayLike<number>): Weights {
  const kept = { rows: [] as Row[], values: [] as number[] };
  for (let at = 0; at < rows.length; at++) {
    const size = rows[at].isEquality ? Math.abs(multipliers[at]) : multipliers[at];
    if (!(size > NEGLIGIBLE && size < 1 / NEGLIGIBLE)) continue;
    kept.rows.push(rows[at]);
    kept.values.push(multipliers[at]);
  }
  return kept;
}

export class SafeSum {
  /** Of the last bound: the columns that it touched, and for each at least how fast it rises away from the bound used. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** Above 0 from the lower bound, and below 0 from the upper. */
  readonly slopes: Float64Array;
  private readonly left: Float64Array;
  private readonly sizes: Float64Array;

  constructor(
    size: number,
    private readonly bounds: Float64Array,
    private readonly meter: Meter,
  ) {
    this.touched = new Int32Array(size);
    this.slopes = new Float64Array(size);
    this.left = new Float64Array(size);
    this.sizes = new Float64Array(size);
  }

  /** No point within the bounds that keeps to the rows has a lower target. */
  bound(target: Form, { rows, values }: Weights): number {
    const { touched, slopes, left, sizes, bounds } = this;
    let total = 0;
    let magnitude = 0;
    this.touchedCount = 0;
    this.add(target, 1);
    for (let at = 0; at < rows.length; at++) {
      this.add(rows[at], -values[at]);
      total += values[at] * rows[at].limit;
      magnitude += Math.abs(values[at] * rows[at].limit);
    }
    const share = errorShare(rows.length);
    for (let at = 0; at < this.touchedCount; at++) {
      const column = touched[at];
      const least = left[column] - share * sizes[column];
      const most = left[column] + share * sizes[column];
      const lower = bounds[2 * column];
      const upper = bounds[2 * column + 1];
      const atLower = lower * (lower < 0 ? most : least);
      const atUpper = upper * (upper < 0 ? most : least);
      // 0 × ∞ gives NaN, which counts as no bound.
      const term = least > 0 ? atLower : most < 0 ? atUpper : Math.min(atLower, atUpper);
      total += term;
      magnitude += Math.abs(term);
      slopes[column] = least > 0 ? least : most < 0 ? most : 0;
      left[column] = sizes[column] = 0;
    }
    const safe = total - errorShare(rows.length + this.touchedCount) * magnitude;
    return safe < Infinity ? safe : -Infinity;
  }

  private add({ columns, values }: Form, factor: number): void {
    const { touched, left, sizes } = this;
    this.meter.work += 2 * columns.length;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const part = factor * values[at];
      if (sizes[column] === 0) touched[this.touchedCount++] = column;
      left[column] += part;
      sizes[column] += Math.abs(part);
    }
  }
}
