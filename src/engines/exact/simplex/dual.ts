import { absolute } from "../../../numbers/integers";
import { isFixed, isFree } from "./canonical";
import { type Monitor, STALL_LIMIT } from "./monitor";
import { type Row, type BoundSide, type Tableau, violatedBound, pivot } from "./tableau";

interface Violation {
  readonly row: Row;
  readonly side: BoundSide;
  readonly size: bigint;
}

/**
 * Restores primal feasibility after a cut or a branch. The tableau must be dual feasible.
 * Returns null when it has, and otherwise a row that proves the LP infeasible.
 */
export function dualSimplex(tableau: Tableau, monitor: Monitor): Row | null {
  for (let stalled = 0; ;) {
    const blandsRule = stalled >= STALL_LIMIT;
    const violation = leavingRow(tableau, blandsRule);
    if (!violation) return null;
    const column = enteringColumn(tableau, violation, blandsRule);
    if (column < 0) return violation.row;
    stalled = tableau.objective.entries[column] === 0n ? stalled + 1 : 0;
    monitor.stepping(tableau, "dual", violation.row, column);
    pivot(tableau, violation.row, column, violation.side);
  }
}

/** A violated row that no column can repair, which proves the LP infeasible. */
export function infeasibleRow(tableau: Tableau): Row | undefined {
  return tableau.rows.find((row) => {
    const side = violatedBound(tableau, row);
    return side && enteringColumn(tableau, { row, side, size: 0n }, false) < 0;
  });
}

function leavingRow(tableau: Tableau, blandsRule: boolean): Violation | null {
  let worst: Violation | null = null;
  for (const row of tableau.rows) {
    const side = violatedBound(tableau, row);
    if (!side) continue;
    const size = absolute(row.value - (row.basic[side] ?? 0n) * tableau.denominator);
    if (!worst || (blandsRule ? row.basic.id < worst.row.basic.id : size > worst.size)) worst = { row, side, size };
  }
  return worst;
}

/** The dual ratio test. A tie goes to the larger pivot, which is the shorter step, or by Bland's rule. */
function enteringColumn({ columns, objective }: Tableau, { row, side }: Violation, blandsRule: boolean): number {
  let best = -1;
  let bestRate = 0n;
  for (let column = 0; column < columns.length; column++) {
    const entry = row.entries[column];
    if (entry === 0n) continue;
    const { quantity } = columns[column];
    // A free column's reduced cost is 0, and it helps in one direction or the other.
    if (isFree(quantity)) return column;
    const rate = side === "lower" ? -entry : entry;
    if (rate < 0n || isFixed(quantity)) continue;
    const order = best < 0 ? -1n : objective.entries[column] * bestRate - objective.entries[best] * rate;
    if (order < 0n || (order === 0n && (blandsRule ? quantity.id < columns[best].quantity.id : rate > bestRate))) {
      best = column;
      bestRate = rate;
    }
  }
  return best;
}
