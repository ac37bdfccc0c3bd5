import { BASIC, type Lp } from "./lp";

export const DUAL_TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-9;

/** The bound-flipping (long-step) dual ratio test, with Harris's tolerance. */
export class RatioTest {
  /** The pivot row, by variable. */
  readonly row: Float64Array;
  /** The variables that are not fixed. */
  readonly movable: Int32Array;
  movableCount = 0;
  /** The first `flipCount` are to be flipped to their other bound. */
  readonly candidates: Int32Array;
  flipCount = 0;

  constructor(
    private readonly lp: Lp,
    readonly size: number,
  ) {
    this.row = new Float64Array(size);
    this.movable = new Int32Array(size);
    this.candidates = new Int32Array(size);
  }

  /** Needs the LP's `inverseRow`. Returns the entering variable, or -1 if the dual is unbounded. */
  run(violation: number, tolerance: number): number {
    const { row, candidates } = this;
    const { reducedCosts, statuses, lower, upper } = this.lp;
    const count = this.gather(violation > 0 ? 1 : -1);
    let slope = Math.abs(violation);
    for (let from = 0; from < count;) {
      let longest = Infinity;
      for (let at = from; at < count; at++) {
        const variable = candidates[at];
        const reach =
          (Math.max(0, statuses[variable] * reducedCosts[variable]) + DUAL_TOLERANCE) / Math.abs(row[variable]);
        if (reach < longest) longest = reach;
      }
      this.flipCount = from;
      this.lp.meter.work += count - from;
      let entering = -1;
      let largest = 0;
      for (let at = from; at < count; at++) {
        const variable = candidates[at];
        const rate = Math.abs(row[variable]);
        if (statuses[variable] * reducedCosts[variable] > longest * rate) continue;
        candidates[at] = candidates[from];
        candidates[from++] = variable;
        slope -= rate * (upper[variable] - lower[variable]);
        if (rate <= largest) continue;
        entering = variable;
        largest = rate;
      }
      if (!(slope > tolerance)) return entering;
    }
    return -1;
  }

  private gather(sign: number): number {
    const { row, movable, candidates, lp } = this;
    const { inverseRow, byRow, columnCount, statuses, lower, upper } = lp;
    row.fill(0, 0, columnCount);
    for (let index = 0; index < inverseRow.length; index++) {
      row[columnCount + index] = -inverseRow[index];
      if (Math.abs(inverseRow[index]) < 1e-13) continue;
      byRow.addTo(row, index, inverseRow[index]);
      lp.meter.work += byRow.starts[index + 1] - byRow.starts[index];
    }
    let count = 0;
    for (let at = 0; at < this.movableCount; at++) {
      const variable = movable[at];
      const rate = sign * statuses[variable] * row[variable];
      if (rate > LEAST_PIVOT) candidates[count++] = variable;
      else if (rate < -LEAST_PIVOT && statuses[variable] !== BASIC) {
        if (lower[variable] > -Infinity || upper[variable] < Infinity || lp.values[variable] !== 0) continue;
        // A free nonbasic variable at 0 can move either way.
        statuses[variable] = -statuses[variable];
        candidates[count++] = variable;
      }
    }
    return count;
  }
}
