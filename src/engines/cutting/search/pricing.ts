import { type Instance, type Pattern, patternKey, weightsOn } from "../packing/packing";
import { type Groups, grouped } from "./groups";
import type { Residual } from "./residual";
import { type PricedItem, ValueTable } from "./value-table";

export interface Pricing {
  readonly patterns: Pattern[];
  /** By bar type, an upper bound on the value of every pattern that is allowed and not capped. */
  readonly valueBounds: number[];
}

const PATTERNS_PER_ROUND = 30;
const NODES_PER_ROUND = 400_000;

/** The pricing problem, a bounded knapsack: branch and bound in exact lengths, with bounds from a `ValueTable`. */
export class Pricer {
  readonly table = new ValueTable();
  /** Whether the last round ran out of nodes, which leaves its `valueBounds` valid but weak. */
  exhausted = false;

  constructor(private readonly instance: Instance) {}

  /** `thresholds` gives, by bar type, the value above which a pattern has a negative reduced cost. */
  price(residual: Residual, prices: Float64Array, thresholds: readonly number[]): Pricing {
    const { bars } = this.instance;
    const openBars = bars.flatMap((_, bar) => (residual.most[bar] > 0 ? [bar] : []));
    const wanted = Math.ceil(PATTERNS_PER_ROUND / openBars.length);
    const nodes = NODES_PER_ROUND / openBars.length;
    const patterns: Pattern[] = [];
    const valueBounds = bars.map(() => 0);
    this.exhausted = false;
    for (const kerf of new Set(openBars.map((bar) => bars[bar].extraKerf))) {
      const alike = openBars.filter((bar) => bars[bar].extraKerf === kerf);
      const search = this.searchFor(alike, residual, prices);
      for (const bar of alike)
        valueBounds[bar] = search.bestForBar(bar, bars[bar].capacity, thresholds[bar], wanted, nodes);
      patterns.push(...search.found);
      this.exhausted ||= search.exhausted;
    }
    return { patterns, valueBounds };
  }

  /** Bars that are cut with the same blade share one table. */
  private searchFor(alike: readonly number[], residual: Residual, prices: Float64Array): PatternSearch {
    const { instance } = this;
    const capacity = alike.reduce((longest, bar) => Math.max(longest, instance.bars[bar].capacity), 0);
    const loose = weightsOn(instance, alike[0]).flatMap((weight, item): PricedItem[] => {
      const copies = Math.min(residual.demands[item], Math.floor(capacity / weight), instance.maxPieces);
      return copies > 0 ? [{ item, weight, price: prices[item], copies }] : [];
    });
    const { items, groups } = grouped(loose, residual.pairings);
    const maxPieces = instance.maxPieces < mostPieces(items, capacity) ? instance.maxPieces : Infinity;
    this.table.fill(items, { capacity, wasteLimit: residual.wasteLimit, maxPieces });
    return new PatternSearch(items, groups, this.table, residual, maxPieces);
  }
}

function mostPieces(items: readonly PricedItem[], capacity: number): number {
  let room = capacity;
  return items.reduceRight((pieces, { weight, copies }) => {
    const taken = Math.min(copies, Math.floor(room / weight));
    room -= taken * weight;
    return pieces + taken;
  }, 0);
}

class PatternSearch {
  readonly found: Pattern[] = [];
  exhausted = false;
  /** From each index on, an upper bound on price per unit of length. */
  private readonly bestRates: Float64Array;
  private readonly chosen: number[] = [];
  private readonly chosenTimes: number[] = [];
  /** By item, how many of those chosen it must be kept apart from. */
  private readonly conflictCounts: Int32Array;
  private bar = 0;
  private toBeat = 0;
  private best: Pattern | null = null;
  private nodesLeft = 0;

  constructor(
    private readonly items: readonly PricedItem[],
    private readonly groups: Groups,
    private readonly table: ValueTable,
    private readonly residual: Residual,
    private readonly maxPieces: number,
  ) {
    this.conflictCounts = new Int32Array(residual.demands.length);
    this.bestRates = new Float64Array(items.length + 1);
    for (let index = items.length - 1; index >= 0; index--) {
      this.bestRates[index] = Math.max(
        this.bestRates[index + 1],
        (items[index].price / items[index].weight) * (1 + 1e-14),
      );
    }
  }

  /** Collects the best pattern for each of several longest pieces, since diverse columns converge sooner. */
  bestForBar(bar: number, capacity: number, threshold: number, wanted: number, nodes: number): number {
    const starts = this.items
      .map((_, index) => ({
        index,
        bound: this.boundWith(index, this.bestTimes(index, capacity, this.maxPieces, 1), capacity, this.maxPieces),
      }))
      .filter(({ bound }) => bound > threshold)
      .sort((a, b) => b.bound - a.bound);
    this.bar = bar;
    let valueBound = threshold;
    let nodesLeft = nodes;
    for (const [rank, { index, bound }] of starts.entries()) {
      this.toBeat = rank < wanted ? threshold : valueBound;
      if (bound <= this.toBeat) break;
      this.best = null;
      const allowed = (this.nodesLeft = Math.max(nodesLeft / 4, 2 * this.items.length));
      this.branch(index, capacity, this.maxPieces, 0, 1);
      nodesLeft -= allowed - this.nodesLeft;
      if (this.best) this.found.push(this.best);
      this.exhausted ||= this.nodesLeft <= 0;
      valueBound = Math.max(valueBound, this.nodesLeft > 0 ? this.toBeat : bound);
    }
    return valueBound;
  }

  private timesThatFit(index: number, room: number, pieces: number): number {
    const { item, weight, copies } = this.items[index];
    return room < weight || this.conflictCounts[item] > 0
      ? 0
      : Math.min(copies, pieces, copies === 1 ? 1 : Math.floor(room / weight));
  }

  /** An upper bound on the value to be added if the item is taken `times` times. -1 stands for infeasible. */
  private boundWith(index: number, times: number, room: number, pieces: number): number {
    if (times < 0) return -Infinity;
    const { weight, price } = this.items[index];
    const left = room - times * weight;
    const rest = this.table.bound(index + 1, left, pieces - times);
    return (
      times * price + (this.table.step === 1 ? rest : Math.min(rest, Math.floor(left * this.bestRates[index + 1])))
    );
  }

  private bestTimes(index: number, room: number, pieces: number, least: number): number {
    let best = -1;
    let bestBound = -Infinity;
    for (let times = this.timesThatFit(index, room, pieces); times >= least; times--) {
      const bound = this.boundWith(index, times, room, pieces);
      if (bound <= bestBound) continue;
      best = times;
      bestBound = bound;
    }
    return best;
  }

  private branch(index: number, room: number, pieces: number, value: number, least: number): void {
    const first = this.bestTimes(index, room, pieces, least);
    const bound = value + this.boundWith(index, first, room, pieces);
    if (bound > this.toBeat) this.take(index, first, room, pieces, value);
    for (
      let times = this.timesThatFit(index, room, pieces);
      times >= least && bound > this.toBeat && this.nodesLeft > 0;
      times--
    ) {
      if (times !== first && value + this.boundWith(index, times, room, pieces) > this.toBeat)
        this.take(index, times, room, pieces, value);
    }
  }

  private take(index: number, times: number, room: number, pieces: number, value: number): void {
    const { items } = this;
    const { item, weight, price } = items[index];
    const left = room - times * weight;
    this.nodesLeft--;
    if (times > 0) {
      this.chosen.push(item);
      this.chosenTimes.push(times);
      this.countConflicts(item, 1);
    }
    let next = times === pieces || left < items[items.length - 1].weight ? items.length : index + 1;
    while (next < items.length && items[next].weight > left) next++;
    if (next < items.length) this.branch(next, left, pieces - times, value + times * price, 0);
    else if (left <= this.residual.wasteLimit) this.consider(value + times * price);
    if (times > 0) {
      this.chosen.pop();
      this.chosenTimes.pop();
      this.countConflicts(item, -1);
    }
  }

  private countConflicts(item: number, change: 1 | -1): void {
    const conflicts = this.groups.conflicts[item];
    if (conflicts) for (const other of conflicts) this.conflictCounts[other] += change;
  }

  private consider(value: number): void {
    if (value <= this.toBeat) return;
    const { chosen, chosenTimes, groups } = this;
    const items = chosen.flatMap((item) => groups.members[item] ?? item).sort((a, b) => a - b);
    const pattern = { bar: this.bar, items, times: items.map((item) => chosenTimes[chosen.indexOf(item)] ?? 1) };
    if (this.residual.caps.size > 0 && this.residual.caps.has(patternKey(pattern))) return;
    this.best = pattern;
    this.toBeat = value;
  }
}
