import { greedyPacking } from "./packing/greedy";
import {
  type Batch,
  type Instance,
  type Packing,
  cutBy,
  loadOf,
  merged,
  spareBars,
  uncut,
  weightsOn,
  withMore,
} from "./packing/packing";
import { PackingSearch } from "./search/packing-search";
import { weightedDemand } from "./search/residual";

export interface ShortPlan {
  /** By bar type, the further bars that would complete the order. */
  readonly extraBars: readonly number[];
  /** Cuts `cut` of each item from the stock at hand. */
  readonly packing: Packing;
  readonly cut: readonly number[];
}

/** A limit in steps and not seconds, so that the advice is the same on any machine. It need not be optimal. */
const SEARCH_STEPS = 5000;

/** For an instance that has no plan: the least stock to add, and a plan for as much as can be cut without it. */
export function planShortOfStock(instance: Instance): ShortPlan {
  const { bars, demands } = instance;
  // Stock that costs nothing is a remnant and cannot be bought, so more of it is the last resort.
  const lastResort = bars.reduce((total, { cost }) => total + cost, 1n);
  const atHand = bars.map((type) => ({ ...type, cost: 0n }));
  const toBuy = bars.map((type) => ({ ...type, cost: type.cost || lastResort, available: Infinity }));
  const completed = briefSearch({ ...instance, bars: [...atHand, ...toBuy] }) ?? [];
  const extraBars = bars.map(() => 0);
  for (const { pattern, count } of completed)
    if (pattern.bar >= bars.length) extraBars[pattern.bar - bars.length] += count;

  const leftOf = (packing: Packing): bigint => weightedDemand(uncut(instance, packing), instance.weights);
  const first = toppedUp(
    instance,
    completed.filter(({ pattern }) => pattern.bar < bars.length),
  );
  const second = greedyPacking(instance, demands, spareBars(instance, []), 100).packing;
  const fullest = leftOf(second) < leftOf(first) ? second : first;
  const cut = cutBy(instance, fullest);
  return {
    extraBars,
    cut,
    packing: fullest.length === 0 ? [] : (briefSearch({ ...instance, demands: cut }) ?? fullest),
  };
}

function briefSearch(instance: Instance): Packing | null {
  const search = new PackingSearch(instance);
  search.runFor(SEARCH_STEPS);
  return search.best;
}

/** Puts uncut pieces into the offcuts that can take them. */
function toppedUp(instance: Instance, packing: Packing): Packing {
  const left = uncut(instance, packing);
  const waiting = [...packing];
  const full: Batch[] = [];
  for (let batch = waiting.pop(); batch; batch = waiting.pop()) {
    const { pattern, count } = batch;
    const room = instance.bars[pattern.bar].capacity - loadOf(instance, pattern);
    const places = instance.maxPieces - pattern.times.reduce((total, times) => total + times, 0);
    const weights = weightsOn(instance, pattern.bar);
    const item = places > 0 ? weights.findIndex((weight, index) => left[index] > 0 && weight <= room) : -1;
    if (item < 0) {
      full.push(batch);
      continue;
    }
    const times = Math.min(places, left[item], Math.floor(room / weights[item]));
    const bars = Math.min(count, Math.floor(left[item] / times));
    left[item] -= times * bars;
    waiting.push({ pattern: withMore(pattern, item, times), count: bars });
    if (bars < count) waiting.push({ pattern, count: count - bars });
  }
  return merged(full);
}
