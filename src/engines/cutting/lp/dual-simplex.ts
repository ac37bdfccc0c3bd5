import { Candidates } from "./candidates";
import { type Lp, PIVOT_TOLERANCE, pivotAllowance, replace } from "./simplex";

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
  const candidates = new Candidates(basis, columns);
  candidates.reducedCosts.forEach((cost, index, all) => (all[index] = Math.max(0, cost) + tieBreaker(index)));
  const overlaps = new Float64Array(basis.size);
  for (let allowed = pivotAllowance(basis); row >= 0 && allowed > 0; row = leavingRow(lp, weights), allowed--) {
    lp.checkTime();
    const leaving = basis.basic[row];
    const toUpper = basis.values[row] > leaving.upper;
    basis.invertRow(row);
    const entering = ratioTest(candidates, basis.inverseRow, toUpper ? 1 : -1);
    if (entering < 0) return;
    basis.express(columns[entering]);
    basis.overlaps(overlaps);
    reweigh(weights, basis.direction, overlaps, row);
    const step = (basis.values[row] - (toUpper ? leaving.upper : leaving.lower)) / basis.direction[row];
    replace(basis, row, columns[entering], step, toUpper);
    candidates.exchange(row, entering, stepTo(candidates, entering));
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
    if (weights[other] > 0)
      weights[other] = Math.max(LEAST_WEIGHT, weights[other] + ratio * (ratio * own - 2 * overlaps[other]));
  }
  weights[row] = own / direction[row] ** 2;
}

/** Harris's test on the basis's `inverseRow`. Gives the entering column, or -1. */
function ratioTest(
  { entries, reducedCosts, rates, sides, scratch }: Candidates,
  inverseRow: Float64Array,
  sign: number,
): number {
  let longest = Infinity;
  let count = 0;
  for (let column = 0; column < sides.length; column++) {
    const rate = (rates[column] = sign * sides[column] * entries.dot(column, inverseRow));
    if (reducedCosts[column] > longest * rate || rate <= PIVOT_TOLERANCE) continue;
    longest = Math.min(longest, (reducedCosts[column] + 1e-9) / rate);
    scratch[count++] = column;
  }
  let entering = -1;
  for (let index = 0, largest = 0; index < count; index++) {
    const column = scratch[index];
    if (rates[column] <= largest || reducedCosts[column] > longest * rates[column]) continue;
    entering = column;
    largest = rates[column];
  }
  return entering;
}

/** Gives the length of the step. */
function stepTo({ reducedCosts, rates }: Candidates, entering: number): number {
  const ratio = reducedCosts[entering] / rates[entering];
  for (let column = 0; column < rates.length; column++) {
    const reduced = reducedCosts[column] - ratio * rates[column];
    reducedCosts[column] = reduced > 0 ? reduced : 0;
  }
  return ratio;
}

function tieBreaker(index: number): number {
  return 1e-5 * (1 + ((index * 0.618033988749895) % 1));
}
