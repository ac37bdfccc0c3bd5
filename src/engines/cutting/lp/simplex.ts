// Simplex in doubles. Nothing here has to be exact: a bound is proven from the duals afterwards, whatever they are.
import type { Basis, LpColumn } from "./basis";

export const COST_TOLERANCE = 1e-10;
const PIVOT_TOLERANCE = 1e-7;
const SHORTLIST_SIZE = 40;

export interface Lp {
  readonly basis: Basis;
  /** Those that can move, surpluses included. */
  readonly columns: readonly LpColumn[];
  /** How far outside its bounds a value may lie. */
  readonly tolerance: number;
  /** Called before each pivot; it ends the solve by throwing. */
  readonly checkTime: () => void;
}

/** From a feasible basis to an optimal one. */
export function primalSimplex(lp: Lp): void {
  const { basis } = lp;
  basis.computeDuals();
  const lastPivot = basis.pivots + pivotAllowance(basis);
  while (basis.pivots < lastPivot) {
    // Pricing every column costs as much as a pivot, so several pivots are made from one shortlist.
    const shortlist = lp.columns.filter((column) => (column.reducedCost = gainOf(basis, column)) > COST_TOLERANCE);
    if (shortlist.length === 0) return;
    shortlist.sort((a, b) => b.reducedCost - a.reducedCost).splice(SHORTLIST_SIZE);
    const enough = Math.max(COST_TOLERANCE, shortlist[0].reducedCost / 4);
    for (let turn = 0; turn < SHORTLIST_SIZE; turn++) {
      let entering: LpColumn | null = null;
      let best = enough;
      for (const column of shortlist) {
        const gain = gainOf(basis, column);
        if (gain <= best) continue;
        entering = column;
        best = gain;
      }
      if (!entering) break;
      if (!primalStep(lp, entering)) return;
    }
  }
}

/**
 * From any basis to a feasible one. Costs are shifted where needed to make the start optimal, and a little more to
 * break ties, so the primal method must follow.
 */
export function dualSimplex(lp: Lp): void {
  const { basis, columns } = lp;
  let row = leavingRow(lp);
  if (row < 0) return;
  basis.computeDuals();
  columns.forEach((column, index) => (column.reducedCost = Math.max(0, -gainOf(basis, column)) + tieBreaker(index)));
  for (let allowed = pivotAllowance(basis); row >= 0 && allowed > 0; row = leavingRow(lp), allowed--) {
    lp.checkTime();
    const leaving = basis.basic[row];
    const toUpper = basis.values[row] > leaving.upper;
    const entering = dualRatioTest(lp, row, toUpper);
    if (!entering) return;
    const ratio = entering.reducedCost / entering.rate;
    for (const column of columns)
      if (column.rate !== 0) column.reducedCost = Math.max(0, column.reducedCost - ratio * column.rate);
    basis.express(entering);
    const step = (basis.values[row] - (toUpper ? leaving.upper : leaving.lower)) / basis.direction[row];
    replace(basis, row, entering, step, toUpper);
    leaving.reducedCost = ratio;
  }
}

/** Far more than a solve takes. It ends a cycle, after which the search goes on from a weaker bound. */
function pivotAllowance({ size }: Basis): number {
  return 1000 + 50 * size;
}

function tieBreaker(index: number): number {
  return 1e-5 * (1 + ((index * 0.618033988749895) % 1));
}

/** How fast the cost falls as the column leaves its bound. */
function gainOf(basis: Basis, column: LpColumn): number {
  if (column.position >= 0) return 0;
  return column.atUpper ? basis.reducedCostOf(column) : -basis.reducedCostOf(column);
}

/** Harris's ratio test: of the rows that block within the tolerance, the one with the largest pivot. */
function primalStep({ basis, tolerance, checkTime }: Lp, entering: LpColumn): boolean {
  checkTime();
  const { size, basic, values, direction } = basis;
  const sign = entering.atUpper ? -1 : 1;
  basis.express(entering);
  const roomOf = (row: number): number =>
    Math.max(0, sign * direction[row] > 0 ? values[row] - basic[row].lower : basic[row].upper - values[row]);
  let longest = Infinity;
  for (let row = 0; row < size; row++) {
    const rate = Math.abs(direction[row]);
    if (rate > PIVOT_TOLERANCE) longest = Math.min(longest, (roomOf(row) + tolerance / 10) / rate);
  }
  const range = entering.upper - entering.lower;
  if (range <= longest) {
    if (range === Infinity) return false;
    basis.advance(sign * range);
    entering.atUpper = !entering.atUpper;
    return true;
  }
  let leaving = -1;
  for (let row = 0, largest = PIVOT_TOLERANCE; row < size; row++) {
    const rate = Math.abs(direction[row]);
    if (rate <= largest || roomOf(row) / rate > longest) continue;
    leaving = row;
    largest = rate;
  }
  const reducedCost = basis.reducedCostOf(entering);
  replace(
    basis,
    leaving,
    entering,
    (sign * roomOf(leaving)) / Math.abs(direction[leaving]),
    sign * direction[leaving] < 0,
  );
  basis.addToDuals(leaving, reducedCost);
  return true;
}

function replace(basis: Basis, row: number, entering: LpColumn, step: number, toUpper: boolean): void {
  const leaving = basis.basic[row];
  const value = basis.valueOf(entering) + step;
  basis.advance(step);
  basis.exchange(row, entering);
  basis.values[row] = value;
  leaving.atUpper = toUpper && leaving.upper > leaving.lower;
}

/** Dual steepest edge, with exact weights since the inverse is at hand. */
function leavingRow({ basis: { size, basic, values, inverse }, tolerance }: Lp): number {
  let best = -1;
  let bestScore = 0;
  for (let row = 0; row < size; row++) {
    const breach = Math.max(basic[row].lower - values[row], values[row] - basic[row].upper);
    if (breach <= tolerance) continue;
    let weight = 0;
    for (let index = row * size, end = index + size; index < end; index++) weight += inverse[index] * inverse[index];
    if (breach * breach <= bestScore * weight) continue;
    best = row;
    bestScore = (breach * breach) / weight;
  }
  return best;
}

/** Leaves in each column's `rate` how fast it brings the row back. */
function dualRatioTest({ basis: { inverse, size }, columns }: Lp, row: number, toUpper: boolean): LpColumn | null {
  const start = row * size;
  let longest = Infinity;
  for (const column of columns) {
    let entry = 0;
    const { rows, entries } = column;
    if (column.position < 0)
      for (let index = 0; index < rows.length; index++) entry += inverse[start + rows[index]] * entries[index];
    const rate = toUpper === column.atUpper ? -entry : entry;
    column.rate = rate;
    if (rate > PIVOT_TOLERANCE) longest = Math.min(longest, (column.reducedCost + 1e-9) / rate);
  }
  let entering: LpColumn | null = null;
  let largest = PIVOT_TOLERANCE;
  for (const column of columns) {
    if (column.rate <= largest || column.reducedCost > longest * column.rate) continue;
    entering = column;
    largest = column.rate;
  }
  return entering;
}
