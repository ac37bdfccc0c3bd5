// Local search on the criteria that rank above set-ups: use of free stock, number of bars and, if asked for, scrap.
import { greedyPacking } from "../packing/greedy";
import {
  type Batch,
  type Instance,
  type Packing,
  barsIn,
  cutBy,
  isFree,
  merged,
  spareBars,
  withMore,
} from "../packing/packing";
import { PackingSearch } from "../search/packing-search";
import { type isPreferred, leadBeforeSetups } from "./preference";
import type { Draws } from "../../draws";
import { regroup } from "./regroup";

const FILLING_EFFORT = 1000;
const STEPS_BAR_BY_BAR = 1_000_000;
const STEPS_PER_POOL = 3000;
const STEPS_PER_DRAW = 100;
const LARGEST_POOL = 4;
const MOST_OTHER_TYPES = 3;
const DRAWS_PER_BATCH = 30;
const SEARCH_SLICES = { count: 12, steps: 500 };

/** Fills the free bars that are not in use with pieces from those that cost money. */
export function withFreeBarsFilled(instance: Instance, packing: Packing): Packing {
  const spare = spareBars(instance, packing).map((count, bar) => (instance.bars[bar].cost === 0n ? count : 0));
  if (spare.every((count) => count === 0)) return packing;
  const paid = packing.filter((batch) => !isFree(instance, batch)).sort((a, b) => b.count - a.count);
  const filled = greedyPacking(instance, cutBy(instance, paid), spare, FILLING_EFFORT).packing;
  const moved = cutBy(instance, filled);
  const kept: Batch[] = [];
  for (let batch = paid.pop(); batch; batch = paid.pop()) {
    const { pattern, count } = batch;
    const slot = pattern.items.findIndex((item) => moved[item] > 0);
    if (slot < 0) {
      if (pattern.items.length > 0) kept.push(batch);
      continue;
    }
    const item = pattern.items[slot];
    const times = Math.min(pattern.times[slot], moved[item]);
    const bars = Math.min(count, Math.floor(moved[item] / times));
    moved[item] -= times * bars;
    if (bars < count) paid.push({ pattern, count: count - bars });
    paid.push({ pattern: withMore(pattern, item, -times), count: bars });
  }
  return merged([...packing.filter((batch) => isFree(instance, batch)), ...filled, ...kept]);
}

/** Regroups a few single bars at a time, and repeats each gain on as many like bars as there are. */
export function improvedBarByBar(instance: Instance, packing: Packing, draws: Draws): Packing {
  const isBetter: typeof isPreferred = (...pair) => leadBeforeSetups(...pair) > 0;
  let batches = packing;
  for (let left = STEPS_BAR_BY_BAR, idle = 0; left > 0 && idle < DRAWS_PER_BATCH * batches.length; idle++) {
    const free = batches.filter((batch) => isFree(instance, batch));
    const drawn = Array.from({ length: 1 + draws.below(LARGEST_POOL) }, (_, turn) =>
      turn === 0 && free.length > 0 && draws.below(2) === 0
        ? free[draws.below(free.length)]
        : batches[draws.below(batches.length)],
    );
    const pool = [...new Set(drawn)].map((batch) => ({
      ...batch,
      whole: batch,
      count: Math.min(batch.count, drawn.filter((each) => each === batch).length + draws.below(2)),
    }));
    const spare = spareBars(instance, batches);
    const others = new Set(Array.from({ length: MOST_OTHER_TYPES }, () => draws.below(spare.length)));
    const available = spare.map((count, bar) => (others.has(bar) || count === Infinity ? count : 0));
    for (const { pattern, count } of pool) available[pattern.bar] += count;
    const budget = { left: STEPS_PER_POOL };
    const better = regroup(
      { ...instance, setupCost: undefined },
      { pool, available, goal: pool.length + 1, isBetter },
      budget,
    );
    left -= STEPS_PER_POOL - budget.left + STEPS_PER_DRAW + batches.length + spare.length;
    if (!better) continue;
    const taken = spare.map((_, bar) => barsOf(better, bar) - barsOf(pool, bar));
    const repeats = Math.min(
      ...pool.map(({ whole, count }) => Math.floor(whole.count / count)),
      ...taken.map((count, bar) => (count > 0 ? Math.floor(spare[bar] / count) : Infinity)),
    );
    const times = (part: Packing, factor: number): Packing =>
      part.map(({ pattern, count }) => ({ pattern, count: factor * count }));
    batches = merged([...batches, ...times(pool, -repeats), ...times(better, repeats)]).filter(
      ({ count }) => count > 0,
    );
    idle = 0;
  }
  return batches;
}

function barsOf(packing: Packing, bar: number): number {
  return barsIn(packing.filter(({ pattern }) => pattern.bar === bar));
}

/** Minimises bars at equal cost, by branch and price with an epsilon on each paid bar. Yields after each slice. */
export function* withFewerBars(instance: Instance, packing: Packing): Generator<Packing> {
  if (instance.bars.filter(({ cost }) => cost > 0n).length < 2) return;
  const scale = BigInt(barsIn(packing) + 1);
  const bars = instance.bars.map((bar) => ({ ...bar, cost: bar.cost && bar.cost * scale + 1n }));
  const search = new PackingSearch({ ...instance, bars });
  search.offer(packing);
  for (let slice = 0, goesOn = true; slice < SEARCH_SLICES.count && goesOn; slice++) {
    goesOn = search.runFor(SEARCH_SLICES.steps);
    yield search.best ?? packing;
  }
}
