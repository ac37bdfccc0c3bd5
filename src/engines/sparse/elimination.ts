// Sparse LU factorisation by Markowitz's rule with threshold pivoting: the stable pivot that risks least fill-in.
import { ActiveLines } from "./active-lines";
import { Vectors, grownDoubles, grownInts } from "./vectors";

/** A pivot is at least this share of the largest entry in its column. */
const LEAST_PIVOT_SHARE = 0.1;
const LEAST_PIVOT = 1e-10;
const LINES_SEARCHED = 4;

export class Elimination {
  /** How many steps were made: the matrix's rank. Each has a pivot, a vector of `upper`, and perhaps one of `lower`. */
  steps = 0;
  pivotRows = new Int32Array(0);
  pivotColumns = new Int32Array(0);
  pivots = new Float64Array(0);
  /** U without its diagonal: the rest of each pivot's row. */
  readonly upper = new Vectors();
  /** L as eta vectors: the multiples of the row in `lowerRows` that are subtracted from other rows. */
  readonly lower = new Vectors();
  lowerRows = new Int32Array(0);
  work = 0;

  private readonly columns = new ActiveLines();
  /** The sparsity pattern only: the values are in `columns`. */
  private readonly rows = new ActiveLines();
  private readonly byRow = new Vectors();
  private multipliers = new Float64Array(0);
  private seenAt = new Int32Array(0);
  private visit = 0;
  private row = 0;
  private column = 0;

  /** `matrix` is square, and given by columns. */
  run(matrix: Vectors): void {
    const size = matrix.count;
    this.pivotRows = grownInts(this.pivotRows, size);
    this.pivotColumns = grownInts(this.pivotColumns, size);
    this.lowerRows = grownInts(this.lowerRows, size);
    this.pivots = grownDoubles(this.pivots, size);
    this.multipliers = grownDoubles(this.multipliers, size);
    this.seenAt = grownInts(this.seenAt, size).fill(0);
    this.byRow.transpose(matrix, size);
    this.columns.load(matrix);
    this.rows.load(this.byRow);
    this.upper.truncate();
    this.lower.truncate();
    this.visit = 0;
    this.work = 10 * (matrix.length + size);
    for (this.steps = 0; this.steps < size && this.choosePivot(size); this.steps++) this.eliminate();
  }

  private choosePivot(size: number): boolean {
    const { columns, rows } = this;
    let least = Infinity;
    let searched = 0;
    for (let length = 1; length <= size - this.steps; length++) {
      for (let column = columns.first[length]; column >= 0; column = columns.next[column]) {
        const enough = this.leastPivotIn(column);
        for (let at = columns.starts[column], end = at + length; at < end; at++) {
          const fill = (length - 1) * (rows.lengths[columns.indices[at]] - 1);
          if (fill >= least || Math.abs(columns.values[at]) < enough) continue;
          least = fill;
          this.row = columns.indices[at];
          this.column = column;
        }
        if (least <= (length - 1) * (length - 1) || (++searched >= LINES_SEARCHED && least < Infinity)) return true;
      }
      for (let row = rows.first[length]; row >= 0; row = rows.next[row]) {
        for (let at = rows.starts[row], end = at + length; at < end; at++) {
          const column = rows.indices[at];
          const fill = (length - 1) * (columns.lengths[column] - 1);
          if (fill >= least) continue;
          // A row of one entry changes no other entry, so its pivot may be small.
          const enough = length === 1 ? LEAST_PIVOT : this.leastPivotIn(column);
          if (Math.abs(columns.values[columns.placeOf(column, row)]) < enough) continue;
          least = fill;
          this.row = row;
          this.column = column;
        }
        if (least <= (length - 1) * length || (++searched >= LINES_SEARCHED && least < Infinity)) return true;
      }
    }
    return least < Infinity;
  }

  private leastPivotIn(column: number): number {
    const { starts, lengths, values } = this.columns;
    let largest = 0;
    for (let at = starts[column], end = at + lengths[column]; at < end; at++)
      largest = Math.max(largest, Math.abs(values[at]));
    return Math.max(LEAST_PIVOT, LEAST_PIVOT_SHARE * largest);
  }

  private eliminate(): void {
    const { columns, rows, lower, upper, multipliers, row, column, steps } = this;
    columns.unlist(column);
    rows.unlist(row);
    const pivot = columns.remove(column, row);
    this.pivotRows[steps] = row;
    this.pivotColumns[steps] = column;
    this.pivots[steps] = pivot;

    const from = lower.length;
    for (let at = columns.starts[column], end = at + columns.lengths[column]; at < end; at++) {
      const other = columns.indices[at];
      lower.push(other, (multipliers[other] = columns.values[at] / pivot));
      rows.unlist(other);
      rows.remove(other, column);
    }
    for (let offset = 0; offset < rows.lengths[row]; offset++) {
      const other = rows.indices[rows.starts[row] + offset];
      if (other === column) continue;
      columns.unlist(other);
      const entry = columns.remove(other, row);
      upper.push(other, entry);
      if (lower.length > from) this.subtractFrom(other, entry, from);
      columns.list(other);
    }
    upper.close();
    for (let at = from; at < lower.length; at++) {
      multipliers[lower.indices[at]] = 0;
      rows.list(lower.indices[at]);
    }
    if (lower.length === from) return;
    this.lowerRows[lower.count] = row;
    lower.close();
  }

  /** Subtracts `entry` times the multipliers, which start at `from` in `lower`, from a column. */
  private subtractFrom(column: number, entry: number, from: number): void {
    const { columns, lower, multipliers, seenAt } = this;
    const { indices, values } = columns;
    const visit = ++this.visit;
    for (let at = columns.starts[column], end = at + columns.lengths[column]; at < end; at++) {
      values[at] -= entry * multipliers[indices[at]];
      seenAt[indices[at]] = visit;
    }
    this.work += 4 * (columns.lengths[column] + lower.length - from);
    for (let at = from; at < lower.length; at++) {
      const row = lower.indices[at];
      if (seenAt[row] === visit) continue;
      columns.append(column, row, -entry * lower.values[at]);
      this.rows.append(row, column, 0);
    }
  }
}
