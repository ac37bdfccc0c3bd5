/** A column of `rows ≥ rhs`, with its place in the current basis. */
export class LpColumn {
  lower = 0;
  upper = Infinity;
  atUpper = false;
  /** Its row in the basis, or -1. */
  position = -1;
  /** Scratch space of the simplex methods. */
  reducedCost = 0.5;
  rate = 0.5;

  constructor(
    readonly rows: readonly number[],
    readonly entries: readonly number[],
    public cost: number,
  ) {}
}

const NEGLIGIBLE = 1e-12;
const SINGULAR = 1e-8;
const PIVOTS_BETWEEN_REBUILDS = 2000;

/**
 * A basis with its inverse held in full. Cutting orders have few rows and an inverse that soon fills up, so this is
 * faster than a sparse factorisation, and a new column costs nothing to add.
 */
export class Basis {
  readonly surpluses: readonly LpColumn[];
  readonly basic: LpColumn[];
  /** Row by row. */
  readonly inverse: Float64Array;
  readonly values: Float64Array;
  readonly duals: Float64Array;
  /** The entering column in terms of the basis; see `express`. */
  readonly direction: Float64Array;
  pivots = 0;
  private rebuiltAt = 0;
  private readonly support: Int32Array;

  constructor(readonly size: number) {
    this.surpluses = Array.from({ length: size }, (_, row) => new LpColumn([row], [-1], 0));
    this.basic = [...this.surpluses];
    this.inverse = new Float64Array(size * size);
    this.values = new Float64Array(size);
    this.duals = new Float64Array(size);
    this.direction = new Float64Array(size);
    this.support = new Int32Array(size);
    this.rebuild();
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
    const { size, inverse, direction } = this;
    for (let row = 0, start = 0; row < size; row++, start += size) {
      let total = 0;
      for (let index = 0; index < rows.length; index++) total += inverse[start + rows[index]] * entries[index];
      direction[row] = total;
    }
  }

  /** Moves the expressed column by `step`, which may be negative. */
  advance(step: number): void {
    const { size, values, direction } = this;
    for (let row = 0; row < size; row++) values[row] -= step * direction[row];
  }

  /** The expressed column enters in place of the row's. */
  exchange(row: number, entering: LpColumn): void {
    const { size, inverse, direction, support } = this;
    const start = row * size;
    const scale = 1 / direction[row];
    let count = 0;
    for (let column = 0; column < size; column++) {
      const entry = inverse[start + column] * scale;
      const kept = entry > NEGLIGIBLE || entry < -NEGLIGIBLE;
      inverse[start + column] = kept ? entry : 0;
      if (kept) support[count++] = column;
    }
    for (let other = 0; other < size; other++) {
      const factor = direction[other];
      if (other === row || (factor < NEGLIGIBLE && factor > -NEGLIGIBLE)) continue;
      const target = other * size;
      for (let index = 0; index < count; index++) {
        const column = support[index];
        inverse[target + column] -= factor * inverse[start + column];
      }
    }
    this.basic[row].position = -1;
    this.basic[row] = entering;
    entering.position = row;
    entering.atUpper = false;
    this.pivots++;
  }

  /** Works out the basic values afresh, from the right side and the columns that rest on a bound. */
  computeValues(rhs: Float64Array, columns: readonly LpColumn[]): void {
    if (this.pivots - this.rebuiltAt > PIVOTS_BETWEEN_REBUILDS) this.rebuild();
    const { size, inverse, values } = this;
    const remaining = rhs.slice();
    for (const column of columns) {
      const value = column.position < 0 ? this.valueOf(column) : 0;
      if (value !== 0) column.rows.forEach((row, index) => (remaining[row] -= value * column.entries[index]));
    }
    for (let row = 0, start = 0; row < size; row++, start += size) {
      let total = 0;
      for (let column = 0; column < size; column++) total += inverse[start + column] * remaining[column];
      values[row] = total;
    }
  }

  computeDuals(): void {
    this.duals.fill(0);
    this.basic.forEach(({ cost }, row) => cost !== 0 && this.addToDuals(row, cost));
  }

  addToDuals(row: number, factor: number): void {
    const { size, inverse, duals } = this;
    for (let column = 0, start = row * size; column < size; column++) duals[column] += factor * inverse[start + column];
  }

  /** Inverts from scratch, to shed rounding error. A column that has become dependent drops out. */
  private rebuild(): void {
    const { size, basic, surpluses, direction } = this;
    const isVacant = surpluses.map(({ position }) => position < 0);
    const surplusSet = new Set(surpluses);
    const entering = basic.filter((column) => !surplusSet.has(column)).sort((a, b) => a.rows.length - b.rows.length);
    for (const column of entering) column.position = -1;
    this.inverse.fill(0);
    surpluses.forEach((surplus, row) => {
      this.inverse[row * size + row] = -1;
      basic[row] = surplus;
      surplus.position = row;
    });
    for (const column of entering) {
      this.express(column);
      let best = -1;
      for (let row = 0, largest = SINGULAR; row < size; row++) {
        if (isVacant[row] && Math.abs(direction[row]) > largest) [best, largest] = [row, Math.abs(direction[row])];
      }
      if (best < 0) continue;
      isVacant[best] = false;
      this.exchange(best, column);
    }
    this.rebuiltAt = this.pivots;
  }
}
