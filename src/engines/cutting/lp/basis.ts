import { Factors } from "../../sparse/factors";

/** A column of `rows ≥ rhs`, with its place in the current basis. */
export class LpColumn {
  lower = 0;
  upper = Infinity;
  atUpper = false;
  /** Its row in the basis, or -1. */
  position = -1;

  constructor(
    readonly rows: readonly number[],
    readonly entries: readonly number[],
    public cost: number,
  ) {}
}

export class Basis {
  readonly surpluses: readonly LpColumn[];
  readonly basic: LpColumn[];
  readonly values: Float64Array;
  readonly duals: Float64Array;
  /** B⁻¹a for the entering column a, set by `express` (FTRAN). */
  readonly direction: Float64Array;
  /** A row of B⁻¹, set by `invertRow` (BTRAN). */
  readonly inverseRow: Float64Array;
  private readonly factors = new Factors();
  /** The right-hand side of a solve. All zeros between solves. */
  private readonly side: Float64Array;

  constructor(readonly size: number) {
    this.surpluses = Array.from({ length: size }, (_, row) => new LpColumn([row], [-1], 0));
    this.basic = [...this.surpluses];
    this.basic.forEach((column, row) => (column.position = row));
    this.values = new Float64Array(size);
    this.duals = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.inverseRow = new Float64Array(size);
    this.side = new Float64Array(size);
    this.factorise();
  }

  valueOf(column: LpColumn): number {
    return column.position >= 0 ? this.values[column.position] : column.atUpper ? column.upper : column.lower;
  }

  reducedCostOf({ rows, entries, cost }: LpColumn): number {
    const { duals } = this;
    let reduced = cost;
    for (let index = 0; index < rows.length; index++) reduced -= duals[rows[index]] * entries[index];
    return reduced;
  }

  express({ rows, entries }: LpColumn): void {
    for (let index = 0; index < rows.length; index++) this.side[rows[index]] = entries[index];
    this.factors.solve(this.side, this.direction);
  }

  invertRow(row: number): void {
    this.side[row] = 1;
    this.factors.solveTransposed(this.side, this.inverseRow);
  }

  /** B⁻¹ times `inverseRow`, for updating the dual steepest-edge weights. */
  overlaps(into: Float64Array): void {
    this.side.set(this.inverseRow);
    this.factors.solve(this.side, into);
  }

  /** Updates the basic values as the entering column moves by `step`, which may be negative. */
  advance(step: number): void {
    const { size, values, direction } = this;
    for (let row = 0; row < size; row++) values[row] -= step * direction[row];
  }

  /** Pivots: the column last given to `express` replaces the row's basic column. */
  exchange(row: number, entering: LpColumn): void {
    this.factors.replace(row, this.direction);
    this.makeBasic(row, entering);
    if (this.factors.isStale) this.factorise();
  }

  /** Works out the basic values afresh, from the right side and the columns that rest on a bound. */
  computeValues(rhs: Float64Array, columns: readonly LpColumn[]): void {
    const { side } = this;
    side.set(rhs);
    for (const column of columns) {
      const value = column.position < 0 ? this.valueOf(column) : 0;
      if (value !== 0) column.rows.forEach((row, index) => (side[row] -= value * column.entries[index]));
    }
    this.factors.solve(side, this.values);
  }

  computeDuals(): void {
    this.basic.forEach(({ cost }, row) => (this.side[row] = cost));
    this.factors.solveTransposed(this.side, this.duals);
  }

  private makeBasic(row: number, entering: LpColumn): void {
    this.basic[row].position = -1;
    this.basic[row] = entering;
    entering.position = row;
    entering.atUpper = false;
  }

  /** A column that has become dependent drops out. */
  private factorise(): void {
    const { matrix } = this.factors;
    matrix.truncate();
    for (const { rows, entries } of this.basic) {
      for (let index = 0; index < rows.length; index++) matrix.push(rows[index], entries[index]);
      matrix.close();
    }
    const dependent = this.factors.factorise();
    for (const { column, row } of dependent) this.makeBasic(column, this.surpluses[row]);
    if (dependent.length > 0) this.factorise();
  }
}
