export interface PricedItem {
  readonly item: number;
  readonly weight: number;
  /** A whole number, so that sums of prices are exact. */
  readonly price: number;
  /** The most that one bar can take. */
  readonly copies: number;
}

export interface KnapsackLimits {
  readonly capacity: number;
  readonly wasteLimit: number;
  /** `Infinity` if it cannot bind. */
  readonly maxPieces: number;
}

const EXACT_CELLS = 1_000_000;
const FIRST_GRID_CELLS = 250_000;
const MOST_CELLS = 8_000_000;

/**
 * Knapsack dynamic programming: an upper bound on the value of the items from some index on, for each capacity. Where
 * the table would be too large, lengths are rounded down to a grid, which is a relaxation.
 */
export class ValueTable {
  /** The length of one step of the grid: 1 when the table is exact. */
  step = 1;
  private cells = new Float64Array(0);
  private gridCells = FIRST_GRID_CELLS;
  private width = 0;
  private layers = 1;

  /** Uses a finer grid from now on; false if it is as fine as it gets. */
  refine(): boolean {
    if (this.step === 1 || this.gridCells >= MOST_CELLS) return false;
    this.gridCells *= 2;
    return true;
  }

  fill(items: readonly PricedItem[], { capacity, wasteLimit, maxPieces }: KnapsackLimits): void {
    const layers = (this.layers =
      maxPieces < Infinity && maxPieces * items.length * 32 < MOST_CELLS ? maxPieces + 1 : 1);
    const lines = (items.length + 1) * layers;
    const step = (this.step =
      lines * capacity <= EXACT_CELLS ? 1 : Math.ceil((lines * capacity) / Math.max(this.gridCells, 16 * lines)));
    const width = (this.width = Math.floor(capacity / step) + 1);
    const plane = layers * width;
    if (this.cells.length < lines * width) this.cells = new Float64Array(lines * width);
    const { cells } = this;

    // Each piece rounded down leaves up to one more step unused on the grid than in the bar.
    const rounding =
      step === 1 ? 0 : Math.min(maxPieces, Math.floor(capacity / (items.at(-1)?.weight ?? capacity))) + 1;
    const emptyRoom = Math.min(width, Math.floor(wasteLimit / step) + rounding + 1);
    for (let start = items.length * plane; start < lines * width; start += width) {
      cells.fill(0, start, start + emptyRoom).fill(-Infinity, start + emptyRoom, start + width);
    }
    for (let index = items.length - 1; index >= 0; index--) {
      const { weight, price, copies } = items[index];
      cells.copyWithin(index * plane, (index + 1) * plane, (index + 2) * plane);
      // Binary splitting: bundles of 1, 2, 4 … copies make up any number of them.
      for (let left = copies, size = 1; left > 0; left -= size, size = Math.min(2 * size, left)) {
        this.addBundle(index * plane, size * Math.floor(weight / step), size * price, layers > 1 ? size : 0);
      }
    }
  }

  bound(index: number, room: number, pieces: number): number {
    const layer = this.layers > 1 ? pieces : 0;
    return this.cells[
      (index * this.layers + layer) * this.width + (this.step === 1 ? room : Math.floor(room / this.step))
    ];
  }

  private addBundle(plane: number, steps: number, price: number, pieces: number): void {
    const { cells, width } = this;
    const shift = pieces * width + steps;
    for (let layer = this.layers - 1; layer >= pieces; layer--) {
      const first = plane + layer * width + steps;
      for (let cell = first - steps + width - 1; cell >= first; cell--) {
        const value = cells[cell - shift] + price;
        if (value > cells[cell]) cells[cell] = value;
      }
    }
  }
}
