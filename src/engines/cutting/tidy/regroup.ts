import { smallGcd } from "../../../numbers/integers";
import { costOf, merged, type Batch, type Instance, type Packing } from "../packing/packing";
import { isPreferred } from "./preference";
import { toNumber } from "../../../numbers/rational";

/** Steps of search that may still be taken. */
export interface Budget {
  left: number;
  /** Some range of counts was too wide to try in full. */
  wasSampled?: boolean;
}

export interface Regrouping {
  readonly pool: Packing;
  /** For each bar type, how many the batches outside the pool leave. */
  readonly available: readonly number[];
  /** `fewer` ends at the first packing with fewer batches; `best` looks at all with no more; a number, at all with so many. */
  readonly goal: "fewer" | "best" | number;
  readonly isBetter?: typeof isPreferred;
}

const { ceil, floor, max, min } = Math;

/** A relative tolerance that keeps pruning in doubles on the safe side. What is found is compared exactly. */
const LEEWAY = 1e-13;
/** A wider range of counts is sampled, so that the work does not grow with the quantities. */
const COUNTS_TRIED_IN_FULL = 48;
const TIMES_SAMPLED = 6;
const STEPS_PER_BATCH = 12;

/** One batch under construction, and what is left for it and the later ones. */
interface Level {
  readonly bar: number;
  readonly count: number;
  readonly times: number[];
  readonly demands: readonly number[];
  /** From each item on, the most load that `count` bars can each take. */
  readonly reach: readonly number[];
  readonly leastLoad: number;
  readonly moneyAfter: number;
  /** What this batch leaves of any item must be a multiple of this. */
  readonly divisor: number;
  /** An item that the pattern has to hold, or -1. */
  readonly required: number;
}

/**
 * Cuts the pool's pieces in a preferred way, or returns null. The search is depth first over batches whose counts
 * never rise. It is exhaustive when the budget lasts and no range of counts had to be sampled.
 */
export function regroup(instance: Instance, task: Regrouping, budget: Budget): Packing | null {
  return new Search(instance, task, budget).run();
}

class Search {
  private readonly items: number[];
  private readonly weights: number[];
  private readonly available: number[];
  private readonly costs: number[];
  /** Bar types in stock, those that give the most length for the money first. */
  private readonly bars: number[];
  private readonly longestBar: number;
  private readonly chosen: Pick<Level, "bar" | "count" | "times">[] = [];
  private best: Packing;
  private mostBatches: number;

  constructor(
    private readonly instance: Instance,
    private readonly task: Regrouping,
    private readonly budget: Budget,
  ) {
    const { bars, weights } = instance;
    const items = new Set<number>();
    for (const { pattern } of task.pool) for (const item of pattern.items) items.add(item);
    this.items = [...items].sort((a, b) => a - b);
    this.weights = this.items.map((item) => weights[item]);
    this.available = [...task.available];
    this.costs = bars.map(({ cost }) => Number(cost));
    this.bars = [...bars.keys()]
      .filter((bar) => task.available[bar] > 0 && bars[bar].capacity > 0)
      .sort((a, b) => this.costs[a] / bars[a].capacity - this.costs[b] / bars[b].capacity);
    this.longestBar = this.bars.reduce((longest, bar) => max(longest, bars[bar].capacity), 0);
    this.best = task.pool;
    this.mostBatches = typeof task.goal === "number" ? task.goal : task.pool.length - (task.goal === "fewer" ? 1 : 0);
    budget.left -= 8 * (this.items.length + bars.length);
  }

  run(): Packing | null {
    const { pool } = this.task;
    const demands = this.items.map(() => 0);
    for (const { pattern, count } of pool)
      pattern.items.forEach((item, index) => (demands[this.items.indexOf(item)] += pattern.times[index] * count));
    const { setupCost } = this.instance;
    const [spent, saved] = [
      Number(costOf(this.instance, pool)),
      setupCost ? toNumber(setupCost) * (pool.length - this.mostBatches) : 0,
    ];
    const money = spent + saved + LEEWAY * (spent + Math.abs(saved));
    if (money >= 0) this.addBatch(demands, money, Infinity);
    return this.best === pool ? null : this.best;
  }

  private get batchesLeft(): number {
    return this.budget.left > 0 ? this.mostBatches - this.chosen.length : 0;
  }

  private addBatch(demands: readonly number[], money: number, mostCount: number): void {
    this.budget.left -= STEPS_PER_BATCH + demands.length;
    let load = 0;
    let largestDemand = 0;
    for (let item = 0; item < demands.length; item++) {
      load += demands[item] * this.weights[item];
      largestDemand = max(largestDemand, demands[item]);
    }
    if (load === 0) return this.record();
    load *= 1 - LEEWAY;

    for (const bar of this.bars) {
      const batches = this.batchesLeft;
      if (batches <= 0) return;
      this.budget.left--;
      const least = ceil(load / (this.instance.bars[bar].capacity + (batches - 1) * this.longestBar));
      const most = min(mostCount, largestDemand, this.affordable(bar, money));
      if (least > most) continue;
      if (batches === 1) this.addLastBatch(demands, bar, least, most);
      else if (most - least < COUNTS_TRIED_IN_FULL)
        for (let count = most; count >= least; count--) this.tryCount(demands, load, money, bar, count);
      else for (const count of this.likelyCounts(demands, least, most)) this.tryCount(demands, load, money, bar, count);
    }
  }

  /** The count has to divide every demand. */
  private addLastBatch(demands: readonly number[], bar: number, least: number, most: number): void {
    const common = demands.reduce(smallGcd, 0);
    const firstShare = ceil(common / most);
    this.budget.wasSampled ||= common / least > firstShare + COUNTS_TRIED_IN_FULL;
    const lastShare = min(common / least, firstShare + COUNTS_TRIED_IN_FULL);
    for (let share = firstShare; share <= lastShare; share++) {
      this.budget.left--;
      if (common % share !== 0) continue;
      const count = common / share;
      const times = demands.map((demand) => demand / count);
      const load = times.reduce((total, each, item) => total + each * this.weights[item], 0);
      const pieces = times.reduce((total, each) => total + each, 0);
      const { capacity, extraKerf = 0 } = this.instance.bars[bar];
      if (load + pieces * extraKerf > capacity || pieces > this.instance.maxPieces) return;
      this.chosen.push({ bar, count, times });
      this.record();
      this.chosen.pop();
    }
  }

  /** Counts that use an item up, and those of the pool's batches alone, in pairs and all together. */
  private likelyCounts(demands: readonly number[], least: number, most: number): number[] {
    this.budget.wasSampled = true;
    const counts = [most];
    for (const demand of demands)
      for (let times = 1; times <= TIMES_SAMPLED && demand >= least * times; times++)
        counts.push(floor(demand / times));
    this.task.pool.forEach(({ count }, index, pool) => {
      counts.push(count);
      for (let other = 0; other < index; other++) counts.push(count + pool[other].count);
    });
    this.budget.left -= 4 * counts.length;
    return [...new Set(counts.filter((count) => count >= least && count <= most))].sort((a, b) => b - a);
  }

  private tryCount(demands: readonly number[], load: number, money: number, bar: number, count: number): void {
    const later = this.batchesLeft - 1;
    if (later < 0) return;
    this.budget.left -= demands.length + this.bars.length + 2;
    const { capacity } = this.instance.bars[bar];
    const moneyAfter = money - count * this.costs[bar];
    this.available[bar] -= count;

    // No later batch has a higher count, so an item needs this many places in the patterns still to come.
    let loadOfPlaces = 0;
    let mostLoad = 0;
    for (let item = 0; item < demands.length; item++) {
      loadOfPlaces += ceil(demands[item] / count) * this.weights[item];
      mostLoad += floor(demands[item] / count) * this.weights[item];
    }
    const leastLoad = max(
      1,
      (load - this.lengthFor(moneyAfter)) / count,
      loadOfPlaces * (1 - LEEWAY) - later * this.longestBar,
    );
    if (leastLoad <= min(capacity, mostLoad)) {
      this.budget.left -= STEPS_PER_BATCH + demands.length;
      const reach = new Array<number>(demands.length + 1).fill(0);
      for (let item = demands.length - 1; item >= 0; item--)
        reach[item] = reach[item + 1] + floor(demands[item] / count) * this.weights[item];
      const divisor = later === 1 ? this.onlyLastCount(load - count * capacity, moneyAfter, count) : 1;
      // Symmetry breaking: single bars can come in any order, so the next must hold the longest piece left.
      const required = count === 1 ? demands.findIndex((demand) => demand > 0) : -1;
      const times = demands.map(() => 0);
      const level: Level = { bar, count, times, demands, reach, leastLoad, moneyAfter, divisor, required };
      this.chosen.push(level);
      this.fill(level, 0, 0, 0);
      this.chosen.pop();
    }
    this.available[bar] += count;
  }

  /** Tries every number of times for this item and the shorter ones. */
  private fill(level: Level, item: number, load: number, pieces: number): void {
    const { demands, count, times, leastLoad } = level;
    if (item === demands.length) {
      const rest = demands.map((demand, each) => demand - count * times[each]);
      return this.addBatch(rest, level.moneyAfter, count);
    }
    const weight = this.weights[item];
    const { capacity, extraKerf = 0 } = this.instance.bars[level.bar];
    const room = capacity - load - pieces * extraKerf;
    const most = min(
      floor(demands[item] / count),
      floor(room / (weight + extraKerf)),
      this.instance.maxPieces - pieces,
    );
    const least = item === level.required ? 1 : 0;
    this.budget.left--;
    for (let taken = most; taken >= least && this.batchesLeft >= 0 && this.budget.left-- > 0; taken--) {
      if (load + taken * weight + level.reach[item + 1] < leastLoad) break;
      if (level.divisor > 1 && (demands[item] - taken * count) % level.divisor !== 0) continue;
      times[item] = taken;
      this.fill(level, item + 1, load + taken * weight, pieces + taken);
    }
  }

  /** The count of the last batch where load and money leave just one, and otherwise 1. */
  private onlyLastCount(load: number, money: number, mostCount: number): number {
    let most = 0;
    for (const bar of this.bars) most = max(most, min(mostCount, this.affordable(bar, money)));
    return most > 0 && ceil(load / this.longestBar) === most ? most : 1;
  }

  private affordable(bar: number, money: number): number {
    const cost = this.costs[bar];
    return min(this.available[bar], cost === 0 ? Infinity : floor(money / cost));
  }

  /** An upper bound on the length that `money` buys, by the continuous knapsack. */
  private lengthFor(money: number): number {
    let length = 0;
    let unspent = money;
    for (const bar of this.bars) {
      const cost = this.costs[bar];
      const count = min(this.affordable(bar, money), cost === 0 ? Infinity : unspent / cost);
      length += count * this.instance.bars[bar].capacity;
      if (cost > 0) unspent = max(0, unspent - count * cost);
    }
    return length;
  }

  private record(): void {
    this.budget.left -= this.chosen.length * (4 * STEPS_PER_BATCH + this.items.length);
    const packing = this.chosen.map(({ bar, count, times }): Batch => {
      const items = this.items.filter((_, item) => times[item] > 0);
      return { pattern: { bar, items, times: times.filter((each) => each > 0) }, count };
    });
    const { goal, isBetter = isPreferred } = this.task;
    if (!isBetter(this.instance, packing, this.best)) return;
    this.best = merged(packing);
    if (typeof goal !== "number") this.mostBatches = goal === "fewer" ? 0 : this.best.length;
  }
}
