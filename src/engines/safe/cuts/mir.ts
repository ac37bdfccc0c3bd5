// Complemented MIR cuts (Marchand and Wolsey, 2001), from rows aggregated to eliminate variables off their bounds.
import type { Row } from "../model/row";
import type { Search } from "../search";
import { Accumulator, type Candidate } from "./candidate";
import { coverCut } from "./cover";
import { type Term, type Aggregation, LEAST_EFFICACY } from "./aggregation";

/** A nonzero of the matrix. */
interface Entry {
  readonly column: number;
  readonly row: Row;
  readonly value: number;
}

const MOST_ROWS = 6;
const MOST_DIVISORS = 6;
const OFF_BOUND = 1e-6;

export class MirSeparator {
  /** By column: its ordinary rows, and its variable bounds (rows such as x ≤ My, with one binary y). */
  private readonly uses: Entry[][];
  private readonly variableBounds: Entry[][];
  private readonly starts: Row[] = [];
  private readonly sum: Accumulator;

  constructor(
    private readonly search: Search,
    private readonly aggregation: Aggregation,
    rows: readonly Row[],
  ) {
    const { system, domain } = search;
    this.uses = Array.from({ length: system.size }, () => []);
    this.variableBounds = Array.from({ length: system.size }, () => []);
    this.sum = new Accumulator(system.size);
    for (const row of rows) {
      const movable = [...row.columns.keys()].filter((at) => !domain.isFixed(row.columns[at]));
      const others = movable.filter((at) => !this.isBinary(row.columns[at]));
      const isBound = movable.length === 2 && others.length === 1;
      const lists = isBound ? this.variableBounds : this.uses;
      for (const at of others) lists[row.columns[at]].push({ row, column: row.columns[at], value: row.values[at] });
      if (!isBound && movable.length > 1) this.starts.push(row);
    }
  }

  at(point: Float64Array, slackOf: (row: Row) => number): Candidate[] {
    const { sum, search } = this;
    const { bounds } = search.domain;
    // By column: the distance to its nearest bound, and the variable bound, if that is the nearest.
    const distances = point.map((x, column) => Math.min(x - bounds[2 * column], bounds[2 * column + 1] - x));
    const nearestBounds = this.variableBounds.map((uses, column) => {
      let nearest: Entry | undefined;
      for (const use of uses) {
        const distance = slackOf(use.row) / Math.abs(use.value);
        if (distance > distances[column] + 1e-9) continue;
        distances[column] = distance;
        nearest = use;
      }
      return nearest;
    });
    return this.starts.flatMap((start) => {
      const [rows, multipliers] = [[start], [-1]];
      const found: Candidate[] = [];
      sum.addRow(start, -1);
      for (;;) {
        const bounded = sum.columns.map((column) => sum.has(column) && nearestBounds[column]).filter((use) => !!use);
        const allRows = [...rows, ...bounded.map(({ row }) => row)];
        const allMultipliers = [...multipliers, ...bounded.map(({ column, value }) => -sum.values[column] / value)];
        search.meter.spend(20 * sum.columns.length);
        const isLoaded = this.aggregation.load(allRows, allMultipliers, point, slackOf);
        const cut = isLoaded && this.bestCut(start, rows.length);
        const cover = isLoaded && allRows.length === 1 && coverCut(this.aggregation, start);
        found.push(...[cut, cover].flatMap((each) => each || []));
        const next = cut || rows.length >= MOST_ROWS ? null : this.nextRow(rows, distances, slackOf);
        if (!next) break;
        rows.push(next.row);
        multipliers.push(next.multiplier);
        sum.addRow(next.row, next.multiplier);
      }
      sum.clear();
      return found;
    });
  }

  private isBinary(column: number): boolean {
    const { system, domain } = this.search;
    return system.isWhole[column] === 1 && domain.bounds[2 * column + 1] - domain.bounds[2 * column] === 1;
  }

  /** The tightest row that eliminates the variable farthest from its bounds. */
  private nextRow(
    taken: readonly Row[],
    distances: Float64Array,
    slackOf: (row: Row) => number,
  ): { row: Row; multiplier: number } | null {
    const { sum } = this;
    let best: { row: Row; multiplier: number } | null = null;
    let farthest = OFF_BOUND;
    for (const column of sum.columns) {
      if (!sum.has(column) || distances[column] <= farthest) continue;
      let least = distances[column];
      for (const { row, value } of this.uses[column]) {
        const burden = slackOf(row) / Math.abs(value) + 1e-9 * row.columns.length;
        if (burden >= least || taken.includes(row)) continue;
        [least, farthest] = [burden, distances[column]];
        best = { row, multiplier: -sum.values[column] / value };
      }
    }
    return best;
  }

  private bestCut(start: Row, rowCount: number): Candidate | null {
    const { aggregation } = this;
    const wholes = aggregation.terms.filter((term) => term.column >= 0 && term.isWhole && term.value > OFF_BOUND);
    if (wholes.length === 0) return null;
    let [divisor, efficacy] = [0, 0];
    const tryDivisor = (next: number): void => {
      const tried = aggregation.efficacyFor(next);
      if (tried > efficacy) [divisor, efficacy] = [next, tried];
    };
    wholes.sort((a, b) => b.value - a.value);
    const sizes = [...new Set(wholes.map(({ coefficient }) => Math.abs(coefficient)))].slice(0, MOST_DIVISORS);
    for (const size of sizes)
      for (const sign of start.isEquality || rowCount > 1 ? [1, -1] : [1]) tryDivisor(sign * size);
    if (divisor === 0) divisor = Math.max(...sizes);
    const first = divisor;
    for (const share of [2, 4, 8]) tryDivisor(first / share);
    for (const term of wholes.filter(({ range }) => range < Infinity).slice(0, 20))
      efficacy = this.tryComplement(term, divisor, efficacy);
    return efficacy > LEAST_EFFICACY ? aggregation.cut(divisor, "rounding", start.name) : null;
  }

  private tryComplement(term: Term, divisor: number, efficacy: number): number {
    this.aggregation.complement(term);
    const tried = this.aggregation.efficacyFor(divisor);
    if (tried > efficacy) return tried;
    this.aggregation.complement(term);
    return efficacy;
  }
}
