// Ryan and Foster's split: two single pieces share a bar, or they do not. Both sides raise the bound, as a cap seldom does.
import type { Batch, Instance } from "../packing/packing";
import type { Split } from "./branching";
import type { Pairing, Residual } from "./residual";

/** Long pieces have few partners, so to part them decides most. */
const POWER_OF_LENGTH = 3;
/** A branch that a pair has ended counts 1 for that pair, and this for any other pair with one of its items. */
const CREDIT_TO_ITEM = 0.15;

export class PairSplits {
  private readonly endedByPair = new Map<number, number>();
  private readonly endedByItem: Float64Array;

  constructor(private readonly instance: Instance) {
    this.endedByItem = new Float64Array(instance.weights.length);
  }

  /** What has ended one branch tends to end others. */
  credit({ first, second }: Pairing): void {
    const pair = this.keyOf(first, second);
    this.endedByPair.set(pair, (this.endedByPair.get(pair) ?? 0) + 1);
    this.endedByItem[first]++;
    this.endedByItem[second]++;
  }

  choose(residual: Residual, mix: readonly Batch[], slack: number): Split | null {
    const { weights, maxPieces } = this.instance;
    // The pricer would count a pair that must stay together as one piece.
    if (maxPieces < Infinity) return null;
    let best: Split | null = null;
    let bestScore = 0;
    for (const [pair, share] of this.sharesOf(residual, mix)) {
      const [first, second] = [Math.floor(pair / weights.length), pair % weights.length];
      const doubt = Math.min(share, 1 - share);
      const record =
        1 + (this.endedByPair.get(pair) ?? 0) + CREDIT_TO_ITEM * (this.endedByItem[first] + this.endedByItem[second]);
      const score = doubt * record * (weights[first] + weights[second]) ** POWER_OF_LENGTH;
      if (doubt <= 10 * slack || score <= bestScore) continue;
      best = { taken: { kind: "together", first, second }, other: { kind: "apart", first, second } };
      bestScore = score;
    }
    return best;
  }

  /** By pair that is not yet decided: how much of a bar holds both. */
  private sharesOf({ demands, pairings }: Residual, mix: readonly Batch[]): Map<number, number> {
    const shares = new Map<number, number>();
    for (const { pattern, count } of mix) {
      const singles = pattern.items.filter((item) => demands[item] === 1);
      for (const [index, first] of singles.entries()) {
        for (const second of singles.slice(index + 1)) {
          const pair = this.keyOf(first, second);
          shares.set(pair, (shares.get(pair) ?? 0) + count);
        }
      }
    }
    for (const { first, second } of pairings) shares.delete(this.keyOf(first, second));
    return shares;
  }

  private keyOf(first: number, second: number): number {
    return first * this.instance.weights.length + second;
  }
}
