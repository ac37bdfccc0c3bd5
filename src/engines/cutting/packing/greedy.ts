import {
  type Batch,
  type Instance,
  type Packing,
  type Pattern,
  deduct,
  loadOf,
  mostRepeats,
  weightsOn,
} from "./packing";

export interface GreedyResult {
  readonly packing: Packing;
  /** Whether it cuts all the demands. It leaves out what no remaining bar can hold. */
  readonly complete: boolean;
}

/**
 * Fills a bar around the longest piece left, repeats that pattern as often as it can, and goes on. With no `effort` this
 * is first-fit decreasing; with some, each bar is filled as fully as that many steps of search can find.
 */
export function greedyPacking(
  instance: Instance,
  wanted: readonly number[],
  available: readonly number[],
  effort: number,
): GreedyResult {
  const demands = [...wanted];
  const left = [...available];
  const packing: Batch[] = [];
  const weights = instance.bars.map((_, bar) => weightsOn(instance, bar));
  let complete = true;
  let items = demands.flatMap((demand, item) => (demand > 0 ? [item] : []));
  while (items.length > 0) {
    let best: { pattern: Pattern; price: number; waste: number } | null = null;
    for (const [bar, { capacity, cost }] of instance.bars.entries()) {
      if (left[bar] <= 0 || capacity < weights[bar][items[0]]) continue;
      const pattern = fullestPattern({ ...instance, weights: weights[bar] }, bar, items, demands, effort);
      const load = loadOf(instance, pattern);
      const [price, waste] = [Number(cost) / load, capacity - load];
      if (!best || price < best.price || (price === best.price && waste < best.waste)) best = { pattern, price, waste };
    }
    if (best) {
      const batch = {
        pattern: best.pattern,
        count: Math.min(left[best.pattern.bar], mostRepeats(best.pattern, demands)),
      };
      packing.push(batch);
      deduct(demands, batch);
      left[batch.pattern.bar] -= batch.count;
    } else {
      complete = false;
      demands[items[0]] = 0;
    }
    items = items.filter((item) => demands[item] > 0);
  }
  return { packing, complete };
}

/** A subset-sum search for the fullest pattern that holds the first of the items at least once. */
function fullestPattern(
  { weights, bars, maxPieces }: Instance,
  bar: number,
  items: readonly number[],
  demands: readonly number[],
  effort: number,
): Pattern {
  const chosen: number[] = [];
  const times: number[] = [];
  let best: Pattern = { bar, items: [], times: [] };
  let leastRoom = Infinity;
  let stepsLeft = effort;

  const firstThatFits = (from: number, room: number): number => {
    let [low, high] = [from, items.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (weights[items[middle]] > room) low = middle + 1;
      else high = middle;
    }
    return low;
  };

  /** True once the search should end. */
  const extend = (from: number, room: number, pieces: number): boolean => {
    const start = pieces > 0 ? firstThatFits(from, room) : items.length;
    if (start === items.length) {
      if (room < leastRoom) [best, leastRoom] = [{ bar, items: [...chosen], times: [...times] }, room];
      return room === 0 || stepsLeft-- <= 0;
    }
    for (let index = start; index < (chosen.length === 0 ? 1 : items.length); index++) {
      const item = items[index];
      chosen.push(item);
      for (let count = Math.min(demands[item], pieces, Math.floor(room / weights[item])); count > 0; count--) {
        times.push(count);
        if (extend(index + 1, room - count * weights[item], pieces - count)) return true;
        times.pop();
      }
      chosen.pop();
    }
    return false;
  };

  extend(0, bars[bar].capacity, maxPieces);
  return best;
}
