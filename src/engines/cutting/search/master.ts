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

/** The initial big M: the cost of an artificial variable, in units of the dearest bar. */
const FIRST_PENALTY = 4;
const HIGHEST_PENALTY = 1e6;

/**
 * The restricted master LP, over the patterns generated so far. Each item has a covering row, with an artificial
 * variable that keeps it feasible. Each bar type has a row that links its patterns to yₖ, which carries the cost.
 */
export class Master {
  readonly basis: Basis;
  /** The cost that counts as 1 in the LP. */
  readonly costUnit: number;
  generated = 0;
  private readonly pool = new Map<string, PoolEntry>();
  private readonly barColumns: LpColumn[];
  private readonly artificials: LpColumn[];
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
    this.artificials = instance.weights.map((_, item) => new LpColumn([item], [1], FIRST_PENALTY));
    this.tolerance = 1e-9 + 1e-14 * Math.max(...instance.demands);
  }

  /** Adds a pattern to the column pool; false if it is there already. */
  addColumn(pattern: Pattern): boolean {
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

  /** Solves the LP of another node, warm-started from the current basis. */
  reoptimize({ demands, least, most, caps, pairings, wasteLimit }: Residual): void {
    this.purgeColumns(caps);
    for (const { pattern } of caps.values()) this.addColumn(pattern);
    // Perturbs the right-hand side, differently in each row, so that the simplex does not stall on degeneracy.
    demands.forEach(
      (demand, item) => (this.rhs[item] = demand - 100 * this.tolerance * (1 + ((item * 0.754877666) % 1))),
    );
    this.barColumns.forEach((column, bar) => setBounds(column, least[bar], most[bar]));
    this.artificials.forEach((column) => (column.cost = FIRST_PENALTY));
    this.movable = [
      ...this.basis.surpluses,
      ...this.artificials.filter((_, item) => demands[item] > 0),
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

  /** Adds the patterns of negative reduced cost and solves again; false if there are none. */
  improveWith(patterns: readonly Pattern[]): boolean {
    const added = patterns.filter(
      (pattern) => this.basis.reducedCostOf(this.columnFor(pattern)) < -COST_TOLERANCE && this.addColumn(pattern),
    );
    if (added.length > 0) primalSimplex(this.lp());
    return added.length > 0;
  }

  usesArtificials(): boolean {
    return this.artificials.some((column) => this.basis.valueOf(column) > this.integerTolerance);
  }

  /** Raises the big M and solves again; false once it is at its limit. */
  raisePenalty(): boolean {
    if (this.artificials[0].cost >= HIGHEST_PENALTY) return false;
    for (const column of this.artificials) column.cost *= 30;
    primalSimplex(this.lp());
    return true;
  }

  /** A count this near to an integer is taken for one. */
  get integerTolerance(): number {
    return Math.min(0.2, 1e5 * this.tolerance);
  }

  /** The LP's objective, in the instance's units. */
  cost(): number {
    const columns = [...this.barColumns, ...this.artificials];
    return this.costUnit * columns.reduce((total, column) => total + column.cost * this.basis.valueOf(column), 0);
  }

  /** The patterns in use, with fractional counts. */
  lpSolution(): Batch[] {
    const lpSolution: Batch[] = [];
    for (const { pattern, column } of this.pool.values()) {
      const count = column.upper > 0 ? this.basis.valueOf(column) : 0;
      if (count > this.integerTolerance) lpSolution.push({ pattern, count });
    }
    return lpSolution;
  }

  private columnFor({ bar, items, times }: Pattern): LpColumn {
    return new LpColumn([...items, this.instance.weights.length + bar], [...times, -1], 0);
  }

  private lp(): Lp {
    return { basis: this.basis, columns: this.movable, tolerance: this.tolerance, checkTime: this.checkTime };
  }

  /** Halves the pool when it is large, keeping the columns that were basic most recently. */
  private purgeColumns(caps: Residual["caps"]): void {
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
