// Simplex in doubles. Nothing here has to be exact: a bound is proven from the duals afterwards, whatever they are.
import type { Basis, LpColumn } from "./basis";
import { Candidates } from "./candidates";

export const COST_TOLERANCE = 1e-10;
export const PIVOT_TOLERANCE = 1e-7;

export interface Lp {
  readonly basis: Basis;
  /** The columns that are not fixed, surplus variables included. */
  readonly columns: readonly LpColumn[];
  /** How far outside its bounds a value may lie. */
  readonly tolerance: number;
  /** Called before each pivot; it ends the solve by throwing. */
  readonly checkTime: () => void;
}

/** From a feasible basis to an optimal one, with Devex pricing. */
export function primalSimplex(lp: Lp): void {
  const { basis, columns } = lp;
  const candidates = new Candidates(basis, columns);
  const { reducedCosts, sides } = candidates;
  const weights = new Float64Array(columns.length).fill(1);
  for (let allowed = pivotAllowance(basis); allowed > 0; allowed--) {
    lp.checkTime();
    const entering = steepest(reducedCosts, weights);
    if (entering < 0) break;
    const column = columns[entering];
    const sign = sides[entering];
    basis.express(column);
    const row = blockingRow(lp, sign, column.upper - column.lower);
    if (row < 0) {
      if (column.upper === Infinity) break;
      basis.advance(sign * (column.upper - column.lower));
      column.atUpper = !column.atUpper;
      sides[entering] *= -1;
      reducedCosts[entering] *= -1;
      continue;
    }
    const rate = sign * basis.direction[row];
    const ratio = reducedCosts[entering] / rate;
    const weight = weights[entering] / (rate * rate);
    basis.invertRow(row);
    reprice(candidates, weights, basis.inverseRow, ratio, weight);
    const leaving = basis.basic[row];
    replace(basis, row, column, (sign * roomOf(basis, row, sign)) / Math.abs(rate), rate < 0);
    if (candidates.basicIndex[row] >= 0) weights[candidates.basicIndex[row]] = Math.max(1, weight);
    candidates.exchange(row, entering, leaving.atUpper ? ratio : -ratio);
  }
  basis.computeDuals();
}

function steepest(reducedCosts: Float64Array, weights: Float64Array): number {
  let best = -1;
  for (let column = 0, bestScore = 0; column < weights.length; column++) {
    const cost = reducedCosts[column];
    if (cost >= -COST_TOLERANCE || cost * cost <= bestScore * weights[column]) continue;
    best = column;
    bestScore = (cost * cost) / weights[column];
  }
  return best;
}

function reprice(
  { entries, reducedCosts, sides }: Candidates,
  weights: Float64Array,
  inverseRow: Float64Array,
  ratio: number,
  weight: number,
): void {
  for (let column = 0; column < sides.length; column++) {
    const rate = sides[column] * entries.dot(column, inverseRow);
    reducedCosts[column] -= ratio * rate;
    if (rate * rate * weight > weights[column]) weights[column] = rate * rate * weight;
  }
}

/** A guard against cycling, far above what a solve takes. Stopping there only weakens the dual bound. */
export function pivotAllowance({ size }: Basis): number {
  return 1000 + 50 * size;
}

function roomOf({ basic, values, direction }: Basis, row: number, sign: number): number {
  return Math.max(0, sign * direction[row] > 0 ? values[row] - basic[row].lower : basic[row].upper - values[row]);
}

/** Harris's ratio test: of the rows that block within the tolerance, the one with the largest pivot. -1 if none is in range. */
function blockingRow({ basis, tolerance }: Lp, sign: number, range: number): number {
  const { size, direction } = basis;
  let longest = Infinity;
  for (let row = 0; row < size; row++) {
    const rate = Math.abs(direction[row]);
    if (rate > PIVOT_TOLERANCE) longest = Math.min(longest, (roomOf(basis, row, sign) + tolerance / 10) / rate);
  }
  if (range <= longest) return -1;
  let leaving = -1;
  for (let row = 0, largest = PIVOT_TOLERANCE; row < size; row++) {
    const rate = Math.abs(direction[row]);
    if (rate <= largest || roomOf(basis, row, sign) / rate > longest) continue;
    leaving = row;
    largest = rate;
  }
  return leaving;
}

export function replace(basis: Basis, row: number, entering: LpColumn, step: number, toUpper: boolean): void {
  const leaving = basis.basic[row];
  const value = basis.valueOf(entering) + step;
  basis.advance(step);
  basis.values[row] = value;
  basis.exchange(row, entering);
  leaving.atUpper = toUpper && leaving.upper > leaving.lower;
}
