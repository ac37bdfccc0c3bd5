import { Basis, LpColumn } from "../lp/basis";
import { dualSimplex } from "../lp/dual-simplex";
import { COST_TOLERANCE, type Lp, primalSimplex } from "../lp/simplex";
import { type Batch, type Instance, type Pattern, loadOf, mostRepeats, patternKey } from "../packing/packing";
import { type Residual, keepsPairings } from "./residual";

interface PoolEntry {
  readonly pattern: Pattern;
  readonly key: string;
  readonly waste: number;
  readonly column: LpColumn;
}

/** What leaving a piece uncut costs at first, in the dearest bars. */
const FIRST_PENALTY = 4;
const HIGHEST_PENALTY = 1e6;

/**
 * The mix of known patterns, in fractions of bars, that covers the residual most cheaply. There is a row for each item,
 * and one for each bar type that ties its patterns to a column for the number of its bars, which carries the cost.
 */
export class Master {
  readonly basis: Basis;
  /** The cost that counts as 1 in the LP. */
  readonly costUnit: number;
  generated = 0;
  private readonly pool = new Map<string, PoolEntry>();
  private readonly barColumns: LpColumn[];
  private readonly uncutColumns: LpColumn[];
  private readonly rhs: Float64Array;
  private readonly tolerance: number;
  private movable: LpColumn[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly checkTime: () => void,
  ) {
    const itemCount = instance.weights.length;
    this.basis = new Basis(itemCount + instance.bars.length);
    this.rhs = new Float64Array(this.basis.size);
    this.costUnit = Math.max(1, ...instance.bars.map(({ cost }) => Number(cost)));
    this.barColumns = instance.bars.map(
      ({ cost }, bar) => new LpColumn([itemCount + bar], [1], Number(cost) / this.costUnit),
    );
    this.uncutColumns = instance.weights.map((_, item) => new LpColumn([item], [1], FIRST_PENALTY));
    this.tolerance = 1e-9 + 1e-14 * Math.max(...instance.demands);
  }

  /** Keeps a pattern for later solves; false if it is known. */
  remember(pattern: Pattern): boolean {
    const key = patternKey(pattern);
    if (this.pool.has(key)) return false;
    const column = this.columnFor(pattern);
    this.pool.set(key, {
      pattern,
      key,
      column,
      waste: this.instance.bars[pattern.bar].capacity - loadOf(this.instance, pattern),
    });
    this.movable.push(column);
    this.generated++;
    return true;
  }

  /** Solves for another residual, from the basis at hand. */
  moveTo({ demands, least, most, caps, pairings, wasteLimit }: Residual): void {
    this.forgetUnpromising(caps);
    for (const { pattern } of caps.values()) this.remember(pattern);
    // Asking for a trifle less, and for a different trifle in each row, keeps the simplex from stalling on ties.
    demands.forEach(
      (demand, item) => (this.rhs[item] = demand - 100 * this.tolerance * (1 + ((item * 0.754877666) % 1))),
    );
    this.barColumns.forEach((column, bar) => setBounds(column, least[bar], most[bar]));
    this.uncutColumns.forEach((column) => (column.cost = FIRST_PENALTY));
    this.movable = [
      ...this.basis.surpluses,
      ...this.uncutColumns.filter((_, item) => demands[item] > 0),
      ...this.barColumns.filter((_, bar) => least[bar] < most[bar]),
    ];
    for (const { pattern, key, waste, column } of this.pool.values()) {
      const allowed =
        waste <= wasteLimit &&
        most[pattern.bar] > 0 &&
        mostRepeats(pattern, demands) > 0 &&
        keepsPairings(pattern.items, pairings);
      setBounds(column, 0, allowed ? (caps.get(key)?.count ?? Infinity) : 0);
      if (column.upper > 0) this.movable.push(column);
    }
    this.basis.computeValues(this.rhs, [
      ...this.barColumns,
      ...this.movable.filter((column) => column.atUpper && column.rows.length > 1),
    ]);
    dualSimplex(this.lp());
    primalSimplex(this.lp());
  }

  /** Adds those that would lower the cost and solves again; false if there are none. */
  improveWith(patterns: readonly Pattern[]): boolean {
    const added = patterns.filter(
      (pattern) => this.basis.reducedCostOf(this.columnFor(pattern)) < -COST_TOLERANCE && this.remember(pattern),
    );
    if (added.length > 0) primalSimplex(this.lp());
    return added.length > 0;
  }

  leavesPiecesUncut(): boolean {
    return this.uncutColumns.some((column) => this.basis.valueOf(column) > this.slack);
  }

  /** Makes leaving a piece uncut dearer and solves again; false once that is as dear as it gets. */
  raisePenalty(): boolean {
    if (this.uncutColumns[0].cost >= HIGHEST_PENALTY) return false;
    for (const column of this.uncutColumns) column.cost *= 30;
    primalSimplex(this.lp());
    return true;
  }

  /** How far a count may be from a whole number and still be one. */
  get slack(): number {
    return Math.min(0.2, 1e5 * this.tolerance);
  }

  /** In the instance's units. */
  cost(): number {
    const columns = [...this.barColumns, ...this.uncutColumns];
    return this.costUnit * columns.reduce((total, column) => total + column.cost * this.basis.valueOf(column), 0);
  }

  /** The patterns in use, with fractional counts. */
  mix(): Batch[] {
    const mix: Batch[] = [];
    for (const { pattern, column } of this.pool.values()) {
      const count = column.upper > 0 ? this.basis.valueOf(column) : 0;
      if (count > this.slack) mix.push({ pattern, count });
    }
    return mix;
  }

  private columnFor({ bar, items, times }: Pattern): LpColumn {
    return new LpColumn([...items, this.instance.weights.length + bar], [...times, -1], 0);
  }

  private lp(): Lp {
    return { basis: this.basis, columns: this.movable, tolerance: this.tolerance, checkTime: this.checkTime };
  }

  /** Halves the pool when it is large, keeping the patterns that were of use most recently. */
  private forgetUnpromising(caps: Residual["caps"]): void {
    const basic = [...this.pool.values()].filter(({ column }) => column.position >= 0);
    for (const entry of basic) this.pool.delete(entry.key);
    for (const entry of basic) this.pool.set(entry.key, entry);
    const limit = 1000 + 20 * this.basis.size;
    if (this.pool.size <= limit) return;
    for (const { key, column } of this.pool.values()) {
      if (this.pool.size <= limit / 2) break;
      if (column.position < 0 && !caps.has(key)) this.pool.delete(key);
    }
  }
}

function setBounds(column: LpColumn, lower: number, upper: number): void {
  column.lower = lower;
  column.upper = upper;
  if (upper === Infinity || upper === lower) column.atUpper = false;
}
