// The safe dual bound of Neumaier and Shcherbina (2004): for any multipliers y, target ≥ yb + the minimum of (target −
// yA)x over the variables' bounds. Computed in doubles, less a rigorous bound on the rounding error.
import type { Rational } from "../../../numbers/rational";
import type { Meter } from "../meter";
import type { Form, Row } from "../model/row";

/** Dual multipliers: positive, or of either sign on an equality. */
export interface Multipliers {
  readonly rows: readonly Row[];
  readonly values: readonly number[];
  /** The exact multipliers, if `values` only approximates them. */
  readonly exact?: readonly Rational[];
}

export const NO_TARGET: Form = { columns: [], values: new Float64Array(0) };
const NEGLIGIBLE = 1e-100;

/**
 * Bounds the error of a dot product, relative to the sum of its terms' magnitudes. It is twice the textbook bound, with
 * room for inputs that are themselves rounded, and for the few operations that follow the sum.
 */
export function relativeError(terms: number): number {
  return (terms + 16) * Number.EPSILON;
}

/** Drops multipliers of the wrong sign or of extreme size, which keeps any bound valid. */
export function multipliersOf(rows: readonly Row[], multipliers: ArrayLike<number>): Multipliers {
  const kept = { rows: [] as Row[], values: [] as number[] };
  for (let at = 0; at < rows.length; at++) {
    const size = rows[at].isEquality ? Math.abs(multipliers[at]) : multipliers[at];
    if (!(size > NEGLIGIBLE && size < 1 / NEGLIGIBLE)) continue;
    kept.rows.push(rows[at]);
    kept.values.push(multipliers[at]);
  }
  return kept;
}

export class SafeBound {
  /** The columns that took part in the last bound computed. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** Their reduced costs, rounded toward 0: positive at the lower bound, negative at the upper. */
  readonly reducedCosts: Float64Array;
  private readonly residuals: Float64Array;
  private readonly magnitudes: Float64Array;

  constructor(
    size: number,
    private readonly bounds: Float64Array,
    private readonly meter: Meter,
  ) {
    this.touched = new Int32Array(size);
    this.reducedCosts = new Float64Array(size);
    this.residuals = new Float64Array(size);
    this.magnitudes = new Float64Array(size);
  }

  /** A lower bound on the target, over all points that satisfy the rows and the current bounds. */
  compute(target: Form, { rows, values }: Multipliers): number {
    const { touched, reducedCosts, residuals, magnitudes, bounds } = this;
    let total = 0;
    let magnitude = 0;
    this.touchedCount = 0;
    this.add(target, 1);
    for (let at = 0; at < rows.length; at++) {
      this.add(rows[at], -values[at]);
      total += values[at] * rows[at].limit;
      magnitude += Math.abs(values[at] * rows[at].limit);
    }
    const share = relativeError(rows.length);
    for (let at = 0; at < this.touchedCount; at++) {
      const column = touched[at];
      const least = residuals[column] - share * magnitudes[column];
      const most = residuals[column] + share * magnitudes[column];
      const lower = bounds[2 * column];
      const upper = bounds[2 * column + 1];
      const atLower = lower * (lower < 0 ? most : least);
      const atUpper = upper * (upper < 0 ? most : least);
      // 0 × ∞ gives NaN, which counts as no bound.
      const term = least > 0 ? atLower : most < 0 ? atUpper : Math.min(atLower, atUpper);
      total += term;
      magnitude += Math.abs(term);
      reducedCosts[column] = least > 0 ? least : most < 0 ? most : 0;
      residuals[column] = magnitudes[column] = 0;
    }
    const safe = total - relativeError(rows.length + this.touchedCount) * magnitude;
    return safe < Infinity ? safe : -Infinity;
  }

  private add({ columns, values }: Form, factor: number): void {
    const { touched, residuals, magnitudes } = this;
    this.meter.work += 2 * columns.length;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at];
      const part = factor * values[at];
      if (magnitudes[column] === 0) touched[this.touchedCount++] = column;
      residuals[column] += part;
      magnitudes[column] += Math.abs(part);
    }
  }
}
