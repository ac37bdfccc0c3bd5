// Gomory's first algorithm (1958), in column form: every quantity keeps a row of its own, in a fixed order. Each pivot
// is made on one extra row, a cut or a copy of the leaving row, which is then dropped. So the tableau never grows.
import { Interruption } from "../../budget";
import type { Search } from "../search";
import { isFixed, isFree } from "../simplex/canonical";
import type { Monitor, Phase } from "../simplex/monitor";
import { ratioTest } from "../simplex/primal";
import {
  type Row,
  type BoundSide,
  type Tableau,
  violatedBound,
  copyRow,
  fractionalVariables,
  isFractional,
  pivot,
  planOf,
  rowFor,
} from "../simplex/tableau";
import { hasImpossibleRow } from "./apply";
import { cuttingPlanes } from "./cutting-planes";
import { type Candidate, gomoryCut } from "./derive";

/** Every variable must be integer, and the tableau optimal with its upper bounds as rows. */
export function lexicographicCuts(search: Search, tableau: Tableau, cutLimit: number): void {
  if (fractionalVariables(tableau).length === 0) return search.offer(planOf(tableau));
  if (hasImpossibleRow(search, tableau)) return;
  toColumnForm(search, tableau);
  maximizeLexicographically(tableau, search);
  search.recorder.tableau(tableau, "column-form");
  cuttingPlanes(search, tableau, cutLimit, cutFromFirstFractionalRow, lexicographicDualSimplex);
}

function toColumnForm(search: Search, tableau: Tableau): void {
  // An equality's slack that is still basic has no row in column form, so it must leave first. It stands at 0.
  for (const row of tableau.rows) {
    const column = isFixed(row.basic) ? row.entries.findIndex((entry) => entry !== 0n) : -1;
    if (column < 0) continue;
    search.stepping(tableau, "primal", row, column);
    pivot(tableau, row, column, "lower");
  }
  const { variables, slacks } = search.canonical;
  tableau.rows = [...variables, ...slacks.filter((slack) => !isFixed(slack))].map((quantity) =>
    rowFor(tableau, quantity),
  );
}

/** Primal simplex on the order of the rows, by Bland's rule, until every column is lexicographically positive. */
function maximizeLexicographically(tableau: Tableau, monitor: Monitor): void {
  if (tableau.columns.some(({ quantity }) => isFree(quantity))) throw new Interruption("no-corner");
  for (;;) {
    const rows = [tableau.objective, ...tableau.rows];
    const [entering] = tableau.columns
      .map(({ quantity }, column) => ({ id: quantity.id, column }))
      .filter(({ column }) => (rows.find(({ entries }) => entries[column] !== 0n)?.entries[column] ?? 0n) < 0n)
      .sort((a, b) => a.id - b.id);
    if (!entering) return;
    const block = ratioTest(tableau, entering.column);
    if (!block?.row) throw new Interruption("no-corner");
    tableau.rows.push(copyRow(block.row));
    pivotOnExtraRow(tableau, monitor, "primal", entering.column, block.side);
  }
}

function cutFromFirstFractionalRow(tableau: Tableau): Candidate | null {
  const row = [tableau.objective, ...tableau.rows].find((candidate) => isFractional(tableau, candidate));
  return row ? gomoryCut(tableau, row) : null;
}

/** The cut leaves first, and after it always the first row that is outside its bounds. */
function lexicographicDualSimplex(tableau: Tableau, monitor: Monitor): Row | null {
  for (let side: BoundSide = "lower"; ;) {
    const extra = tableau.rows[tableau.rows.length - 1];
    const column = lexicographicRatioTest(tableau, extra, side);
    if (column < 0) return extra;
    pivotOnExtraRow(tableau, monitor, "dual", column, side);
    const leaving = tableau.rows.find((row) => violatedBound(tableau, row));
    if (!leaving) return null;
    side = violatedBound(tableau, leaving) ?? side;
    tableau.rows.push(copyRow(leaving));
  }
}

/** Of the columns that reduce the violation, the lexicographically least once divided by its entry in that row. */
function lexicographicRatioTest(tableau: Tableau, row: Row, side: BoundSide): number {
  const rows = [tableau.objective, ...tableau.rows];
  const rates = row.entries.map((entry) => (side === "lower" ? -entry : entry));
  const precedes = (a: number, b: number): boolean => {
    for (const { entries } of rows) {
      const difference = entries[a] * rates[b] - entries[b] * rates[a];
      if (difference !== 0n) return difference < 0n;
    }
    return false;
  };
  return rates.reduce((best, rate, column) => (rate > 0n && (best < 0 || precedes(column, best)) ? column : best), -1);
}

function pivotOnExtraRow(tableau: Tableau, monitor: Monitor, phase: Phase, column: number, side: BoundSide): void {
  const extra = tableau.rows[tableau.rows.length - 1];
  monitor.stepping(tableau, phase, extra, column);
  pivot(tableau, extra, column, side);
  tableau.rows.pop();
}
