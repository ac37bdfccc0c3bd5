// Simplex in doubles. Nothing here has to be exact: a bound is proven from the duals afterwards, whatever they are.
import type { Basis, LpColumn } from "./basis";

export const COST_TOLERANCE = 1e-10;
export const PIVOT_TOLERANCE = 1e-7;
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
    const shortlist: { column: LpColumn; gain: number }[] = [];
    for (const column of lp.columns) {
      const gain = gainOf(basis, column);
      if (gain > COST_TOLERANCE) shortlist.push({ column, gain });
    }
    if (shortlist.length === 0) return;
    shortlist.sort((a, b) => b.gain - a.gain).splice(SHORTLIST_SIZE);
    const enough = Math.max(COST_TOLERANCE, shortlist[0].gain / 4);
    for (let turn = 0; turn < SHORTLIST_SIZE; turn++) {
      let entering: LpColumn | null = null;
      let best = enough;
      for (const { column } of shortlist) {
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

/** Far more than a solve takes. It ends a cycle, after which the search goes on from a weaker bound. */
export function pivotAllowance({ size }: Basis): number {
  return 1000 + 50 * size;
}

/** How fast the cost falls as the column leaves its bound. */
export function gainOf(basis: Basis, column: LpColumn): number {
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
  replace(
    basis,
    leaving,
    entering,
    (sign * roomOf(leaving)) / Math.abs(direction[leaving]),
    sign * direction[leaving] < 0,
  );
  basis.computeDuals();
  return true;
}

export function replace(basis: Basis, row: number, entering: LpColumn, step: number, toUpper: boolean): void {
  const leaving = basis.basic[row];
  const value = basis.valueOf(entering) + step;
  basis.advance(step);
  basis.values[row] = value;
  basis.exchange(row, entering);
  leaving.atUpper = toUpper && leaving.upper > leaving.lower;
}
