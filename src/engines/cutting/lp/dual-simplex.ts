import { Vectors } from "../../sparse/vectors";
import { type Lp, PIVOT_TOLERANCE, gainOf, pivotAllowance, replace } from "./simplex";

const LEAST_WEIGHT = 1e-4;

/**
 * From any basis to a feasible one. Costs are shifted where needed to make the start optimal, and a little more to
 * break ties, so the primal method must follow.
 */
export function dualSimplex(lp: Lp): void {
  const { basis, columns } = lp;
  /** Dual steepest edge: the squared length of each row of the inverse, or 0 until it is needed. */
  const weights = new Float64Array(basis.size);
  let row = leavingRow(lp, weights);
  if (row < 0) return;
  const candidates = new Candidates(lp);
  const overlaps = new Float64Array(basis.size);
  for (let allowed = pivotAllowance(basis); row >= 0 && allowed > 0; row = leavingRow(lp, weights), allowed--) {
    lp.checkTime();
    const leaving = basis.basic[row];
    const toUpper = basis.values[row] > leaving.upper;
    basis.invertRow(row);
    const entering = candidates.ratioTest(toUpper);
    if (entering < 0) return;
    basis.express(columns[entering]);
    basis.overlaps(overlaps);
    reweigh(weights, basis.direction, overlaps, row);
    const step = (basis.values[row] - (toUpper ? leaving.upper : leaving.lower)) / basis.direction[row];
    replace(basis, row, columns[entering], step, toUpper);
    candidates.exchange(row, entering, leaving.atUpper);
  }
}

function leavingRow({ basis, tolerance }: Lp, weights: Float64Array): number {
  const { size, basic, values, inverseRow } = basis;
  let best = -1;
  let bestScore = 0;
  for (let row = 0; row < size; row++) {
    const breach = Math.max(basic[row].lower - values[row], values[row] - basic[row].upper);
    if (breach <= tolerance) continue;
    if (weights[row] === 0) {
      basis.invertRow(row);
      for (let index = 0; index < size; index++) weights[row] += inverseRow[index] * inverseRow[index];
    }
    if (breach * breach <= bestScore * weights[row]) continue;
    best = row;
    bestScore = (breach * breach) / weights[row];
  }
  return best;
}

function reweigh(weights: Float64Array, direction: Float64Array, overlaps: Float64Array, row: number): void {
  const own = overlaps[row];
  for (let other = 0; other < weights.length; other++) {
    const ratio = direction[other] / direction[row];
    if (weights[other] > 0) weights[other] = Math.max(LEAST_WEIGHT, weights[other] + ratio * (ratio * own - 2 * overlaps[other]));
  }
  weights[row] = own / direction[row] ** 2;
}

/** The movable columns in flat arrays, since each pivot goes through them all. */
class Candidates {
  private readonly entries = new Vectors();
  private readonly reducedCosts: Float64Array;
  /** How fast each brings the leaving row back. */
  private readonly rates: Float64Array;
  /** 1 at the lower bound, -1 at the upper, and 0 in the basis. */
  private readonly sides: Int8Array;
  /** By row of the basis, its column here, or -1 for one that cannot move. */
  private readonly seated: Int32Array;
  private readonly eligible: Int32Array;

  constructor(private readonly lp: Lp) {
    const { basis, columns } = lp;
    this.reducedCosts = new Float64Array(columns.length);
    this.rates = new Float64Array(columns.length);
    this.sides = new Int8Array(columns.length);
    this.eligible = new Int32Array(columns.length);
    this.seated = new Int32Array(basis.size).fill(-1);
    basis.computeDuals();
    columns.forEach((column, index) => {
      for (let at = 0; at < column.rows.length; at++) this.entries.push(column.rows[at], column.entries[at]);
      this.entries.close();
      this.reducedCosts[index] = Math.max(0, -gainOf(basis, column)) + tieBreaker(index);
      if (column.position >= 0) this.seated[column.position] = index;
      else this.sides[index] = column.atUpper ? -1 : 1;
    });
  }

  /** Harris's test on the basis's `inverseRow`. Gives the entering column, or -1. */
  ratioTest(toUpper: boolean): number {
    const { entries, reducedCosts, rates, sides, eligible } = this;
    const { inverseRow } = this.lp.basis;
    const sign = toUpper ? 1 : -1;
    let longest = Infinity;
    let count = 0;
    for (let column = 0; column < sides.length; column++) {
      const rate = (rates[column] = sign * sides[column] * entries.dot(column, inverseRow));
      if (reducedCosts[column] > longest * rate || rate <= PIVOT_TOLERANCE) continue;
      longest = Math.min(longest, (reducedCosts[column] + 1e-9) / rate);
      eligible[count++] = column;
    }
    let entering = -1;
    for (let index = 0, largest = 0; index < count; index++) {
      const column = eligible[index];
      if (rates[column] <= largest || reducedCosts[column] > longest * rates[column]) continue;
      entering = column;
      largest = rates[column];
    }
    return entering;
  }

  exchange(row: number, entering: number, leavesToUpper: boolean): void {
    const { reducedCosts, rates, sides, seated } = this;
    const ratio = reducedCosts[entering] / rates[entering];
    for (let column = 0; column < sides.length; column++) {
      const reduced = reducedCosts[column] - ratio * rates[column];
      reducedCosts[column] = reduced > 0 ? reduced : 0;
    }
    if (seated[row] >= 0) {
      reducedCosts[seated[row]] = ratio;
      sides[seated[row]] = leavesToUpper ? -1 : 1;
    }
    sides[entering] = 0;
    seated[row] = entering;
  }
}

function tieBreaker(index: number): number {
  return 1e-5 * (1 + ((index * 0.618033988749895) % 1));
}
