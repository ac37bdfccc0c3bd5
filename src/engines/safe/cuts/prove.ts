// Turns a candidate into a valid row with integer coefficients. The separator is not trusted: the row's limit is the
// safe bound of its form over proven rows, and the weaker of the two where there is a split.
import { ONE, type Rational, ceiling, floor, negate, smaller } from "../../../numbers/rational";
import { type Form, type Row, isOnWholes, largestIn, rowOf } from "../model/row";
import { LARGEST_WHOLE } from "../model/system";
import { exactBound } from "../proof/exact-bound";
import { denominatorOf, guessed } from "../proof/fractions";
import { type Multipliers, multipliersOf } from "../proof/safe-bound";
import type { Search } from "../search";
import { type Candidate, type Sparse, violationAt } from "./candidate";

/** The largest coefficient of a cut that scales to integers exactly, and of one that is rounded. */
const LARGEST = { simple: 1e6, rounded: 1e11 };
/** Smaller coefficients, as a share of the largest, are not worth the digits. */
const SLIGHT = 1e-6;

export function provenCut(search: Search, candidate: Candidate, point: Float64Array): Row | null {
  const { values, limit, rows, split } = candidate;
  const { system, provenRows } = search;
  const isWellFormed = ({ columns }: Sparse): boolean =>
    new Set(columns).size === columns.length && columns.every((column) => column in system.isWhole);
  if (!isWellFormed(candidate) || (split && !isWellFormed(split)) || !rows.every((row) => provenRows.has(row)))
    return null;
  const largest = largestIn(candidate);
  const isWhole = isOnWholes(candidate, system.isWhole);
  let scale = 1;
  for (const value of isWhole ? values : [...values, limit]) {
    scale *= denominatorOf(value * scale, Math.max(1, LARGEST.simple / (largest * scale || 1)));
    if (scale === Infinity) break;
  }
  if (scale < Infinity) {
    const form = wholeForm(candidate, (at) => Math.round(values[at] * scale));
    const wanted = isWhole ? Math.ceil(limit * scale - 1e-6) : Math.round(limit * scale);
    const row = isWhole && proven(search, candidate, form, scale, false);
    if (row && row.limit >= wanted) return row;
    const exact = proven(search, candidate, form, scale, true);
    if (exact && exact.limit >= wanted) return exact;
  }
  return roundedCut(search, candidate, point, largest);
}

/** Scales the cut up and rounds each coefficient in the direction that its variable's nearer bound can absorb. */
function roundedCut(search: Search, candidate: Candidate, point: Float64Array, largest: number): Row | null {
  const { columns, values } = candidate;
  const { bounds } = search.domain;
  const violation = violationAt(candidate, point);
  const below = columns.map((column) => point[column] - bounds[2 * column]);
  const above = columns.map((column) => bounds[2 * column + 1] - point[column]);
  const atStake = columns.reduce((total, _, at) => total + Math.min(below[at], above[at]), 1);
  const smallest = values.reduce(
    (least, value) => (Math.abs(value) > SLIGHT * largest ? Math.min(least, Math.abs(value)) : least),
    largest,
  );
  const wanted = Math.max(1e6 / largest, 1e3 / smallest, violation > 0 ? (1e3 * atStake) / violation : 0);
  const scale = 10 ** Math.floor(Math.log10(Math.min(10 * wanted, LARGEST.rounded / largest)));
  if (!(scale < Infinity)) return null;
  // An unbounded variable needs a reduced cost safely on one side of 0, even if it is not in the cut.
  const missing = [...new Set(candidate.rows.flatMap((row) => row.columns))].filter(
    (column) => bounds[2 * column + 1] - bounds[2 * column] === Infinity && !columns.includes(column),
  );
  const form = wholeForm({ ...candidate, columns: [...columns, ...missing] }, (at) => {
    if (at >= columns.length) return bounds[2 * missing[at - columns.length]] > -Infinity ? 1 : -1;
    const value = values[at] * scale;
    const range = below[at] + above[at];
    if (Math.abs(value - Math.round(value)) * range < 0.01) return Math.round(value);
    if (Math.abs(value) < 1 && Math.abs(value) * range < 1e-3 * violation * scale) return 0;
    return below[at] <= above[at] ? Math.ceil(value + 0.01) : Math.floor(value - 0.01);
  });
  return proven(search, candidate, form, scale, false);
}

function wholeForm({ columns }: Sparse, valueAt: (at: number) => number): Form {
  const values = columns.map((_, at) => valueAt(at));
  return {
    columns: columns.filter((_, at) => values[at] !== 0),
    values: new Float64Array(values.filter((value) => value !== 0)),
  };
}

/** `ax ≤ b` and `ax ≥ b + 1`. Null unless a, x and b are all whole, so that every plan meets one of the two. */
function casesOf({ system, certifier }: Search, split: Sparse): [Row, Row] | null {
  const [form, below] = [wholeForm(split, (at) => Math.round(split.values[at])), Math.round(split.limit)];
  if (form.columns.length === 0 || !isOnWholes(form, system.isWhole) || !fitsDoubles(form, below)) return null;
  const [down, up] = certifier?.assumeSplit(form, below) ?? [];
  const mirrored = { ...form, values: form.values.map((value) => -value) };
  return [rowOf(mirrored, -below, { scale: negate(ONE), proof: down }), rowOf(form, below + 1, { proof: up })];
}

function fitsDoubles({ values }: Form, limit: number): boolean {
  return Math.abs(limit) < LARGEST_WHOLE && values.every(Number.isSafeInteger);
}

function proven(search: Search, candidate: Candidate, form: Form, scale: number, isExact: boolean): Row | null {
  const { system, certifier, safeBound, domain, meter, provenRows } = search;
  const { rows, split, kind, source } = candidate;
  const cases = split && casesOf(search, split);
  if (split && !cases) return null;
  // One bound for each case, however many lists of multipliers the candidate brings.
  let sides = (cases?.map((assumed) => [...rows, assumed]) ?? [rows]).map((premises, side) =>
    multipliersOf(premises, candidate.multipliers[side]?.map((multiplier) => multiplier * scale) ?? []),
  );
  const isWhole = isOnWholes(form, system.isWhole);
  let limit: number;
  if (isExact) {
    sides = sides.map((side): Multipliers => ({ ...side, exact: guessed(side.values) ?? undefined }));
    if (sides.some(({ exact }) => !exact)) return null;
    meter.spend(rows.reduce((work, { columns }) => work + 100 * columns.length, 1000));
    const bounds = sides.map((multipliers) => exactBound(form, multipliers, (key) => domain.exact(key))?.bound);
    if (!bounds.every((bound): bound is Rational => bound !== undefined)) return null;
    limit = Number((isWhole ? ceiling : floor)(bounds.reduce(smaller)));
  } else limit = (isWhole ? Math.ceil : Math.floor)(Math.min(...sides.map((side) => safeBound.compute(form, side))));
  if (!fitsDoubles(form, limit)) return null;
  const row = rowOf(form, limit, { name: source, isWhole, isCut: kind !== "divisor" && kind !== "coefficient" });
  row.proof = certifier?.cut(row, sides, cases);
  provenRows.add(row);
  return row;
}
