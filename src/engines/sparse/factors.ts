import { Elimination } from "./elimination";
import { Vectors, grownDoubles, grownInts } from "./vectors";

const NEGLIGIBLE = 1e-14;
const MOST_UPDATES = 100;

/** A basis as LU factors with product-form updates: one eta vector for each column replaced since. */
export class Factors {
  /** The basis by columns, for the caller to fill before `factorise`. */
  readonly matrix = new Vectors();
  private readonly lu = new Elimination();
  private readonly upperByColumn = new Vectors();
  private readonly updates = new Vectors();
  private updatedColumns = new Int32Array(0);
  private updatePivots = new Float64Array(0);
  /** The work that the eta vectors have added to solves since the factorisation. */
  private workOnUpdates = 0;

  /** Whether it would pay to factorise again. */
  get isStale(): boolean {
    return this.updates.count >= MOST_UPDATES || this.workOnUpdates > 2 * this.lu.work;
  }

  get replacements(): number {
    return this.updates.count;
  }

  /** Undoes all but the first `count` updates. */
  keepReplacements(count: number): void {
    this.updates.truncate(count);
  }

  /** The entries that one solve may touch. */
  get size(): number {
    return this.matrix.count + this.lu.lower.length + this.lu.upper.length + this.updates.length;
  }

  /** If the matrix is singular: the columns to replace, each by the unit column of a row, before trying again. */
  factorise(): { column: number; row: number }[] {
    const { lu, matrix } = this;
    lu.run(matrix);
    this.updates.truncate();
    this.workOnUpdates = 0;
    if (lu.steps === matrix.count) {
      this.upperByColumn.transpose(lu.upper, matrix.count, lu.pivotRows);
      return [];
    }
    const [columns, rows] = [lu.pivotColumns, lu.pivotRows].map((all) => {
      const reached = new Set(all.subarray(0, lu.steps));
      return Array.from({ length: matrix.count }, (_, line) => line).filter((line) => !reached.has(line));
    });
    return columns.map((column, index) => ({ column, row: rows[index] }));
  }

  /** `direction` is B⁻¹ times the entering column, from `solve`. */
  replace(column: number, direction: Float64Array): void {
    const { updates } = this;
    const size = this.matrix.count;
    (this.updatedColumns = grownInts(this.updatedColumns, updates.count + 1))[updates.count] = column;
    (this.updatePivots = grownDoubles(this.updatePivots, updates.count + 1))[updates.count] = direction[column];
    for (let other = 0; other < size; other++)
      if (direction[other] !== 0 && other !== column) updates.push(other, direction[other]);
    updates.close();
  }

  /** FTRAN: solves B · solution = rhs, and leaves `rhs` as zeros. */
  solve(rhs: Float64Array, solution: Float64Array): void {
    const { upperByColumn, updates, updatedColumns, updatePivots } = this;
    const { lower, lowerRows, pivotRows, pivotColumns, pivots, steps } = this.lu;
    for (let step = 0; step < lower.count; step++) {
      const value = rhs[lowerRows[step]];
      if (Math.abs(value) > NEGLIGIBLE) lower.addTo(rhs, step, -value);
    }
    for (let step = steps - 1; step >= 0; step--) {
      const value = rhs[pivotRows[step]];
      const column = pivotColumns[step];
      rhs[pivotRows[step]] = 0;
      if (Math.abs(value) > NEGLIGIBLE) upperByColumn.addTo(rhs, column, -(solution[column] = value / pivots[step]));
      else solution[column] = 0;
    }
    for (let update = 0; update < updates.count; update++) {
      const column = updatedColumns[update];
      const value = solution[column];
      if (Math.abs(value) > NEGLIGIBLE)
        updates.addTo(solution, update, -(solution[column] = value / updatePivots[update]));
      else solution[column] = 0;
    }
    this.workOnUpdates += updates.length;
  }

  /** BTRAN: solves solution · B = rhs, and leaves `rhs` as zeros. */
  solveTransposed(rhs: Float64Array, solution: Float64Array): void {
    const { updates, updatedColumns, updatePivots } = this;
    const { lower, lowerRows, upper, pivotRows, pivotColumns, pivots, steps } = this.lu;
    for (let update = updates.count - 1; update >= 0; update--) {
      const column = updatedColumns[update];
      rhs[column] = (rhs[column] - updates.dot(update, rhs)) / updatePivots[update];
    }
    for (let step = 0; step < steps; step++) {
      const value = rhs[pivotColumns[step]];
      const row = pivotRows[step];
      rhs[pivotColumns[step]] = 0;
      if (Math.abs(value) > NEGLIGIBLE) upper.addTo(rhs, step, -(solution[row] = value / pivots[step]));
      else solution[row] = 0;
    }
    for (let step = lower.count - 1; step >= 0; step--) solution[lowerRows[step]] -= lower.dot(step, solution);
    this.workOnUpdates += updates.length;
  }
}
