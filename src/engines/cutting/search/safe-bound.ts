// Dual bounds in exact arithmetic. Any prices of 0 or more give a valid bound, so rounding errors in the LP's duals can
// weaken it, but never make it wrong.
import { floorDivide } from "../../../numbers/integers";
import type { Instance, Pattern } from "../packing/packing";
import { type Residual, byCostPerCapacity, weightedDemand } from "./residual";

export interface Bound {
  /** A lower bound at the node, its fixed bars included. Null if the node is infeasible. */
  readonly cost: bigint | null;
  /** The same before rounding up. It only steers the search. */
  readonly estimate: number;
}

export const INFEASIBLE: Bound = { cost: null, estimate: Infinity };

export function patternValue({ items, times }: Pattern, prices: Float64Array): number {
  return items.reduce((value, item, index) => value + prices[item] * times[index], 0);
}

/**
 * At prices π, a pattern's value is Σᵢ πᵢ aᵢₚ, and at most vₖ (`valueBounds`) on bar type k. So every plan satisfies
 * Σₖ vₖ yₖ ≥ Σᵢ πᵢ dᵢ, less what capped patterns can hold above vₖ. The least cost under that one row is a continuous
 * knapsack. For one unlimited bar type this is Farley's bound.
 */
export function boundFromPrices(
  instance: Instance,
  residual: Residual,
  prices: Float64Array,
  valueBounds: readonly number[],
): Bound {
  let value = weightedDemand(residual.demands, prices);
  for (const { pattern, count } of residual.caps.values()) {
    if (count > 0)
      value -= BigInt(Math.max(0, patternValue(pattern, prices) - valueBounds[pattern.bar])) * BigInt(count);
  }
  return cheapestCover(
    { ...instance, bars: instance.bars.map((type, bar) => ({ ...type, capacity: valueBounds[bar] })) },
    residual,
    value,
  );
}

/** The bars must hold the total length, and the number of pieces where that is limited. */
export function boundFromLength(instance: Instance, residual: Residual): Bound {
  const byLength = cheapestCover(instance, residual, weightedDemand(residual.demands, instance.weights));
  if (instance.maxPieces === Infinity) return byLength;
  const prices = new Float64Array(instance.weights.length).fill(1);
  const byNumber = boundFromPrices(
    instance,
    residual,
    prices,
    instance.bars.map(() => instance.maxPieces),
  );
  return stronger(byLength, byNumber);
}

export function stronger(first: Bound, second: Bound): Bound {
  if (first.cost === null || second.cost === null) return INFEASIBLE;
  return second.cost > first.cost || (second.cost === first.cost && second.estimate > first.estimate) ? second : first;
}

function cheapestCover(instance: Instance, { cutCost, least, most }: Residual, needed: bigint): Bound {
  let cost = cutCost;
  let left = needed;
  instance.bars.forEach((type, bar) => {
    cost += type.cost * BigInt(least[bar]);
    left -= BigInt(type.capacity) * BigInt(least[bar]);
  });
  if (left <= 0n) return { cost, estimate: Number(cost) };
  for (const bar of byCostPerCapacity(instance)) {
    const { cost: price, capacity } = instance.bars[bar];
    const more = BigInt(most[bar] - least[bar]);
    if (BigInt(capacity) * more >= left) {
      return {
        cost: cost - floorDivide(-left * price, BigInt(capacity)),
        estimate: Number(cost) + Number(left * price) / capacity,
      };
    }
    cost += price * more;
    left -= BigInt(capacity) * more;
  }
  return INFEASIBLE;
}
