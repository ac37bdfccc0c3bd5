import { type Rational, rational } from "../../../numbers/rational";
import { type Canonical, type Quantity, isFixed } from "./canonical";
import { type Form, combine } from "./form";

/** A non-basic quantity. The column measures t ≥ 0, where quantity = origin + direction × t. */
export interface Column {
  readonly quantity: Quantity;
  readonly origin: bigint;
  readonly direction: 1n | -1n;
}

/** denominator × basic = value − Σ entries[j] × t[j] */
export interface Row {
  basic: Quantity;
  value: bigint;
  entries: bigint[];
}

/**
 * An integer-preserving tableau (Edmonds; Bareiss). Every entry is a subdeterminant of the problem's whole-number
 * rows, so each pivot divides exactly by the previous denominator and no gcd is ever taken.
 */
export interface Tableau {
  /** Always positive. */
  denominator: bigint;
  objective: Row;
  rows: Row[];
  columns: Column[];
}

export type BoundSide = "lower" | "upper";

export function startingTableau({ variables, slacks, objective }: Canonical): Tableau {
  const columns = variables.map((quantity) =>
    columnAt(quantity, quantity.lower === null && quantity.upper !== null ? "upper" : "lower"),
  );
  const rowOf = (basic: Quantity): Row => {
    const row = { basic, value: basic.form.constant, entries: new Array<bigint>(columns.length).fill(0n) };
    for (const [variable, coefficient] of basic.form.coefficients) {
      row.value += coefficient * columns[variable].origin;
      row.entries[variable] = -coefficient * columns[variable].direction;
    }
    return row;
  };
  return { denominator: 1n, objective: rowOf(objective), rows: slacks.map(rowOf), columns };
}

export function copyRow({ basic, value, entries }: Row): Row {
  return { basic, value, entries: entries.slice() };
}

export function copyTableau({ denominator, objective, rows, columns }: Tableau): Tableau {
  return { denominator, objective: copyRow(objective), rows: rows.map(copyRow), columns: columns.slice() };
}

export function sizeOf(tableau: Tableau): number {
  return (tableau.rows.length + 1) * (tableau.columns.length + 1);
}

export function valueOf(tableau: Tableau, row: Row): Rational {
  return rational(row.value, tableau.denominator);
}

/** The objective's value, left unreduced, since a gcd for each node would cost as much as its pivots. */
export function boundOf({ objective, denominator }: Tableau): Rational {
  return { num: objective.value, den: denominator };
}

export function isFractional(tableau: Tableau, row: Row): boolean {
  return row.basic.whole && row.value % tableau.denominator !== 0n;
}

/** The rows of the planner's whole-unit variables that are not whole yet. */
export function fractionalVariables(tableau: Tableau): Row[] {
  return tableau.rows.filter((row) => row.basic.role === "variable" && isFractional(tableau, row));
}

export function planOf(tableau: Tableau): Rational[] {
  const plan: Rational[] = [];
  for (const { quantity, origin } of tableau.columns)
    if (quantity.role === "variable") plan[quantity.id] = rational(origin);
  for (const row of tableau.rows) if (row.basic.role === "variable") plan[row.basic.id] = valueOf(tableau, row);
  return plan;
}

/** The bound that the row's basic value violates, if any. */
export function violatedBound({ denominator }: Tableau, { basic, value }: Row): BoundSide | null {
  if (basic.lower !== null && value < basic.lower * denominator) return "lower";
  return basic.upper !== null && value > basic.upper * denominator ? "upper" : null;
}

/** The column's t in the planner's variables. */
export function columnForm({ quantity, origin, direction }: Column): Form {
  return combine(-direction * origin, [[direction, quantity.form]]);
}

/** The row that a quantity has in the current basis. */
export function rowFor(tableau: Tableau, basic: Quantity): Row {
  const { denominator, columns } = tableau;
  const weightOf = ({ role, id }: Quantity): bigint | undefined =>
    role === "variable" ? basic.form.coefficients.get(id) : undefined;
  let value = basic.form.constant * denominator;
  const entries = columns.map(({ quantity, origin, direction }) => {
    const weight = weightOf(quantity);
    if (!weight) return 0n;
    value += weight * origin * denominator;
    return -weight * direction * denominator;
  });
  // The lexicographic method keeps rows for non-basic variables too, and those are counted already.
  const nonBasic = new Set(columns.map((column) => column.quantity.id));
  for (const row of tableau.rows) {
    const weight = weightOf(row.basic);
    if (!weight || nonBasic.has(row.basic.id)) continue;
    value += weight * row.value;
    for (let column = 0; column < entries.length; column++) entries[column] += weight * row.entries[column];
  }
  return { basic, value, entries };
}

/** The row's quantity leaves the basis at the given bound, and the column's quantity takes over the row. */
export function pivot(tableau: Tableau, row: Row, column: number, side: BoundSide): void {
  const previous = tableau.denominator;
  const entering = tableau.columns[column];
  const leaving = columnAt(row.basic, side);

  // Rewrite the row for the leaving t, negated if need be so that the pivot, which becomes the denominator, is positive.
  if (row.entries[column] === 0n) throw new Error("A pivot must not be 0.");
  const turned = row.entries[column] < 0n;
  row.value -= leaving.origin * previous;
  if (turned) negateRow(row);
  const denominator = row.entries[column];
  const leavingSign = turned ? -leaving.direction : leaving.direction;
  row.entries[column] = leavingSign * previous;

  eliminate(tableau.objective, row, column, denominator, previous);
  for (const other of tableau.rows) if (other !== row) eliminate(other, row, column, denominator, previous);

  // The row now gives the entering t; rewrite it for the quantity itself.
  if (entering.direction < 0n) negateRow(row);
  row.value += entering.origin * denominator;
  row.basic = entering.quantity;
  tableau.denominator = denominator;
  tableau.columns[column] = leaving;
  // An equality's slack is the textbook's artificial variable: once out, it never returns.
  if (leaving.quantity.role === "slack" && isFixed(leaving.quantity)) removeColumn(tableau, column);
}

/** Measures a column from another origin or in the other direction, which moves the quantity to that origin. */
export function moveColumn(tableau: Tableau, column: number, to: Column): void {
  const from = tableau.columns[column];
  const step = (to.origin - from.origin) * from.direction;
  tableau.columns[column] = to;
  if (step === 0n && to.direction === from.direction) return;
  for (const row of [tableau.objective, ...tableau.rows]) {
    row.value -= row.entries[column] * step;
    if (to.direction !== from.direction) row.entries[column] = -row.entries[column];
  }
}

/** Narrows a variable's range. The tableau stays dual feasible; false if no value is left. */
export function restrict(tableau: Tableau, variable: number, side: BoundSide, bound: bigint): boolean {
  const row = tableau.rows.find(({ basic }) => basic.id === variable);
  const column = row ? -1 : tableau.columns.findIndex(({ quantity }) => quantity.id === variable);
  const before = row ? row.basic : tableau.columns[column].quantity;
  const current = before[side];
  if (current !== null && (side === "lower" ? bound <= current : bound >= current)) return true;
  const after = side === "lower" ? { ...before, lower: bound } : { ...before, upper: bound };
  if (after.lower !== null && after.upper !== null && after.lower > after.upper) return false;
  if (row) row.basic = after;
  else {
    const restingSide = tableau.columns[column].direction > 0n ? "lower" : "upper";
    moveColumn(tableau, column, columnAt(after, after[restingSide] === null ? side : restingSide));
  }
  return true;
}

export function columnAt(quantity: Quantity, side: BoundSide): Column {
  return { quantity, origin: quantity[side] ?? 0n, direction: side === "lower" ? 1n : -1n };
}

function negateRow(row: Row): void {
  row.value = -row.value;
  for (let column = 0; column < row.entries.length; column++) row.entries[column] = -row.entries[column];
}

function eliminate(target: Row, source: Row, column: number, denominator: bigint, previous: bigint): void {
  const { entries } = target;
  const factor = entries[column];
  if (factor === 0n && denominator === previous) return;
  entries[column] = 0n;
  target.value = (target.value * denominator - factor * source.value) / previous;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index];
    const pivotEntry = source.entries[index];
    if (factor !== 0n && pivotEntry !== 0n) entries[index] = (entry * denominator - factor * pivotEntry) / previous;
    else if (entry !== 0n) entries[index] = (entry * denominator) / previous;
  }
}

function removeColumn(tableau: Tableau, column: number): void {
  tableau.columns.splice(column, 1);
  for (const row of [tableau.objective, ...tableau.rows]) row.entries.splice(column, 1);
}
