import { BASIC, type Lp } from "./lp";

export const DUAL_TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-9;

/** Harris's test, with long steps: it passes variables over to their other bound for as long as that pays. */
export class RatioTest {
  /** By variable: the leaving row of the tableau. */
  readonly row: Float64Array;
  /** The variables that are not fixed. */
  readonly movable: Int32Array;
  movableCount = 0;
  /** The first `flipCount` are those to pass over. */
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

  /** From the LP's `inverseRow`. `breach` is above 0 if the leaving variable is too high. Gives the entering one, or -1. */
  run(breach: number, tolerance: number): number {
    const { row, candidates } = this;
    const { reducedCosts, sides, lower, upper } = this.lp;
    const count = this.gather(breach > 0 ? 1 : -1);
    let slope = Math.abs(breach);
    for (let from = 0; from < count;) {
      let longest = Infinity;
      for (let at = from; at < count; at++) {
        const variable = candidates[at];
        const reach =
          (Math.max(0, sides[variable] * reducedCosts[variable]) + DUAL_TOLERANCE) / Math.abs(row[variable]);
        if (reach < longest) longest = reach;
      }
      this.flipCount = from;
      this.lp.meter.work += count - from;
      let entering = -1;
      let largest = 0;
      for (let at = from; at < count; at++) {
        const variable = candidates[at];
        const rate = Math.abs(row[variable]);
        if (sides[variable] * reducedCosts[variable] > longest * rate) continue;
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
    const { inverseRow, byRow, columnCount, sides, lower, upper } = lp;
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
      const rate = sign * sides[variable] * row[variable];
      if (rate > LEAST_PIVOT) candidates[count++] = variable;
      else if (
        rate < -LEAST_PIVOT &&
        sides[variable] !== BASIC &&
        lower[variable] === -Infinity &&
        upper[variable] === Infinity &&
        lp.values[variable] === 0
      ) {
        // A free variable at rest can move either way.
        sides[variable] = -sides[variable];
        candidates[count++] = variable;
      }
    }
    return count;
  }
}
