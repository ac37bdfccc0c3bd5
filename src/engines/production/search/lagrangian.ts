// Lagrangian relaxation of capacity (Trigeiro, Thomas and McClain, 1989), by subgradient steps. The multipliers are prices
// on hours, at which each item is an uncapacitated problem (Wagner and Whitin, 1958). Any prices ≥ 0 give a dual bound.
import type { Budget } from "../../budget";
import { type Lots, relax } from "./relax";
import { type Series, seriesFor } from "./series";
import { OPEN, type Shop, addLoad } from "./shop";

export interface Priced {
  readonly bound: number;
  /** Of an hour, by machine and period. */
  readonly prices: readonly Series[];
}

const ROUNDS = 240;
const PATIENCE = 6;
/** The share of the last direction that is kept, which damps the zigzag of plain subgradient steps. */
const MOMENTUM = 0.6;

/** `cost` is the target of Polyak's step: that of a known plan, or a guess. The bound holds for plans that are not short. */
export function lagrangianDual(shop: Shop, cost: number, budget: Budget, onBound: (bound: number) => void): Priced {
  const { machines, periods } = shop;
  const { lots, constant, firmLoads } = relax(shop);
  let prices = seriesFor(machines, periods);
  const directions = seriesFor(machines, periods);
  let best: Priced = { bound: -Infinity, prices };
  for (let round = 0, stride = 1, stalled = 0; round < ROUNDS && stride > 1e-4; round++) {
    const loads = firmLoads.map((load) => load.slice());
    let bound = constant + lots.reduce((all, own) => all + wagnerWhitin(shop, own, prices, loads), 0);
    let length = 0;
    machines.forEach(({ hours, overtimeCost, mostOvertime }, machine) => {
      prices[machine].forEach((price, period) => {
        const overtime = price > overtimeCost ? mostOvertime : 0;
        bound += price * (firmLoads[machine][period] - hours[period]) + (overtimeCost - price) * overtime;
        const direction = loads[machine][period] - hours[period] - overtime + MOMENTUM * directions[machine][period];
        const isStuck = direction < 0 ? price === 0 : mostOvertime === Infinity && price === overtimeCost;
        directions[machine][period] = isStuck ? 0 : direction;
        length += directions[machine][period] ** 2;
      });
    });
    if (bound > best.bound) {
      [best, stalled] = [{ bound, prices }, 0];
      onBound(bound);
    } else if (++stalled % PATIENCE === 0) stride /= 2;
    if (length < 1e-18 || bound >= cost) break;
    const step = (stride * (cost - bound)) / length;
    prices = machines.map(({ overtimeCost, mostOvertime }, machine) => {
      const ceiling = mostOvertime === Infinity ? overtimeCost : Infinity;
      return prices[machine].map((price, period) =>
        Math.min(ceiling, Math.max(0, price + step * directions[machine][period])),
      );
    });
    budget.checkTime();
  }
  return best;
}

/** The least cost of the item at these prices, with Zangwill's extension for backlog. Adds its hours to `loads`. */
function wagnerWhitin(
  { items }: Shop,
  { index, need, unitCost, lagCost }: Lots,
  prices: readonly Series[],
  loads: Series[],
): number {
  const item = items[index];
  const count = need.length - 1;
  const covered = new Float64Array(count + 1).fill(Infinity);
  const [startOf, firstOf] = [new Int32Array(count + 1).fill(-1), new Int32Array(count + 1)];
  covered[0] = 0;
  for (let start = 0; start < count; start++) {
    if (need[start + 1] - need[start] < 1e-9 && covered[start] <= covered[start + 1])
      [covered[start + 1], startOf[start + 1]] = [covered[start], -1];
    if (item.firm[start] !== OPEN) continue;
    let [setup, each] = [item.setupCost, unitCost[start]];
    for (const step of item.steps) {
      setup += prices[step.machine][start] * step.setup;
      each += prices[step.machine][start] * step.perUnit;
    }
    let [before, first] = [covered[start], start];
    for (let from = start - 1, lag = 0; lagCost !== null && from >= 0; from--) {
      lag += lagCost * (start - from) * (need[from + 1] - need[from]);
      const cost = covered[from] + lag + each * (need[start] - need[from]);
      if (cost < before) [before, first] = [cost, from];
    }
    for (let through = start + 1; through <= count; through++) {
      const cost = before + setup + each * (need[through] - need[start]);
      if (cost >= covered[through]) continue;
      covered[through] = cost;
      startOf[through] = start;
      firstOf[through] = first;
    }
  }
  if (covered[count] === Infinity) return Infinity;
  const runs = new Float64Array(item.firm.length);
  for (let through = count; through > 0; through = startOf[through] < 0 ? through - 1 : firstOf[through])
    if (startOf[through] >= 0) runs[startOf[through]] = need[through] - need[firstOf[through]];
  addLoad(loads, item, runs);
  return covered[count];
}
