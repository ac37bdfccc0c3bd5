// Echelon demand, by MRP explosion, and the largest useful runs, which are the big Ms of the set-up rows.
import { smallGcd } from "../../../numbers/integers";
import { type Series, runningTotals, totalOf, totalsFromEnd } from "./series";
import { type Item, OPEN, type Shop, firmRuns, mostThatFits, roundDown, roundUp } from "./shop";

export interface Need {
  /** The cumulative starts by each period that put all demand on time: its own and that of its assemblies. */
  readonly started: Series;
  /** The cumulative net demand in each period before the first run can arrive. */
  readonly early: Series;
  /** Nothing that it serves may wait or be missed, so every plan starts at least this much. */
  readonly isHard: boolean;
}

export function needsOf(shop: Shop, mayFallShort = false): Need[] {
  const { items, assemblies, periods } = shop;
  const needs: Need[] = [];
  for (const index of shop.order) {
    const item = items[index];
    const own = runningTotals(item.demand.map((units, period) => units + item.promised[period]));
    const isHard =
      !mayFallShort && item.lateCost === null && assemblies[index].every(({ product }) => needs[product].isHard);
    const arrived = own.map((units, period) => {
      const taken = assemblies[index].reduce(
        (all, { product, quantity }) => all + quantity * needs[product].started[period],
        0,
      );
      return Math.max(0, units + taken + item.safety - item.opening);
    });
    const decided = runningTotals(firmRuns(item));
    let level = 0;
    const started = arrived.map((_, period) => {
      const wanted = item.lead < periods ? arrived[Math.min(period + item.lead, periods - 1)] : 0;
      const least = Math.max(wanted, level + decided[period] - (decided[period - 1] ?? 0));
      return (level = isHard ? roundUp(least > 1e-9 ? Math.max(least, item.smallestRun) : 0, item.batch) : wanted);
    });
    needs[index] = { started, early: arrived.slice(0, item.lead), isHard };
  }
  return needs;
}

/** By item and period. Some optimal plan has no larger run than these. */
export function largestRuns(shop: Shop): Series[] {
  const { items, assemblies, machines, periods } = shop;
  /** The most that is started from each period on. */
  const stillToStart: Series[] = [];
  const largest: Series[] = [];
  const surpluses = usefulSurpluses(shop);
  for (const index of shop.order) {
    const item = items[index];
    const { lead, safety, opening, batch, smallestRun, firm, most } = item;
    const [demand, promised, decided] = [item.demand, item.promised, firmRuns(item)].map(totalsFromEnd);
    const taken = promised.map((units, period) =>
      assemblies[index].reduce((all, { product, quantity }) => all + quantity * stillToStart[product][period], units),
    );
    const inAll = demand[0] + taken[0] + safety - opening;
    const useful = demand.map((_, start) => {
      const arrival = start + lead;
      const needed = arrival < periods ? demand[item.lateCost === null ? arrival : 0] + taken[arrival] + safety : 0;
      return Math.max(0, Math.min(needed, inAll)) + surpluses[index];
    });
    largest[index] = useful.map((units, start) => {
      if (firm[start] !== OPEN) return firm[start];
      const arrival = start + lead;
      const leaving = item.lateCost === null ? item.demand[arrival] : demand[0] - (demand[arrival + 1] ?? 0);
      const room = arrival < periods ? most + leaving + taken[arrival] : Infinity;
      const fitting = mostThatFits(item, (machine) => machines[machine].hours[start] + machines[machine].mostOvertime);
      const run = Math.min(
        units > 0 ? Math.max(smallestRun, roundUp(units, batch)) : 0,
        roundDown(Math.min(room, fitting), batch),
      );
      return run >= smallestRun ? run : 0;
    });
    const possible = totalsFromEnd(largest[index]);
    const overshoot = smallestRun > 1 ? smallestRun + batch : 0;
    stillToStart[index] = useful.map((units, start) =>
      Math.min(possible[start], Math.ceil(units) + overshoot + decided[start]),
    );
  }
  return largest;
}

/** An item and all that goes into it, for one unit of it. */
interface Tree {
  /** Fewer units cannot be taken off a run without breaking a batch somewhere below. */
  readonly step: number;
  readonly smallestRun: number;
  /** The units that could be made of parts which are there anyway. */
  readonly given: number;
  readonly size: number;
}

/**
 * Making more than is needed can pay, since it uses up parts that cost to hold or have no room. This bounds that surplus.
 * Trace it to its parts, first in first out: with more, a whole `step` comes from one run at every level, and can be dropped.
 */
function usefulSurpluses(shop: Shop): number[] {
  const { items, order, periods } = shop;
  const trees: Tree[] = [];
  for (const index of [...order].reverse()) {
    const { batch, smallestRun, parts } = items[index];
    trees[index] = parts.reduce(
      (tree, { product, quantity }) => {
        const [part, below] = [items[product], trees[product]];
        const step = unitsForWhole(quantity / below.step);
        return {
          step: Math.min(LARGEST_STEP, (tree.step / smallGcd(tree.step, step)) * step),
          smallestRun: Math.max(tree.smallestRun, below.smallestRun > 1 ? below.smallestRun / quantity : 1),
          given: tree.given + (part.opening + totalOf(firmRuns(part)) + below.given) / quantity,
          size: tree.size + below.size,
        };
      },
      { step: batch, smallestRun, given: 0, size: 1 },
    );
  }
  return items.map((item, index) => {
    const { step, smallestRun, given, size } = trees[index];
    const lot = step > 1 || smallestRun > 1 ? step + smallestRun : 0;
    return mayPayToUseUpParts(item, shop) ? Math.ceil(given + (periods * size + 1) * lot) + 1 : 0;
  });
}

/** A cap on `Tree.step`, far above any run that a sheet can ask for. */
const LARGEST_STEP = 1e9;

/** The least whole number whose product with `share` is whole, by continued fractions. */
function unitsForWhole(share: number): number {
  let [previous, units, rest] = [0, 1, share % 1];
  while (units < LARGEST_STEP && Math.abs(units * share - Math.round(units * share)) > 1e-12 * units * share) {
    [previous, units, rest] = [units, Math.floor(1 / rest) * units + previous, (1 / rest) % 1];
  }
  return Math.min(units, LARGEST_STEP);
}

function mayPayToUseUpParts({ parts, holdingCost, unitCost, lead }: Item, { items, periods }: Shop): boolean {
  if (parts.some(({ product }) => items[product].most < Infinity)) return true;
  const saved = parts.reduce((all, { product, quantity }) => all + quantity * items[product].holdingCost, 0);
  return [lead, periods].some((left) => saved * left > unitCost + holdingCost * (left - lead));
}
