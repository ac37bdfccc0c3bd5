// Bounds in exact arithmetic. Any prices at all give a true bound here, so rounding in the LP can weaken a bound, but
// never make it wrong.
import { floorDivide } from "../../../numbers/integers";
import type { Instance, Pattern } from "../packing/packing";
import { type Residual, byValueForMoney, totalWeight } from "./residual";

export interface Bound {
  /** No plan for the residual, with what is already cut, costs less. Null if there is no plan. */
  readonly cost: bigint | null;
  /** The same before rounding up, for steering the search. */
  readonly estimate: number;
}

export const NO_PLAN: Bound = { cost: null, estimate: Infinity };

export function worthOf({ items, times }: Pattern, prices: Float64Array): number {
  return items.reduce((worth, item, index) => worth + prices[item] * times[index], 0);
}

/**
 * The Lagrangian bound. The bars of a plan carry all the worth of the pieces, and each at most its type's ceiling (a
 * capped pattern may carry more). The cheapest way to carry that worth in fractions of bars is a bound on the cost. For
 * one unlimited type this is Farley's bound.
 */
export function boundFromPrices(
  instance: Instance,
  residual: Residual,
  prices: Float64Array,
  ceilings: readonly number[],
): Bound {
  let worth = residual.demands.reduce(
    (total, demand, item) => (demand === 0 ? total : total + BigInt(demand) * BigInt(prices[item])),
    0n,
  );
  for (const { pattern, count } of residual.caps.values()) {
    if (count > 0) worth -= BigInt(Math.max(0, worthOf(pattern, prices) - ceilings[pattern.bar])) * BigInt(count);
  }
  return cheapestCover(
    { ...instance, bars: instance.bars.map((type, bar) => ({ ...type, capacity: ceilings[bar] })) },
    residual,
    worth,
  );
}

/** The bars must hold the total length, and the number of pieces where that is limited. */
export function boundFromLength(instance: Instance, residual: Residual): Bound {
  const byLength = cheapestCover(instance, residual, totalWeight(instance, residual.demands));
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
  if (first.cost === null || second.cost === null) return NO_PLAN;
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
  for (const bar of byValueForMoney(instance)) {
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
  return NO_PLAN;
}
