// The patterns that a few batches' pieces could be cut in, with no more waste than those batches have between them.
import type { Instance } from "../packing/packing";

/** Pieces to cut again, numbered afresh and longest first. */
export interface Pool {
  readonly items: readonly number[];
  readonly weights: readonly number[];
  readonly demands: readonly number[];
  /** How many bars of each type it may take. */
  readonly bars: readonly number[];
  /** Those bars' capacity less the length of the pieces. */
  readonly slack: number;
}

export const MOST_CANDIDATES = 4000;
const MOST_ENTRIES = 8 * MOST_CANDIDATES;

/** In flat arrays, filled again for each pool. Pattern p has the entries from `starts[p]` up to `starts[p + 1]`. */
export class Candidates {
  count = 0;
  readonly starts = new Int32Array(MOST_CANDIDATES + 1);
  readonly items = new Int32Array(MOST_ENTRIES);
  readonly times = new Float64Array(MOST_ENTRIES);
  readonly bars = new Int32Array(MOST_CANDIDATES);
  readonly wastes = new Float64Array(MOST_CANDIDATES);
  /** Steps that the last listing took. */
  steps = 0;
  private readonly chosen: number[] = [];
  private readonly chosenTimes: number[] = [];
  private pool!: Pool;
  private bar = 0;
  private extraKerf = 0;
  private mostWaste = 0;
  private mostSteps = 0;

  /** False if there are too many to list in so many steps. */
  list({ bars, maxPieces }: Instance, pool: Pool, mostWaste: number, mostSteps: number): boolean {
    [this.pool, this.mostWaste, this.mostSteps, this.count, this.steps] = [pool, mostWaste, mostSteps, 0, 0];
    pool.bars.forEach((allowed, bar) => {
      [this.bar, this.extraKerf] = [bar, bars[bar].extraKerf ?? 0];
      if (allowed > 0) this.extend(0, bars[bar].capacity, bars[bar].capacity, maxPieces);
    });
    return this.steps <= this.mostSteps;
  }

  /** `waste` is the room that is left, and what a thicker blade has taken. */
  private extend(from: number, room: number, waste: number, pieces: number): void {
    const { weights, demands } = this.pool;
    const { chosen, chosenTimes, extraKerf } = this;
    const shortest = weights[weights.length - 1] + extraKerf;
    for (let item = from; item < weights.length && this.steps <= this.mostSteps; item++) {
      const weight = weights[item];
      this.steps++;
      if (weight + extraKerf > room) continue;
      if (weight * pieces < waste - this.mostWaste) return;
      const most = Math.min(demands[item], pieces, Math.floor(room / (weight + extraKerf)));
      for (let times = most; times > 0 && this.steps++ <= this.mostSteps; times--) {
        const left = room - times * (weight + extraKerf);
        const isFull = waste - times * weight <= this.mostWaste;
        const hasRoom = left >= shortest && times < pieces;
        if (!isFull && !hasRoom) continue;
        chosen.push(item);
        chosenTimes.push(times);
        if (isFull) this.add(waste - times * weight);
        if (hasRoom) this.extend(item + 1, left, waste - times * weight, pieces - times);
        chosen.pop();
        chosenTimes.pop();
      }
    }
  }

  private add(waste: number): void {
    const { chosen, count } = this;
    const start = this.starts[count];
    if (count === MOST_CANDIDATES || start + chosen.length > MOST_ENTRIES) return void (this.mostSteps = -1);
    for (let index = 0; index < chosen.length; index++) {
      this.items[start + index] = chosen[index];
      this.times[start + index] = this.chosenTimes[index];
    }
    this.bars[count] = this.bar;
    this.wastes[count] = waste;
    this.starts[++this.count] = start + chosen.length;
  }
}
