// Puts a price on each hour and plans every item alone by Wagner and Whitin's recursion. Any prices give a true bound.
import type { Budget } from "../../budget";
import { type Need, needsOf } from "./needs";
import { OPEN, type Series, type Shop, addLoad, firmRuns, runningTotals, seriesFor, totalOf } from "./shop";

export interface Priced {
  readonly bound: number;
  /** Of an hour, by machine and period. */
  readonly prices: readonly Series[];
}

/** One item alone, with its runs indexed by their start. */
interface Lots {
  readonly index: number;
  /** To be started by each period, beyond the firm runs. Entry 0 is 0, for the time before the first. */
  readonly need: Series;
  /** With its holding to the last period, less that of the parts which it takes. */
  readonly unitCost: Series;
  /** For each unit that the starts so far lag behind. */
  readonly lagCost: number | null;
}

const ROUNDS = 240;
const PATIENCE = 6;
/** The share of the last direction that is kept, which damps the zigzag of plain subgradient steps. */
const MOMENTUM = 0.6;

/** `cost` is that of a known plan, or a guess at it. */
export function priceHours(shop: Shop, cost: number, budget: Budget, onBound: (bound: number) => void): Priced {
  const { machines, periods } = shop;
  const { lots, constant, firmLoads } = relax(shop);
  let prices = seriesFor(machines, periods);
  const directions = seriesFor(machines, periods);
  let best: Priced = { bound: -Infinity, prices };
  for (let round = 0, stride = 1, stalled = 0; round < ROUNDS && stride > 1e-4; round++) {
    const loads = firmLoads.map((load) => load.slice());
    let bound = constant + lots.reduce((all, own) => all + planAlone(shop, own, prices, loads), 0);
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

/** Leaves out the most in stock, minimum runs, and that parts are made before the very run that takes them. */
function relax(shop: Shop): { lots: Lots[]; constant: number; firmLoads: Series[] } {
  const { items, machines, periods } = shop;
  const [needs, holding] = [needsOf(shop), countedHolding(shop)];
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
    const unitCost = runningTotals(added.reverse())
      .reverse()
      .map((cost) => item.unitCost + Math.max(0, cost));
    const firm = firmRuns(item);
    addLoad(firmLoads, item, firm);
    constant += totalOf(firm.map((units, period) => (units > 0 ? setupCost + unitCost[period] * units : 0)));
    const leaving = runningTotals(item.demand.map((units, period) => units + item.promised[period]));
    constant += totalOf(
      holding[index].map(
        (cost, period) => cost * (opening - leaving[period]) + (item.holdingCost - cost) * item.safety,
      ),
    );

    // Stock is what has arrived less what is due, plus what is late. That is known only of an item that goes into no other.
    const isOwnLag = item.lateCost !== null && shop.assemblies[index].length === 0;
    const lagCost = isOwnLag ? item.holdingCost + (item.lateCost ?? 0) : 0;
    constant += lagCost * totalOf(needs[index].early);
    return {
      index,
      need: beyondFirmRuns(needs[index], runningTotals(firm)).subarray(0, periods - lead + 1),
      unitCost,
      lagCost: needs[index].isFirm ? null : lagCost,
    };
  });
  return { lots, constant, firmLoads };
}

/** Of a part's holding cost, only so much counts as leaves no gain in assembling what is not needed. */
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

function beyondFirmRuns({ started, isFirm }: Need, decided: Series): Series {
  const need = new Float64Array(started.length + 1);
  started.forEach((units, period) => (need[period + 1] = Math.max(0, units - decided[period])));
  // What may wait can be served by a later firm run.
  if (!isFirm)
    for (let period = started.length - 1; period > 0; period--) need[period] = Math.min(need[period], need[period + 1]);
  return need;
}

/** The least cost of the item at these prices, with Zangwill's step for what may wait. Adds its hours to `loads`. */
function planAlone(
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
