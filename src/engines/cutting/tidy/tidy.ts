import { compare, multiply, rational } from "../../../numbers/rational";
import { Draws } from "../../draws";
import { type Batch, type Instance, type Packing, costOf, merged, spareBars } from "../packing/packing";
import { fewestSetups, hasEarlierCriteria, isPreferred } from "./preference";
import { regroup, type Budget, type Regrouping } from "./regroup";
import { improvedBarByBar, withFreeBarsFilled } from "./stock-first";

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
const MOST_PIECES_IN_ANY_BATCHES = 40;

/**
 * A quick local search for a packing of the same pieces that is no less preferred. A small order is searched in full.
 * `effort` scales the steps that a larger one gets.
 */
export function tidy(instance: Instance, packing: Packing, effort = 1): Packing {
  let best = merged(packing.filter(({ count }) => count > 0));
  if (hasEarlierCriteria(instance) && best.length > 0)
    best = preferred(instance, improvedBarByBar(instance, withFreeBarsFilled(instance, best), new Draws()), best);
  const steps = isSmall(instance, best) ? STEPS_BEFORE_WHOLE : effort * STEPS_FOR_SETUPS;
  best = improveInPools(instance, best, "fewer", steps);
  if (!isSmall(instance, best)) return withLongerOffcuts(instance, best, effort);
  const budget = { left: STEPS_FOR_WHOLE };
  best = improveAsWhole(instance, best, budget);
  if (budget.left <= 0) return withLongerOffcuts(instance, best);
  // A criterion that ranks above set-ups may be improved by using more patterns.
  const pieces = instance.demands.reduce((total, demand) => total + demand, 0);
  const most = hasEarlierCriteria(instance) && pieces <= MOST_PIECES_IN_ANY_BATCHES ? pieces : 0;
  for (let batches = best.length + 1; batches <= most && budget.left > 0; batches++)
    best = inBatches(instance, best, batches, budget);
  return best;
}

export function withLongerOffcuts(instance: Instance, packing: Packing, effort = 1): Packing {
  return improveInPools(instance, packing, "best", effort * STEPS_FOR_OFFCUTS);
}

export function preferred(instance: Instance, candidate: Packing, incumbent: Packing): Packing {
  return isPreferred(instance, candidate, incumbent) ? candidate : incumbent;
}

/** With a set-up cost, tries each number of set-ups that could cost less in all. No stock costs less than `stockBound`. */
export function withEverySetupCount(
  instance: Instance,
  packing: Packing,
  stockBound: bigint,
): { best: Packing; isProven: boolean } {
  const { setupCost } = instance;
  if (!setupCost || !isSmall(instance, packing)) return { best: packing, isProven: false };
  const budget: Budget = { left: STEPS_FOR_WHOLE };
  let best = packing;
  const couldDo = (batches: number): boolean =>
    compare(multiply(setupCost, rational(batches - best.length)), rational(costOf(instance, best) - stockBound)) <= 0;
  const pieces = instance.demands.reduce((total, demand) => total + demand, 0);
  for (let batches = fewestSetups(instance); batches <= pieces && couldDo(batches) && budget.left > 0; batches++)
    best = inBatches(instance, best, batches, budget);
  return { best, isProven: budget.left > 0 && !budget.wasSampled };
}

function isSmall({ weights }: Instance, { length }: Packing): boolean {
  return length <= MOST_BATCHES_AS_WHOLE && weights.length <= MOST_ITEMS_AS_WHOLE;
}

function inBatches(instance: Instance, pool: Packing, goal: number, budget: Budget): Packing {
  return regroup(instance, { pool, available: spareBars(instance, []), goal }, budget) ?? pool;
}

function improveAsWhole(instance: Instance, packing: Packing, budget: Budget): Packing {
  const available = spareBars(instance, []);
  const fewer = regroup(instance, { pool: packing, available, goal: "fewer" }, budget);
  if (fewer) return improveAsWhole(instance, fewer, budget);
  return regroup(instance, { pool: packing, available, goal: "best" }, budget) ?? packing;
}

function improveInPools(instance: Instance, packing: Packing, goal: Regrouping["goal"], steps: number): Packing {
  const draws = new Draws();
  const tried = new Set<string>();
  const names = new Map<Batch, number>();
  const nameOf = (batch: Batch): number => names.get(batch) ?? names.set(batch, names.size).size - 1;
  let batches = byCount(packing);
  let spare = spareBars(instance, batches);
  let left = steps;

  for (let repeats = 0; left > 0 && repeats < REPEATED_DRAWS && batches.length > 1;) {
    left -= STEPS_PER_DRAW;
    const pool = drawPool(batches, draws);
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
function drawPool(batches: Packing, draws: Draws): Packing {
  const size = 2 + draws.below(Math.min(LARGEST_POOL, batches.length) - 1);
  const width = Math.min(batches.length, size << draws.below(3));
  const start = Math.max(0, Math.min(batches.length - width, draws.below(batches.length) - (width >> 1)));
  const indices = new Set<number>();
  while (indices.size < size) indices.add(start + draws.below(width));
  return [...indices].sort((a, b) => a - b).map((index) => batches[index]);
}

function byCount(packing: Packing): Packing {
  return [...packing].sort((a, b) => b.count - a.count);
}
