// Presolve: rows that say the same of whole plans, and more of fractional ones.
import { smallGcd } from "../../../numbers/integers";
import { type Row, largestIn } from "../model/row";
import { LARGEST_WHOLE } from "../model/system";
import type { Search } from "../search";
import type { Candidate } from "./candidate";

/** The least that the form can be within these bounds. */
export function leastOf({ columns, values }: Row, bounds: Float64Array): number {
  let least = 0;
  for (let at = 0; at < columns.length; at++) least += values[at] * bounds[2 * columns[at] + Number(values[at] < 0)];
  return least;
}

/** With whole units, 8x + 4y ≥ 38 is 2x + y ≥ 10. An equality that gives one has no plan. */
export function divided(row: Row): Candidate | null {
  if (!row.isWhole || largestIn(row) > LARGEST_WHOLE) return null;
  const divisor = row.values.reduce((common, value) => smallGcd(common, Math.abs(value)), 0);
  if (divisor <= 1 || row.limit % divisor === 0) return null;
  const values = Array.from(row.values, (value) => value / divisor);
  return {
    kind: "divisor",
    source: row.name,
    columns: row.columns,
    values,
    limit: row.limit / divisor,
    rows: [row],
    split: null,
    sides: [[1 / divisor]],
  };
}

/** A whole variable of which one unit more than meets the row needs no larger coefficient than just meets it. */
export function clipped(row: Row, { system, domain }: Search): Candidate | null {
  const { columns, values } = row;
  const lacking = row.limit - leastOf(row, domain.bounds);
  if (row.isEquality || !(lacking > 0 && lacking < LARGEST_WHOLE)) return null;
  const grain = lacking < 1000 ? 100 : 1;
  const enough = Math.ceil(lacking * grain) / grain;
  const places = [...columns.keys()].filter(
    (at) => system.isWhole[columns[at]] && !domain.isFixed(columns[at]) && Math.abs(values[at]) > 1.001 * enough,
  );
  if (places.length === 0) return null;
  const clippedValues = [...values];
  let [limit, rest, largest] = [row.limit, 0, 0];
  for (const at of places) {
    const [sign, bound] = [Math.sign(values[at]), domain.bounds[2 * columns[at] + Number(values[at] < 0)]];
    clippedValues[at] = sign * enough;
    limit += (sign * enough - values[at]) * bound;
    rest += sign * bound;
    largest = Math.max(largest, Math.abs(values[at]));
  }
  const split = {
    columns: places.map((at) => columns[at]),
    values: places.map((at) => Math.sign(values[at])),
    limit: rest,
  };
  return {
    kind: "coefficient",
    source: row.name,
    columns,
    values: clippedValues,
    limit,
    rows: [row],
    split,
    sides: [
      [1, largest],
      [0, enough],
    ],
  };
}
