// Relaxes a shop to independent single-item problems on echelon demand and echelon holding costs, for lagrangian.ts.
// The costs are chosen so that they never add up to more than a real plan's.
import { type Need, needsOf } from "./needs";
import { type Series, leastFromEnd, runningTotals, seriesFor, totalOf, totalsFromEnd } from "./series";
import { type Shop, addLoad, firmRuns } from "./shop";

/** One item alone, with its runs indexed by their start. */
export interface Lots {
  readonly index: number;
  /** The cumulative starts needed beyond the firm runs. Entry t + 1 is for period t, and entry 0 is 0. */
  readonly need: Series;
  /** With its holding to the last period, less that of the parts which it takes. */
  readonly unitCost: Series;
  /** The backlog cost for each unit and period by which starts lag behind the need. Null if they cannot. */
  readonly lagCost: number | null;
}

/** Drops the limits on stock, the minimum runs, and the rows that tie a part's stock to its assemblies' runs. */
export function relax(shop: Shop): { lots: Lots[]; constant: number; firmLoads: Series[] } {
  const { items, machines, periods } = shop;
  const [needs, holding] = [needsOf(shop), countedHolding(shop)];
  const lagCosts = lagCostsOf(shop, needs);
  const firmLoads = seriesFor(machines, periods);
  let constant = 0;
  const lots = items.map((item, index): Lots => {
    const { lead, parts, opening, setupCost } = item;
    const added = holding[index].map((_, period) =>
      parts.reduce(
        (rest, { product, quantity }) => rest - quantity * holding[product][period],
        holding[index][period + lead] ?? 0,
      ),
    );
    const unitCost = totalsFromEnd(added).map((cost) => item.unitCost + Math.max(0, cost));
    const firm = firmRuns(item);
    addLoad(firmLoads, item, firm);
    constant += totalOf(firm.map((units, period) => (units > 0 ? setupCost + unitCost[period] * units : 0)));
    const leaving = runningTotals(item.demand.map((units, period) => units + item.promised[period]));
    constant += totalOf(
      holding[index].map(
        (cost, period) => cost * (opening - leaving[period]) + (item.holdingCost - cost) * item.safety,
      ),
    );

    if (shop.assemblies[index].length === 0)
      constant += (item.holdingCost + (item.lateCost ?? 0)) * totalOf(needs[index].early);
    return {
      index,
      need: beyondFirmRuns(needs[index], runningTotals(firm)).subarray(0, periods - lead + 1),
      unitCost,
      lagCost: needs[index].isHard ? null : lagCosts[index],
    };
  });
  return { lots, constant, firmLoads };
}

/** Holding costs, with those of parts scaled down until no echelon holding cost is negative. */
function countedHolding({ items, order, periods }: Shop): Series[] {
  const shares = items.map(() => new Float64Array(periods).fill(1));
  const holding: Series[] = [];
  for (const index of order) {
    const { holdingCost, parts, lead } = items[index];
    holding[index] = shares[index].map((share) => share * holdingCost);
    const ofParts = parts.reduce((all, { product, quantity }) => all + quantity * items[product].holdingCost, 0);
    for (const { product } of ofParts > 0 ? parts : [])
      shares[product] = shares[product].map((share, period) =>
        Math.min(share, (holding[index][period + lead] ?? 0) / ofParts),
      );
  }
  return holding;
}

/**
 * A part lags behind only as far as its assemblies do, or as its own demand waits. So the cost of being late can be
 * shared down the tree, which keeps a part from lagging for nothing.
 */
function lagCostsOf({ items, assemblies, order }: Shop, needs: readonly Need[]): number[] {
  // Stock is what has arrived less what is due, plus what is late.
  const whole = items.map(({ lateCost, holdingCost }, index) =>
    lateCost === null ? Infinity : lateCost + (assemblies[index].length === 0 ? holdingCost : 0),
  );
  const lagging = order.filter((index) => !needs[index].isHard);
  for (const index of lagging) {
    const { parts, holdingCost } = items[index];
    const weightOf = (part: number): number => items[part].holdingCost + 1e-9;
    const weights = parts.reduce((all, { product, quantity }) => all + quantity * weightOf(product), 0);
    const passed = whole[index] * Math.min(0.8, weights / (holdingCost + 1e-9));
    for (const { product } of parts) whole[product] = Math.min(whole[product], (passed * weightOf(product)) / weights);
  }
  return items.map(({ parts }, index) =>
    parts.reduce((kept, { product, quantity }) => kept - quantity * whole[product], whole[index]),
  );
}

function beyondFirmRuns({ started, isHard }: Need, decided: Series): Series {
  const need = new Float64Array(started.length + 1);
  started.forEach((units, period) => (need[period + 1] = Math.max(0, units - decided[period])));
  // What may wait can be served by a later firm run.
  return isHard ? need : leastFromEnd(need);
}
