import { absolute } from "../../../numbers/integers";
import { isFixed, isFree } from "./canonical";
import { type Monitor, type Phase, STALL_LIMIT } from "./monitor";
import { type Row, type BoundSide, type Tableau, violatedBound, columnAt, moveColumn, pivot } from "./tableau";

export type SimplexOutcome = "optimal" | "infeasible" | "unbounded";

/** What stops a column from growing: at t = distance / rate, the row (or the column itself) meets a bound. */
export interface Block {
  readonly row: Row | null;
  readonly side: BoundSide;
  readonly distance: bigint;
  readonly rate: bigint;
}

/** Two-phase primal simplex with bounded variables. */
export function primalSimplex(tableau: Tableau, monitor: Monitor): SimplexOutcome {
  iterate(tableau, monitor, "feasibility", () => phaseOneRow(tableau).entries);
  if (tableau.rows.some((row) => violatedBound(tableau, row))) return "infeasible";
  if (!iterate(tableau, monitor, "primal", () => tableau.objective.entries)) return "unbounded";
  enterFreeVariables(tableau, monitor);
  return "optimal";
}

/** Null if nothing blocks the column. Ties go to the lowest id, as Bland's rule needs. */
export function ratioTest(tableau: Tableau, column: number): Block | null {
  const { quantity, direction } = tableau.columns[column];
  let best: Block | null = null;
  if (quantity.lower !== null && quantity.upper !== null) {
    best = { row: null, side: direction > 0n ? "upper" : "lower", distance: quantity.upper - quantity.lower, rate: 1n };
  }
  for (const row of tableau.rows) {
    const entry = row.entries[column];
    if (entry === 0n) continue;
    const heading: BoundSide = entry > 0n ? "lower" : "upper";
    // In phase one a row outside its bounds blocks where it gets back in, and never while it moves away.
    const broken = violatedBound(tableau, row);
    const side = broken ?? heading;
    const bound = row.basic[side];
    if (broken === heading || bound === null) continue;
    const block = { row, side, distance: absolute(row.value - bound * tableau.denominator), rate: absolute(entry) };
    const order = best ? block.distance * best.rate - best.distance * block.rate : -1n;
    if (order < 0n || (order === 0n && best?.row && row.basic.id < best.row.basic.id)) best = block;
  }
  return best;
}

/** Steps while some column has a negative reduced cost. False if the LP is unbounded. */
function iterate(tableau: Tableau, monitor: Monitor, phase: Phase, currentCosts: () => readonly bigint[]): boolean {
  for (let stalled = 0; ;) {
    const costs = currentCosts();
    const column = enteringColumn(tableau, costs, stalled >= STALL_LIMIT);
    if (column < 0) return true;
    if (costs[column] > 0n) reverse(tableau, column);
    const block = ratioTest(tableau, column);
    if (!block) return false;
    stalled = block.distance === 0n ? stalled + 1 : 0;
    step(tableau, monitor, phase, column, block);
  }
}

/** Phase one's objective: minus the total by which rows miss their bounds, which is the sum of the artificial variables. */
export function phaseOneRow(tableau: Tableau): Pick<Row, "value" | "entries"> {
  const total = { value: 0n, entries: tableau.columns.map(() => 0n) };
  for (const row of tableau.rows) {
    const side = violatedBound(tableau, row);
    if (!side) continue;
    total.value -= absolute(row.value - (row.basic[side] ?? 0n) * tableau.denominator);
    row.entries.forEach((entry, column) => (total.entries[column] += side === "lower" ? entry : -entry));
  }
  return total;
}

function enteringColumn({ columns }: Tableau, costs: readonly bigint[], blandsRule: boolean): number {
  let best = -1;
  let bestGain = 0n;
  columns.forEach(({ quantity }, column) => {
    const gain = isFree(quantity) ? absolute(costs[column]) : -costs[column];
    if (gain <= 0n || isFixed(quantity)) return;
    if (best < 0 || (blandsRule ? quantity.id < columns[best].quantity.id : gain > bestGain)) {
      best = column;
      bestGain = gain;
    }
  });
  return best;
}

/** Cuts need a vertex: every non-basic quantity at a bound. A free variable that enters never leaves. */
function enterFreeVariables(tableau: Tableau, monitor: Monitor): void {
  for (let column = tableau.columns.length - 1; column >= 0; column--) {
    if (!isFree(tableau.columns[column].quantity)) continue;
    if (!ratioTest(tableau, column)) reverse(tableau, column);
    const block = ratioTest(tableau, column);
    if (block) step(tableau, monitor, "primal", column, block);
  }
}

function reverse(tableau: Tableau, column: number): void {
  const { quantity, direction } = tableau.columns[column];
  moveColumn(tableau, column, columnAt(quantity, direction > 0n ? "upper" : "lower"));
}

function step(tableau: Tableau, monitor: Monitor, phase: Phase, column: number, { row, side }: Block): void {
  monitor.stepping(tableau, phase, row, column);
  if (row) pivot(tableau, row, column, side);
  else reverse(tableau, column);
}
