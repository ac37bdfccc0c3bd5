import { absolute } from "../../../numbers/integers";
import { isFixed, isFree } from "./canonical";
import { type Monitor, STALL_LIMIT } from "./monitor";
import { type Row, type BoundSide, type Tableau, brokenSide, pivot } from "./tableau";

interface Breach {
  readonly row: Row;
  readonly side: BoundSide;
  readonly size: bigint;
}

/**
 * Restores feasibility to an optimal tableau after a cut or a branch.
 * Returns null when it has, and otherwise the row that no column can bring back within its bounds.
 */
export function dualSimplex(tableau: Tableau, monitor: Monitor): Row | null {
  for (let stalled = 0; ;) {
    const blandsRule = stalled >= STALL_LIMIT;
    const breach = leavingRow(tableau, blandsRule);
    if (!breach) return null;
    const column = enteringColumn(tableau, breach, blandsRule);
    if (column < 0) return breach.row;
    stalled = tableau.objective.entries[column] === 0n ? stalled + 1 : 0;
    monitor.stepping(tableau, "dual", breach.row, column);
    pivot(tableau, breach.row, column, breach.side);
  }
}

/** A row outside its bounds that no column can bring back, if there is one. */
export function hopelessRow(tableau: Tableau): Row | undefined {
  return tableau.rows.find((row) => {
    const side = brokenSide(tableau, row);
    return side && enteringColumn(tableau, { row, side, size: 0n }, false) < 0;
  });
}

function leavingRow(tableau: Tableau, blandsRule: boolean): Breach | null {
  let worst: Breach | null = null;
  for (const row of tableau.rows) {
    const side = brokenSide(tableau, row);
    if (!side) continue;
    const size = absolute(row.value - (row.basic[side] ?? 0n) * tableau.denominator);
    if (!worst || (blandsRule ? row.basic.id < worst.row.basic.id : size > worst.size)) worst = { row, side, size };
  }
  return worst;
}

/** The dual ratio test. A tie goes to the larger pivot, which is the shorter step, or by Bland's rule. */
function enteringColumn({ columns, objective }: Tableau, { row, side }: Breach, blandsRule: boolean): number {
  let best = -1;
  let bestRate = 0n;
  for (let column = 0; column < columns.length; column++) {
    const entry = row.entries[column];
    if (entry === 0n) continue;
    const { quantity } = columns[column];
    // A free column costs nothing, and helps in one direction or the other.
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
