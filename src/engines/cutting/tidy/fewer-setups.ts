// Large neighbourhood search: a few batches that share pieces are cut again in as many patterns or fewer, over and over.
import type { Draws } from "../../draws";
import { type Batch, type Instance, type Packing, cutBy, isFree, loadOf, merged, patternKey } from "../packing/packing";
import { Candidates, type Pool } from "./candidates";
import { fewestSetups, isPreferred, leadBeforeSetups } from "./preference";
import { Rebuilder } from "./rebuild";

/** In steps of search, so that one order always gives one plan. */
export interface Effort {
  left: number;
  /** The search ends after this many steps with no gain. */
  readonly patience: number;
}

const POOL = { least: 4, most: 14 };
/** Pools shrink while they have more candidates than this. */
const USUAL_CANDIDATES = 600;
const STEPS = { listing: 60_000, rebuilding: 6000, perBatch: 12, perDraw: 4, perYield: 500_000 };
/** Tournament size for choosing a batch to destroy. One that adds few new items and has a low count wins. */
const DRAWS = 12;
const WEIGHT_OF_COUNT = 0.7;
/** For simulated annealing on `energyOf`, which favours uneven counts: small batches are the easiest to remove. */
const TEMPERATURE = 0.6;
const WEIGHT_OF_SETUP = 3;

/** Yields the best packing now and then. `extra` are bars that it may take beyond those in use, by type. */
export function* withFewerSetups(
  instance: Instance,
  packing: Packing,
  effort: Effort,
  draws: Draws,
  extra: readonly number[] = [],
): Generator<Packing, Packing> {
  const candidates = new Candidates();
  const rebuilder = new Rebuilder(candidates, draws);
  const fewest = fewestSetups(instance);
  const spare = instance.bars.map((_, bar) => extra[bar] ?? 0);
  let [current, best, largestPool] = [packing, packing, POOL.most];
  let [giveUpAt, yieldAt] = [effort.left - effort.patience, effort.left - STEPS.perYield];
  while (effort.left > Math.max(0, giveUpAt) && best.length > fewest) {
    if (effort.left < yieldAt) {
      yieldAt = effort.left - STEPS.perYield;
      yield best;
    }
    // The use of free stock ranks above set-ups, so those batches stay as they are.
    const rest = current.filter((batch) => !isFree(instance, batch));
    const free = current.filter((batch) => isFree(instance, batch));
    if (rest.length < 2) break;
    const least = Math.min(POOL.least, largestPool / 2);
    const size = Math.max(2, Math.round(least + draws.share() * (largestPool - least)));
    const taken = drawPool(instance, rest, size, draws);
    const { pool, mostWaste } = poolOf(instance, taken, spare);
    const isListed = candidates.list(instance, pool, mostWaste, STEPS.listing);
    largestPool =
      isListed && candidates.count <= USUAL_CANDIDATES
        ? Math.min(POOL.most, largestPool + 0.1)
        : Math.max(3, largestPool - 0.2);
    effort.left -=
      candidates.steps +
      STEPS.perBatch * (current.length + instance.weights.length) +
      STEPS.perDraw * DRAWS * taken.length;
    if (!isListed) continue;
    rebuilder.run(pool, taken.length, STEPS.rebuilding, (rebuilt) => {
      if (energyOf(rebuilt) - energyOf(taken) > -TEMPERATURE * Math.log(draws.share()) || isSame(rebuilt, taken))
        return false;
      if (instance.scrapFirst && extra.length === 0 && leadBeforeSetups(instance, rebuilt, taken) < 0) return false;
      const before = current.length;
      current = merged([...free, ...rest, ...rebuilt]);
      for (const { pattern, count } of taken) spare[pattern.bar] += count;
      for (const { pattern, count } of rebuilt) spare[pattern.bar] -= count;
      if (current.length < before) giveUpAt = effort.left - effort.patience;
      if (isPreferred(instance, current, best)) best = current;
      return true;
    });
    effort.left -= rebuilder.steps;
  }
  return best;
}

/** The destroy step: removes related batches from `rest`, and returns them. */
function drawPool({ weights }: Instance, rest: Batch[], size: number, draws: Draws): Batch[] {
  const isIn = new Uint8Array(weights.length);
  const taken: Batch[] = [];
  while (taken.length < size && rest.length > 0) {
    let [chosen, lowest] = [0, Infinity];
    for (let draw = 0; draw < (taken.length === 0 ? 1 : DRAWS); draw++) {
      const index = draws.below(rest.length);
      const { pattern, count } = rest[index];
      let score = WEIGHT_OF_COUNT * Math.log(count);
      for (const item of pattern.items) score += 1 - isIn[item];
      if (score >= lowest) continue;
      chosen = index;
      lowest = score;
    }
    for (const item of rest[chosen].pattern.items) isIn[item] = 1;
    taken.push(rest[chosen]);
    rest[chosen] = rest[rest.length - 1];
    rest.pop();
  }
  return taken;
}

function poolOf(instance: Instance, taken: Packing, spare: readonly number[]): { pool: Pool; mostWaste: number } {
  const cut = cutBy(instance, taken);
  const items = [...new Set(taken.flatMap(({ pattern }) => pattern.items))].sort((a, b) => a - b);
  const bars = [...spare];
  for (const { pattern, count } of taken) bars[pattern.bar] += count;
  const [weights, demands] = [items.map((item) => instance.weights[item]), items.map((item) => cut[item])];
  const room = bars.reduce((total, count, bar) => total + count * instance.bars[bar].capacity, 0);
  const slack = demands.reduce((left, demand, item) => left - demand * weights[item], room);
  const average = slack / bars.reduce((total, count) => total + count);
  const wastes = taken.map(({ pattern }) => instance.bars[pattern.bar].capacity - loadOf(instance, pattern));
  return {
    pool: { items, weights, demands, bars, slack },
    mostWaste: Math.min(slack, 1.5 * Math.max(2 * average, ...wastes)),
  };
}

function energyOf(packing: Packing): number {
  return packing.reduce((total, { count }) => total + WEIGHT_OF_SETUP + Math.log(count), 0);
}

function isSame(first: Packing, second: Packing): boolean {
  return first.every(({ pattern, count }) =>
    second.some(
      (other) =>
        other.count === count &&
        other.pattern.items[0] === pattern.items[0] &&
        patternKey(other.pattern) === patternKey(pattern),
    ),
  );
}
