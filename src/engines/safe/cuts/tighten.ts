// Presolve: replaces a row by one with the same integer solutions and a tighter relaxation.
import { smallGcd } from "../../../numbers/integers";
import { type Row, largestIn } from "../model/row";
import { LARGEST_WHOLE } from "../model/system";
import type { Search } from "../search";
import type { Candidate } from "./candidate";

/** The row's minimum activity within these bounds. */
export function minActivity({ columns, values }: Row, bounds: Float64Array): number {
  let least = 0;
  for (let at = 0; at < columns.length; at++) least += values[at] * bounds[2 * columns[at] + Number(values[at] < 0)];
  return least;
}

/** Over integers, 8x + 4y ≥ 38 is 2x + y ≥ 10. An equality whose limit needs rounding is infeasible. */
export function dividedByGcd(row: Row): Candidate | null {
  if (!row.isWhole || largestIn(row) > LARGEST_WHOLE) return null;
  const divisor = row.values.reduce((common, value) => smallGcd(common, Math.abs(value)), 0);
  if (divisor <= 1 || row.limit % divisor === 0) return null;
  const values = Array.from(row.values, (value) => value / divisor);
  const cut = { columns: row.columns, values, limit: row.limit / divisor };
  return { ...cut, kind: "divisor", source: row.name, rows: [row], split: null, multipliers: [[1 / divisor]] };
}

/** Coefficient tightening: where one unit of an integer variable satisfies the row, its coefficient is cut to fit. */
export function tightened(row: Row, { system, domain }: Search): Candidate | null {
  const { columns, values } = row;
  const lacking = row.limit - minActivity(row, domain.bounds);
  if (row.isEquality || !(lacking > 0 && lacking < LARGEST_WHOLE)) return null;
  const grain = lacking < 1000 ? 100 : 1;
  const enough = Math.ceil(lacking * grain) / grain;
  const places = [...columns.keys()].filter(
    (at) => system.isWhole[columns[at]] && !domain.isFixed(columns[at]) && Math.abs(values[at]) > 1.001 * enough,
  );
  if (places.length === 0) return null;
  const newValues = [...values];
  let [limit, rest, largest] = [row.limit, 0, 0];
  for (const at of places) {
    const [sign, bound] = [Math.sign(values[at]), domain.bounds[2 * columns[at] + Number(values[at] < 0)]];
    newValues[at] = sign * enough;
    limit += (sign * enough - values[at]) * bound;
    rest += sign * bound;
    largest = Math.max(largest, Math.abs(values[at]));
  }
  const split = {
    columns: places.map((at) => columns[at]),
    values: places.map((at) => Math.sign(values[at])),
    limit: rest,
  };
  // Down, those variables are all at their bounds and the old row holds. Up, one unit alone satisfies the new row.
  const down = [1, largest];
  const up = [0, enough];
  const cut = { columns, values: newValues, limit };
  return { ...cut, kind: "coefficient", source: row.name, rows: [row], split, multipliers: [down, up] };
}
