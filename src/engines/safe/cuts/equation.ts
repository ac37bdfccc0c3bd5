// A weighted sum of rows as an equation, Σ rate × distance = side, where each distance is 0 or more: that of a variable
// from one of its bounds, or that of a row from its limit. Rounding it gives Gomory's mixed-integer cut.
import type { CutKind } from "../../../model/solution";
import type { Row } from "../model/row";
import type { Search } from "../search";
import { Accumulator, type Candidate } from "./candidate";

export interface Distance {
  /** -1 for a row. */
  readonly column: number;
  /** 1 from a lower bound or a limit, and -1 from an upper bound. */
  direction: number;
  rate: number;
  /** At the LP's point. */
  value: number;
  readonly range: number;
  readonly isWhole: boolean;
}

/** The side's fractional part must be this far from whole, or the cut is weak and its figures wild. */
const LEAST_FRACTION = 0.005;
const LARGEST_SIDE = 1e9;
/** By `depthFor`: a shallower rounding is not worth writing out. */
export const LEAST_DEPTH = 1e-4;

export class Equation {
  /** The rows' own come first, in their order. */
  distances: Distance[] = [];
  side = 0;
  private rows: readonly Row[] = [];
  private readonly sum: Accumulator;

  constructor(private readonly search: Search) {
    this.sum = new Accumulator(search.system.size);
  }

  /** Measures each variable from its nearer bound. False if one has none. */
  load(
    rows: readonly Row[],
    weights: readonly number[],
    point: Float64Array,
    surplusOf: (row: Row) => number,
  ): boolean {
    const { sum, search } = this;
    const { bounds } = search.domain;
    this.rows = rows;
    this.side = 0;
    this.distances = rows.map((row, at) => {
      sum.addRow(row, weights[at]);
      search.meter.work += 10 * row.columns.length;
      this.side += weights[at] * row.limit;
      const range = row.isEquality ? 0 : Infinity;
      return { column: -1, direction: 1, rate: -weights[at], value: surplusOf(row), range, isWhole: row.isWhole };
    });
    for (const column of sum.columns) {
      if (!sum.has(column)) continue;
      const [lower, upper, rate] = [bounds[2 * column], bounds[2 * column + 1], sum.values[column]];
      const direction = point[column] - lower <= upper - point[column] ? 1 : -1;
      const bound = direction > 0 ? lower : upper;
      this.side -= rate * bound;
      const value = Math.max(0, direction * (point[column] - bound));
      if (lower < upper)
        this.distances.push({
          column,
          direction,
          rate: direction * rate,
          value,
          range: upper - lower,
          isWhole: search.system.isWhole[column] === 1,
        });
    }
    sum.clear();
    return Number.isFinite(this.side);
  }

  /** Measures it from its other bound. */
  turn(distance: Distance): void {
    this.side -= distance.rate * distance.range;
    distance.rate = -distance.rate;
    distance.direction = -distance.direction;
    distance.value = distance.range - distance.value;
  }

  /** About how far the point lies beyond the cut from the equation over this divisor. */
  depthFor(divisor: number): number {
    const side = this.side / divisor;
    const fraction = side - Math.floor(side);
    if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(side) > LARGEST_SIDE) return 0;
    let excess = -Math.floor(side);
    let squares = 1e-12;
    for (const distance of this.distances) {
      const rate = roundedRate(distance, divisor, fraction);
      excess += rate * distance.value;
      squares += rate * rate;
    }
    this.search.meter.work += 4 * this.distances.length;
    return excess / Math.sqrt(squares);
  }

  cut(divisor: number, kind: CutKind, source: string): Candidate {
    const { distances, rows } = this;
    const side = this.side / divisor;
    const fraction = side - Math.floor(side);
    const rates = distances.map((distance) => roundedRate(distance, divisor, fraction));
    const steps = distances.map(({ isWhole, range }, at) => (isWhole && range > 0 ? Math.ceil(rates[at]) : 0));
    const lift = fraction / (1 - fraction);
    const down = rows.map((_, at) => steps[at] - rates[at]);
    const up = rows.map((_, at) => distances[at].rate / divisor / (1 - fraction) - rates[at] - lift * steps[at]);
    const split = this.inVariables(steps, Math.floor(side));
    const cut = this.inVariables(
      rates.map((rate) => -rate),
      -Math.floor(side),
    );
    return {
      ...cut,
      kind,
      source,
      rows,
      split,
      sides: [
        [...down, 1],
        [...up, lift],
      ],
    };
  }

  private inVariables(rates: readonly number[], side: number): Pick<Candidate, "columns" | "values" | "limit"> {
    const { sum, rows, search } = this;
    let limit = side;
    this.distances.forEach(({ column, direction }, at) => {
      if (rates[at] === 0) return;
      if (column < 0) sum.addRow(rows[at], rates[at]);
      else sum.add(column, direction * rates[at]);
      limit +=
        rates[at] *
        (column < 0 ? rows[at].limit : direction * search.domain.bounds[2 * column + Number(direction < 0)]);
      search.meter.work += 10 * (column < 0 ? rows[at].columns.length : 3);
    });
    return sum.take(limit);
  }
}

/** In the cut Σ rate × distance ≤ ⌊side⌋. */
function roundedRate({ rate, isWhole, range }: Distance, divisor: number, fraction: number): number {
  if (range === 0) return 0;
  const scaled = rate / divisor;
  if (!isWhole) return scaled < 0 ? scaled / (1 - fraction) : 0;
  const below = Math.floor(scaled + 1e-11);
  return scaled - below > fraction + 1e-11 ? below + (scaled - below - fraction) / (1 - fraction) : below;
}
