// Of plans that score alike, a planner expects the one that makes nothing spare, and nothing early.
import { type Candidate, candidateOf, isBetter } from "./candidate";
import { type Series, runningTotals } from "./series";
import { type Item, OPEN, type Shop, addLoad, loadsOf, mostThatFits, roundDown, supplyOf } from "./shop";

export function tidied(shop: Shop, plan: Candidate): Candidate {
  // Changing an assembly leaves its parts in stock, which may cost more.
  for (const withAssemblies of [true, false]) {
    const make = plan.make.map((runs) => runs.slice());
    const loads = loadsOf(shop, make);
    for (const index of shop.order) {
      const item = shop.items[index];
      if (item.holdingCost > 0 && item.lead === 0) continue;
      if (item.parts.length > 0 && !withAssemblies) continue;
      const due = runningTotals(item.demand.map((units, period) => units - plan.missed[index][period]));
      const spare = supplyOf(shop, make, index).map((units, period) => units - due[period] - item.safety);
      addLoad(loads, item, make[index], -1);
      dropSurplus(item, make[index], spare);
      postpone(item, make[index], spare, (period) =>
        mostThatFits(item, (machine) => shop.machines[machine].hours[period] - loads[machine][period]),
      );
      addLoad(loads, item, make[index]);
    }
    const found = candidateOf(shop, make, plan.missed);
    if (found && !isBetter(plan.score, found.score)) return found;
  }
  return plan;
}

/** The most, up to `units`, that can be taken off a run. */
function takable({ batch, smallestRun }: Item, run: number, units: number): number {
  return units >= run - 1e-9 ? run : Math.max(0, roundDown(Math.min(units, run - smallestRun), batch));
}

/** `spare` is the stock above safety by period, and is kept up to date. */
function dropSurplus(item: Item, runs: Series, spare: Series): void {
  for (let start = runs.length - 1, least = Infinity; start >= 0; start--) {
    const arrival = start + item.lead;
    least = Math.min(least, spare[arrival] ?? Infinity);
    const units = item.firm[start] === OPEN ? takable(item, runs[start], least) : 0;
    runs[start] -= units;
    least -= units;
    for (let period = arrival; units > 0 && period < spare.length; period++) spare[period] -= units;
  }
}

function postpone(item: Item, runs: Series, spare: Series, fitting: (period: number) => number): void {
  const { firm, lead, setupCost, smallestRun } = item;
  for (let start = 0; start + lead + 1 < runs.length; start++) {
    if (firm[start] !== OPEN || firm[start + 1] !== OPEN) continue;
    const units = takable(item, runs[start], Math.min(spare[start + lead], fitting(start + 1) - runs[start + 1]));
    const isOneMoreRun = units < runs[start] && runs[start + 1] === 0;
    if (isOneMoreRun && (setupCost > 0 || units < smallestRun)) continue;
    runs[start] -= units;
    runs[start + 1] += units;
  }
}
