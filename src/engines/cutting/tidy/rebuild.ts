import type { Batch, Packing } from "../packing/packing";
import { type Candidates, MOST_CANDIDATES, type Pool } from "./candidates";
import type { Draws } from "../../draws";

/** Moves tried at each step, the likeliest first. */
const WIDTH = 4;
/** Terms of a move's score, where completing an item counts 1: for using up all the slack, and for random noise. */
const WEIGHT_OF_WASTE = 0.3;
const WEIGHT_OF_CHANCE = 0.3;
const MOST_DEPTH = 20;

interface Move {
  readonly pattern: number;
  readonly count: number;
  readonly score: number;
}

/** The repair step: a depth-first search for few patterns that cut a pool, branching on the most constrained item. */
export class Rebuilder {
  steps = 0;
  private readonly alive = new Int32Array(MOST_CANDIDATES * (MOST_DEPTH + 1));
  private readonly repeats = new Float64Array(MOST_CANDIDATES);
  /** By pattern, at its most repeats: the sum over its items of the fraction of the demand that it covers. */
  private readonly shares = new Float64Array(MOST_CANDIDATES);
  private readonly moves: Move[] = [];
  private demands = new Float64Array(0);
  private bestShare = new Float64Array(0);
  private supply = new Float64Array(0);
  private choices = new Int32Array(0);
  private bars: number[] = [];
  private pool!: Pool;
  private mostBatches = 0;
  private mostSteps = 0;
  private accept!: (packing: Packing) => boolean;

  constructor(
    private readonly candidates: Candidates,
    private readonly draws: Draws,
  ) {}

  /** Offers each packing that it finds until one is accepted, or the steps run out. */
  run(pool: Pool, mostBatches: number, mostSteps: number, accept: (packing: Packing) => boolean): boolean {
    const size = pool.items.length;
    this.pool = pool;
    this.mostBatches = Math.min(mostBatches, MOST_DEPTH);
    this.mostSteps = mostSteps;
    this.accept = accept;
    this.steps = 0;
    this.demands = Float64Array.from(pool.demands);
    this.bars = [...pool.bars];
    this.bestShare = new Float64Array(size);
    this.supply = new Float64Array(size);
    this.choices = new Int32Array(size);
    for (let pattern = 0; pattern < this.candidates.count; pattern++) this.alive[pattern] = pattern;
    return this.search(0, this.candidates.count, pool.slack, size);
  }

  private search(from: number, to: number, slack: number, itemsLeft: number): boolean {
    const { moves, demands, bestShare, supply, choices, candidates } = this;
    if (itemsLeft === 0) return this.accept(moves.map((move) => this.batchOf(move)));
    if (moves.length === this.mostBatches) return false;
    const end = this.survey(from, to, slack);
    let [least, scarcest] = [0, -1];
    for (let item = 0; item < demands.length; item++) {
      if (demands[item] === 0) continue;
      if (supply[item] < demands[item]) return false;
      least += 1 / bestShare[item];
      if (scarcest < 0 || choices[item] < choices[scarcest]) scarcest = item;
    }
    // A lower bound on the patterns still needed: each item takes at least 1 / `bestShare` of one.
    if (moves.length + least > this.mostBatches + 1e-9) return false;
    for (const move of this.movesFor(scarcest, to, end, slack, itemsLeft)) {
      if (this.steps > this.mostSteps) return false;
      const finished = this.cut(move, 1);
      moves.push(move);
      const isDone = this.search(to, end, slack - move.count * candidates.wastes[move.pattern], itemsLeft - finished);
      moves.pop();
      this.cut(move, -1);
      if (isDone) return true;
    }
    return false;
  }

  /** Filters `alive[from..to)` to the patterns still usable, appends them at `to`, and returns the new end. */
  private survey(from: number, to: number, slack: number): number {
    const { alive, demands, bestShare, supply, choices, repeats, shares } = this;
    const { starts, items, times, wastes, bars } = this.candidates;
    const last = this.moves.at(-1)?.pattern ?? -1;
    bestShare.fill(0);
    supply.fill(0);
    choices.fill(0);
    this.steps += to - from + demands.length;
    let end = to;
    for (let at = from; at < to; at++) {
      const pattern = alive[at];
      const first = starts[pattern];
      const stop = starts[pattern + 1];
      let most = this.bars[bars[pattern]];
      for (let entry = first; entry < stop && most >= 1; entry++) {
        if (demands[items[entry]] < most * times[entry]) most = Math.floor(demands[items[entry]] / times[entry]);
      }
      if (wastes[pattern] * most > slack) most = Math.floor(slack / wastes[pattern]);
      if (most < 1 || pattern === last) continue;
      let share = 0;
      for (let entry = first; entry < stop; entry++) share += (most * times[entry]) / demands[items[entry]];
      for (let entry = first; entry < stop; entry++) {
        const item = items[entry];
        if (share > bestShare[item]) bestShare[item] = share;
        supply[item] += most * times[entry];
        choices[item]++;
      }
      repeats[pattern] = most;
      shares[pattern] = share;
      alive[end++] = pattern;
    }
    return end;
  }

  private movesFor(item: number, from: number, to: number, slack: number, itemsLeft: number): Move[] {
    const { starts, items, times, wastes } = this.candidates;
    const moves: Move[] = [];
    for (let at = from; at < to; at++) {
      const pattern = this.alive[at];
      let holds = false;
      for (let entry = starts[pattern]; entry < starts[pattern + 1]; entry++) holds ||= items[entry] === item;
      if (!holds) continue;
      const most = this.repeats[pattern];
      for (let count = most; count >= Math.max(1, most - 1); count--) {
        let finished = 0;
        for (let entry = starts[pattern]; entry < starts[pattern + 1]; entry++)
          finished += Number(count * times[entry] === this.demands[items[entry]]);
        const waste = ((count * wastes[pattern]) / (slack + 1)) * Math.min(3, itemsLeft / 4);
        const score =
          finished +
          (this.shares[pattern] * count) / most -
          WEIGHT_OF_WASTE * waste +
          WEIGHT_OF_CHANCE * this.draws.share();
        moves.push({ pattern, count, score });
      }
    }
    this.steps += 4 * moves.length;
    return moves.sort((a, b) => b.score - a.score).slice(0, WIDTH);
  }

  /** Takes the move's pieces off the demands (1), or puts them back (−1). Gives how many items are then finished. */
  private cut({ pattern, count }: Move, sign: 1 | -1): number {
    const { starts, items, times, bars } = this.candidates;
    let finished = 0;
    for (let entry = starts[pattern]; entry < starts[pattern + 1]; entry++)
      finished += Number((this.demands[items[entry]] -= sign * count * times[entry]) === 0);
    this.bars[bars[pattern]] -= sign * count;
    return finished;
  }

  private batchOf({ pattern, count }: Move): Batch {
    const { starts, items, times, bars } = this.candidates;
    const [first, stop] = [starts[pattern], starts[pattern + 1]];
    const own = Array.from(items.subarray(first, stop), (item) => this.pool.items[item]);
    return { pattern: { bar: bars[pattern], items: own, times: Array.from(times.subarray(first, stop)) }, count };
  }
}
