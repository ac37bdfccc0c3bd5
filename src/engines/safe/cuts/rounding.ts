// Mixed-integer rounding of a row, or of a few added up to be rid of their fractional amounts (Marchand and Wolsey, 2001).
import type { Row } from "../model/row";
import type { Search } from "../search";
import { Accumulator, type Candidate } from "./candidate";
import { coverCut } from "./cover";
import { type Distance, type Equation, LEAST_DEPTH } from "./equation";

interface Use {
  readonly row: Row;
  readonly value: number;
}

const MOST_ROWS = 6;
const MOST_DIVISORS = 6;
const INSIDE = 1e-6;

export class RoundingCuts {
  /** By column: the rows that it is in, and those of them that tie it to one switch. */
  private readonly uses: Use[][];
  private readonly switches: Use[][];
  private readonly starts: Row[] = [];
  private readonly sum: Accumulator;

  constructor(
    private readonly search: Search,
    private readonly equation: Equation,
    rows: readonly Row[],
  ) {
    const { system, domain } = search;
    this.uses = Array.from({ length: system.size }, () => []);
    this.switches = Array.from({ length: system.size }, () => []);
    this.sum = new Accumulator(system.size);
    for (const row of rows) {
      const movable = [...row.columns.keys()].filter((at) => !domain.isFixed(row.columns[at]));
      const amounts = movable.filter((at) => !this.isSwitch(row.columns[at]));
      const isTie = movable.length === 2 && amounts.length === 1;
      for (const at of amounts)
        (isTie ? this.switches : this.uses)[row.columns[at]].push({ row, value: row.values[at] });
      if (!isTie && movable.length > 1) this.starts.push(row);
    }
  }

  at(point: Float64Array, surplusOf: (row: Row) => number): Candidate[] {
    const { sum, search } = this;
    const { bounds } = search.domain;
    // By column: how far it is from its nearest bound, and the switch that gives that bound, if one does.
    const inside = point.map((value, column) => Math.min(value - bounds[2 * column], bounds[2 * column + 1] - value));
    const ties = this.switches.map((uses, column) => {
      let nearest: Use | undefined;
      for (const use of uses) {
        const distance = surplusOf(use.row) / Math.abs(use.value);
        if (distance > inside[column] + 1e-9) continue;
        inside[column] = distance;
        nearest = use;
      }
      return nearest;
    });
    return this.starts.flatMap((start) => {
      const [rows, weights] = [[start], [-1]];
      const found: Candidate[] = [];
      sum.addRow(start, -1);
      for (;;) {
        const tied = sum.columns.filter((column) => ties[column] && sum.has(column));
        const allRows = [...rows, ...tied.map((column) => (ties[column] as Use).row)];
        const allWeights = [...weights, ...tied.map((column) => -sum.values[column] / (ties[column] as Use).value)];
        search.meter.spend(20 * sum.columns.length);
        const isLoaded = this.equation.load(allRows, allWeights, point, surplusOf);
        const cut = isLoaded && this.bestCut(start, rows.length);
        const cover = isLoaded && allRows.length === 1 && coverCut(this.equation, start);
        found.push(...[cut, cover].flatMap((each) => each || []));
        const next = cut || rows.length >= MOST_ROWS ? null : this.nextRow(rows, inside, surplusOf);
        if (!next) break;
        rows.push(next.row);
        weights.push(next.weight);
        sum.addRow(next.row, next.weight);
      }
      sum.clear();
      return found;
    });
  }

  private isSwitch(column: number): boolean {
    const { system, domain } = this.search;
    return system.isWhole[column] === 1 && domain.bounds[2 * column + 1] - domain.bounds[2 * column] === 1;
  }

  /** The tightest row that takes out the amount which is farthest from its bounds. */
  private nextRow(
    taken: readonly Row[],
    inside: Float64Array,
    surplusOf: (row: Row) => number,
  ): { row: Row; weight: number } | null {
    const { sum } = this;
    let best: { row: Row; weight: number } | null = null;
    let farthest = INSIDE;
    for (const column of sum.columns) {
      if (!sum.has(column) || inside[column] <= farthest) continue;
      let least = inside[column];
      for (const { row, value } of this.uses[column]) {
        const burden = surplusOf(row) / Math.abs(value) + 1e-9 * row.columns.length;
        if (burden >= least || taken.includes(row)) continue;
        [least, farthest] = [burden, inside[column]];
        best = { row, weight: -sum.values[column] / value };
      }
    }
    return best;
  }

  private bestCut(start: Row, rowCount: number): Candidate | null {
    const { equation } = this;
    const wholes = equation.distances.filter(({ column, isWhole, value }) => column >= 0 && isWhole && value > INSIDE);
    if (wholes.length === 0) return null;
    let [divisor, depth] = [0, 0];
    const tryDivisor = (next: number): void => {
      const deeper = equation.depthFor(next);
      if (deeper > depth) [divisor, depth] = [next, deeper];
    };
    const sizes = [...new Set(wholes.sort((a, b) => b.value - a.value).map(({ rate }) => Math.abs(rate)))].slice(
      0,
      MOST_DIVISORS,
    );
    for (const size of sizes)
      for (const sign of start.isEquality || rowCount > 1 ? [1, -1] : [1]) tryDivisor(sign * size);
    if (divisor === 0) divisor = Math.max(...sizes);
    const first = divisor;
    for (const share of [2, 4, 8]) tryDivisor(first / share);
    for (const distance of wholes.filter(({ range }) => range < Infinity).slice(0, 20))
      depth = this.turnIfDeeper(distance, divisor, depth);
    return depth > LEAST_DEPTH ? equation.cut(divisor, "rounding", start.name) : null;
  }

  private turnIfDeeper(distance: Distance, divisor: number, depth: number): number {
    this.equation.turn(distance);
    const deeper = this.equation.depthFor(divisor);
    if (deeper > depth) return deeper;
    this.equation.turn(distance);
    return depth;
  }
}
