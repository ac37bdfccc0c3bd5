import { merged, type Batch, type Instance, type Packing } from "../packing/packing";
import { regroup, type Budget, type Regrouping } from "./regroup";

// Budgets are in steps of search and not in time, so that one order always gives one plan.
const STEPS_FOR_SETUPS = 1_200_000;
const STEPS_FOR_OFFCUTS = 300_000;
const STEPS_FOR_WHOLE = 1_200_000;
const STEPS_PER_POOL = 4_000;
const STEPS_PER_DRAW = 60;
const MOST_BATCHES_AS_WHOLE = 8;
const MOST_ITEMS_AS_WHOLE = 40;
const STEPS_BEFORE_WHOLE = 300_000;
const LARGEST_POOL = 16;
const REPEATED_DRAWS = 100;

/**
 * A packing of the same pieces, within the stock and at no higher cost, with fewer distinct patterns and then longer
 * offcuts. A small order is searched in full; a larger one is improved a few batches at a time.
 */
export function tidy(instance: Instance, packing: Packing): Packing {
  const isSmall = ({ length }: Packing): boolean =>
    length <= MOST_BATCHES_AS_WHOLE && instance.weights.length <= MOST_ITEMS_AS_WHOLE;
  let best = merged(packing.filter(({ count }) => count > 0));
  best = improveInPools(instance, best, "fewer", isSmall(best) ? STEPS_BEFORE_WHOLE : STEPS_FOR_SETUPS);
  if (isSmall(best)) {
    const budget = { left: STEPS_FOR_WHOLE };
    best = improveAsWhole(instance, best, budget);
    if (budget.left > 0) return best;
  }
  return improveInPools(instance, best, "best", STEPS_FOR_OFFCUTS);
}

function improveAsWhole(instance: Instance, packing: Packing, budget: Budget): Packing {
  const available = instance.bars.map((bar) => bar.available);
  const fewer = regroup(instance, { pool: packing, available, goal: "fewer" }, budget);
  if (fewer) return improveAsWhole(instance, fewer, budget);
  return regroup(instance, { pool: packing, available, goal: "best" }, budget) ?? packing;
}

function improveInPools(instance: Instance, packing: Packing, goal: Regrouping["goal"], steps: number): Packing {
  const random = randomIndices();
  const tried = new Set<string>();
  const names = new Map<Batch, number>();
  const nameOf = (batch: Batch): number => names.get(batch) ?? names.set(batch, names.size).size - 1;
  let batches = byCount(packing);
  let spare = spareBars(instance, batches);
  let left = steps;

  for (let repeats = 0; left > 0 && repeats < REPEATED_DRAWS && batches.length > 1;) {
    left -= STEPS_PER_DRAW;
    const pool = drawPool(batches, random);
    const key = pool.map(nameOf).join();
    repeats = tried.has(key) ? repeats + 1 : 0;
    if (repeats > 0) continue;
    tried.add(key);

    const available = [...spare];
    for (const { pattern, count } of pool) available[pattern.bar] += count;
    const budget = { left: STEPS_PER_POOL };
    const better = regroup(instance, { pool, available, goal }, budget);
    left -= STEPS_PER_POOL - budget.left + STEPS_PER_DRAW;
    if (!better) continue;
    batches = byCount(replaced(batches, pool, better));
    spare = spareBars(instance, batches);
    left -= 20 * batches.length;
  }
  return batches;
}

/** Batches that stay keep their identity, by which pools already tried are known. */
function replaced(batches: Packing, pool: Packing, better: Packing): Packing {
  const all = [...batches.filter((batch) => !pool.includes(batch)), ...better];
  const distinct = merged(all);
  return distinct.length < all.length ? distinct : all;
}

/** Mostly batches of similar counts, which combine most readily. */
function drawPool(batches: Packing, random: (below: number) => number): Packing {
  const size = 2 + random(Math.min(LARGEST_POOL, batches.length) - 1);
  const width = Math.min(batches.length, size << random(3));
  const start = Math.max(0, Math.min(batches.length - width, random(batches.length) - (width >> 1)));
  const indices = new Set<number>();
  while (indices.size < size) indices.add(start + random(width));
  return [...indices].sort((a, b) => a - b).map((index) => batches[index]);
}

function byCount(packing: Packing): Packing {
  return [...packing].sort((a, b) => b.count - a.count);
}

function spareBars({ bars }: Instance, packing: Packing): number[] {
  const spare = bars.map(({ available }) => available);
  for (const { pattern, count } of packing) spare[pattern.bar] -= count;
  return spare;
}

/** A Lehmer generator with a fixed seed. */
function randomIndices(): (below: number) => number {
  let state = 1;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}
