// Ryan and Foster's branching: two items of demand 1 share a bar, or do not. Both children tend to raise the bound.
import type { Batch, Instance } from "../packing/packing";
import type { Branching } from "./branching";
import type { Pairing, Residual } from "./residual";

/** Long pieces fit with few others, so branching on them constrains the most. */
const POWER_OF_LENGTH = 3;
/** A pruned node scores 1 for the pair last branched on, and this for any other pair with one of its items. */
const CREDIT_TO_ITEM = 0.15;

export class RyanFoster {
  private readonly prunedByPair = new Map<number, number>();
  private readonly prunedByItem: Float64Array;

  constructor(private readonly instance: Instance) {
    this.prunedByItem = new Float64Array(instance.weights.length);
  }

  /** Records a pruned node: a pair that has led to one tends to lead to others. */
  credit({ first, second }: Pairing): void {
    const pair = this.keyOf(first, second);
    this.prunedByPair.set(pair, (this.prunedByPair.get(pair) ?? 0) + 1);
    this.prunedByItem[first]++;
    this.prunedByItem[second]++;
  }

  choose(residual: Residual, lpSolution: readonly Batch[], tolerance: number): Branching | null {
    const { weights, maxPieces } = this.instance;
    // The pricer would count a pair that must stay together as one piece.
    if (maxPieces < Infinity) return null;
    let best: Branching | null = null;
    let bestScore = 0;
    for (const [pair, share] of this.sharesOf(residual, lpSolution)) {
      const [first, second] = [Math.floor(pair / weights.length), pair % weights.length];
      const fractionality = Math.min(share, 1 - share);
      const activity =
        1 +
        (this.prunedByPair.get(pair) ?? 0) +
        CREDIT_TO_ITEM * (this.prunedByItem[first] + this.prunedByItem[second]);
      const score = fractionality * activity * (weights[first] + weights[second]) ** POWER_OF_LENGTH;
      if (fractionality <= 10 * tolerance || score <= bestScore) continue;
      best = { taken: { kind: "together", first, second }, other: { kind: "apart", first, second } };
      bestScore = score;
    }
    return best;
  }

  /** For each pair not yet branched on, the sum of xₚ over the patterns that hold both. */
  private sharesOf({ demands, pairings }: Residual, lpSolution: readonly Batch[]): Map<number, number> {
    const shares = new Map<number, number>();
    for (const { pattern, count } of lpSolution) {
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
