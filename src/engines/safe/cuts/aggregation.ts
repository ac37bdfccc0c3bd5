// A combination of rows as the equation Σ coefficient × term = rhs. Each term is nonnegative: a row's slack, or a
// variable's distance from one of its bounds. Mixed-integer rounding (MIR) of it, over a divisor, gives a split cut.
import type { CutKind } from "../../../model/solution";
import type { Row } from "../model/row";
import type { Search } from "../search";
import { Accumulator, type Candidate, type Sparse } from "./candidate";

export interface Term {
  /** -1 for a row's slack. */
  readonly column: number;
  /** 1 for a slack or x − lower, and -1 for upper − x. */
  direction: number;
  coefficient: number;
  /** At the LP's point. */
  value: number;
  readonly range: number;
  readonly isWhole: boolean;
}

/** The right-hand side must be this far from an integer, or the cut is weak and badly scaled. */
const LEAST_FRACTION = 0.005;
const LARGEST_RHS = 1e9;
/** Below this `efficacyFor`, a cut is not worth building. */
export const LEAST_EFFICACY = 1e-4;

export class Aggregation {
  /** The slacks come first, in the order of their rows. */
  terms: Term[] = [];
  rhs = 0;
  private rows: readonly Row[] = [];
  private readonly sum: Accumulator;

  constructor(private readonly search: Search) {
    this.sum = new Accumulator(search.system.size);
  }

  /** Aggregates the rows and substitutes each variable's nearer bound. False if a variable is free. */
  load(
    rows: readonly Row[],
    multipliers: readonly number[],
    point: Float64Array,
    slackOf: (row: Row) => number,
  ): boolean {
    const { sum, search } = this;
    const { bounds } = search.domain;
    this.rows = rows;
    this.rhs = 0;
    this.terms = rows.map((row, at) => {
      sum.addRow(row, multipliers[at]);
      search.meter.work += 10 * row.columns.length;
      this.rhs += multipliers[at] * row.limit;
      const [coefficient, range] = [-multipliers[at], row.isEquality ? 0 : Infinity];
      return { column: -1, direction: 1, coefficient, value: slackOf(row), range, isWhole: row.isWhole };
    });
    for (const column of sum.columns) {
      if (!sum.has(column)) continue;
      const [lower, upper, coefficient] = [bounds[2 * column], bounds[2 * column + 1], sum.values[column]];
      const direction = point[column] - lower <= upper - point[column] ? 1 : -1;
      const bound = direction > 0 ? lower : upper;
      this.rhs -= coefficient * bound;
      const value = Math.max(0, direction * (point[column] - bound));
      const [range, isWhole] = [upper - lower, search.system.isWhole[column] === 1];
      if (range > 0)
        this.terms.push({ column, direction, coefficient: direction * coefficient, value, range, isWhole });
    }
    sum.clear();
    return Number.isFinite(this.rhs);
  }

  /** Substitutes the variable's other bound. */
  complement(term: Term): void {
    this.rhs -= term.coefficient * term.range;
    term.coefficient = -term.coefficient;
    term.direction = -term.direction;
    term.value = term.range - term.value;
  }

  /** The MIR cut's violation over its norm, in the space of the terms. 0 if the cut would be unsafe. */
  efficacyFor(divisor: number): number {
    const rhs = this.rhs / divisor;
    const fraction = rhs - Math.floor(rhs);
    if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(rhs) > LARGEST_RHS) return 0;
    let excess = -Math.floor(rhs);
    let squares = 1e-12;
    for (const term of this.terms) {
      const coefficient = mirCoefficient(term, divisor, fraction);
      excess += coefficient * term.value;
      squares += coefficient * coefficient;
    }
    this.search.meter.work += 4 * this.terms.length;
    return excess / Math.sqrt(squares);
  }

  cut(divisor: number, kind: CutKind, source: string): Candidate {
    const { terms, rows } = this;
    const rhs = this.rhs / divisor;
    const fraction = rhs - Math.floor(rhs);
    const rounded = terms.map((term) => mirCoefficient(term, divisor, fraction));
    const steps = terms.map(({ isWhole, range }, at) => (isWhole && range > 0 ? Math.ceil(rounded[at]) : 0));
    const lift = fraction / (1 - fraction);
    // Multipliers that derive the cut in each case of the split Σ step × term ≤ ⌊rhs⌋ or ≥ ⌊rhs⌋ + 1.
    const down = rows.map((_, at) => steps[at] - rounded[at]);
    const up = rows.map((_, at) => terms[at].coefficient / divisor / (1 - fraction) - rounded[at] - lift * steps[at]);
    const split = this.inVariables(steps, Math.floor(rhs));
    const negated = rounded.map((coefficient) => -coefficient);
    const cut = this.inVariables(negated, -Math.floor(rhs));
    return { ...cut, kind, source, rows, split, multipliers: [down.concat(1), up.concat(lift)] };
  }

  /** Substitutes the terms back, to give the inequality in the model's variables. */
  private inVariables(factors: readonly number[], rhs: number): Sparse {
    const { sum, rows, search } = this;
    const { bounds } = search.domain;
    let limit = rhs;
    this.terms.forEach(({ column, direction }, at) => {
      if (factors[at] === 0) return;
      if (column < 0) sum.addRow(rows[at], factors[at]);
      else sum.add(column, direction * factors[at]);
      limit += factors[at] * (column < 0 ? rows[at].limit : direction * bounds[2 * column + Number(direction < 0)]);
      search.meter.work += 10 * (column < 0 ? rows[at].columns.length : 3);
    });
    return sum.take(limit);
  }
}

/** A term's coefficient in the MIR cut Σ coefficient × term ≤ ⌊rhs⌋. */
function mirCoefficient({ coefficient, isWhole, range }: Term, divisor: number, fraction: number): number {
  if (range === 0) return 0;
  const scaled = coefficient / divisor;
  if (!isWhole) return scaled < 0 ? scaled / (1 - fraction) : 0;
  const below = Math.floor(scaled + 1e-11);
  return scaled - below > fraction + 1e-11 ? below + (scaled - below - fraction) / (1 - fraction) : below;
}
