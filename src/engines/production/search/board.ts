// The working plan of the smoothing heuristics. It may overload hours, at a penalty for each machine and period.
import type { Budget } from "../../budget";
import type { Draws } from "../../draws";
import { lotForLot } from "./lot-for-lot";
import { needsOf } from "./needs";
import { type Setting, replan } from "./replan";
import { type Series, runningTotals, seriesFor, totalOf } from "./series";
import { type Item, type Shop, addLoad, loadsOf, mostThatFits, roundDown, supplyOf, takenOf } from "./shop";

export class Board {
  make: Series[];
  /** The weight of the Lagrangian prices in an item's costs. */
  priceShare = 1;
  private kicked: { index: number; period: number; change: number } | undefined;
  /** Parts whose assemblies have changed their runs. */
  private readonly stale = new Set<number>();
  private loads: Series[];
  /** The cost of an hour beyond all overtime. */
  private readonly overload: Series[];
  /** What a part's overloaded hours have added to the cost of taking it, by period. */
  private readonly scarcity: Series[];
  private readonly penalty: number;
  private readonly scratch: Series[];
  /** How many periods a run of each item may cover: about twice its economic order interval. */
  private readonly reaches: number[];
  /** How many levels of assemblies stand above each item. */
  private readonly depths: number[];
  /** What an hour's work usually costs in set-ups and holding. */
  private readonly usualHour: number;

  constructor(
    private readonly shop: Shop,
    private readonly prices: readonly Series[],
    private readonly draws: Draws,
    private readonly budget: Budget,
  ) {
    const { items, machines, periods, order } = shop;
    this.make = lotForLot(shop);
    this.loads = loadsOf(shop, this.make);
    const needs = needsOf(shop).map(({ started }) => started[periods - 1] / periods);
    const stake = totalOf(
      Float64Array.from(
        items,
        (item, index) =>
          Math.sqrt(item.setupCost * item.holdingCost * needs[index]) + 0.1 * item.holdingCost * needs[index],
      ),
    );
    this.usualHour = (periods * stake + 1e-6) / (this.loads.reduce((all, load) => all + totalOf(load), 0) + 1e-6);
    this.overload = seriesFor(machines, periods);
    this.scratch = Array.from({ length: 7 }, () => new Float64Array(periods));
    this.scarcity = seriesFor(items, periods);
    const dearest = items.reduce((most, item) => Math.max(most, dearestUnit(item, shop)), 1e-3);
    this.penalty = 10 * dearest;
    this.reaches = items.map(({ setupCost, holdingCost, smallestRun }, index) => {
      const economic = Math.sqrt((2 * setupCost) / (holdingCost * needs[index] + 1e-12));
      return holdingCost === 0
        ? periods
        : Math.min(periods, Math.ceil(2 * economic + smallestRun / (needs[index] + 1e-9)) + 4);
    });
    const depths = (this.depths = items.map(() => 0));
    for (const index of order)
      for (const { product } of items[index].parts) depths[product] = Math.max(depths[product], depths[index] + 1);
  }

  take(make: readonly Series[]): void {
    this.make = [...make];
    this.loads = loadsOf(this.shop, make);
  }

  /** Sets the penalty on overload to this share of what an hour usually costs. Infinity forbids overload. */
  allowOverload(share: number): void {
    this.overload.forEach((costs, machine) =>
      costs.fill(share * this.usualHour + this.shop.machines[machine].overtimeCost),
    );
    if (share < Infinity) for (const costs of this.scarcity) costs.fill(0);
    this.kicked = undefined;
  }

  /** Plans the wanted items and the stale ones again: assemblies before their parts, and otherwise in random order. */
  sweep(isWanted: (index: number) => boolean): void {
    for (const index of this.draws.shuffled(this.shop.order).sort((a, b) => this.depths[a] - this.depths[b]))
      if (this.stale.delete(index) || isWanted(index)) this.replace(index);
    this.loads = loadsOf(this.shop, this.make);
  }

  /** Multiplies penalties by `dearer` and sweeps, until no overload is left (true). It keeps a third of the time back. */
  relieve(sweeps: number, dearer: number): boolean {
    const reserve = this.budget.remainingSeconds() / 3;
    for (let sweep = 0; sweep < sweeps && this.budget.remainingSeconds() >= reserve; sweep++) {
      if (!this.raiseOverloaded(dearer) && this.stale.size === 0) return true;
      this.sweep((index) => this.isInOverload(index));
    }
    return false;
  }

  /** A perturbation: penalises one set-up of the item, or makes a new one free, until the next `allowOverload`. */
  kick(index: number): void {
    const period = this.draws.below(this.shop.periods);
    const change = (this.make[index][period] > 0 ? 10 : -1) * this.shop.items[index].setupCost;
    this.kicked = { index, period, change };
    this.replace(index);
  }

  private replace(index: number): void {
    const { make, loads } = this;
    const [item, before] = [this.shop.items[index], make[index]];
    addLoad(loads, item, before, -1);
    make[index] = replan(item, this.settingOf(index));
    addLoad(loads, item, make[index]);
    if (item.parts.length > 0 && make[index].some((units, period) => units !== before[period]))
      for (const { product } of item.parts) this.stale.add(product);
    this.budget.checkTime();
  }

  /** False if no hours are overloaded. */
  private raiseOverloaded(dearer: number): boolean {
    const { items, machines, order } = this.shop;
    let isOverloaded = false;
    const raises = machines.map((_, machine) =>
      this.overload[machine].map((cost, period, costs) => {
        if (!this.isOverloaded(machine, period)) return 0;
        isOverloaded = true;
        return (costs[period] *= dearer) - cost;
      }),
    );
    for (const index of order.filter((part) => this.shop.assemblies[part].length > 0)) {
      const { steps, lead } = items[index];
      this.scarcity[index].forEach((_, period, costs) => {
        for (const { machine, perUnit } of period < lead ? [] : steps)
          costs[period] += 0.5 * perUnit * raises[machine][period - lead];
      });
    }
    return isOverloaded;
  }

  private isInOverload(index: number): boolean {
    const { steps, parts } = this.shop.items[index];
    const isIn = (units: number, period: number): boolean =>
      units > 0 && steps.some(({ machine }) => this.isOverloaded(machine, period));
    return this.make[index].some(isIn) || parts.some(({ product }) => this.isInOverload(product));
  }

  private isOverloaded(machine: number, period: number): boolean {
    const { hours, mostOvertime } = this.shop.machines[machine];
    return this.loads[machine][period] * (1 - this.shop.allowance) > hours[period] + mostOvertime;
  }

  /** The item's own hours must be off the loads. */
  private settingOf(index: number): Setting {
    const { shop, loads, prices, priceShare, overload, kicked } = this;
    const { machines, periods } = shop;
    const item = shop.items[index];
    const [taken, leaving, ceiling, fitting, fittingOvertime, setupCost, unitCost] = this.scratch;
    const takenNow = takenOf(shop, this.make, index);
    const spare = this.spareParts(item);
    for (let period = 0, inAll = 0, due = 0, started = 0; period < periods; period++) {
      taken[period] = inAll += takenNow[period];
      leaving[period] = inAll + (due += item.demand[period]);
      started += this.make[index][period];
      ceiling[period] = period < spare.length ? started + spare[period] : Infinity;
      const left = (machine: number): number => machines[machine].hours[period] - loads[machine][period];
      fitting[period] = roundDown(mostThatFits(item, left), item.batch);
      fittingOvertime[period] = roundDown(
        mostThatFits(item, (machine) => left(machine) + machines[machine].mostOvertime),
        item.batch,
      );
      setupCost[period] = item.setupCost;
      unitCost[period] = item.unitCost + this.priceOfParts(item, period);
      for (const step of item.steps) {
        setupCost[period] += priceShare * prices[step.machine][period] * step.setup;
        unitCost[period] += priceShare * prices[step.machine][period] * step.perUnit;
      }
    }
    if (kicked?.index === index) setupCost[kicked.period] += kicked.change;

    function costOfExcess(period: number, units: number): number {
      let cost = 0;
      for (const step of item.steps) {
        const { hours, overtimeCost, mostOvertime } = machines[step.machine];
        const own = step.setup + step.perUnit * units;
        const overtime = own + loads[step.machine][period] - hours[period];
        if (overtime > 1e-10)
          cost += Math.max(0, overtimeCost - priceShare * prices[step.machine][period]) * Math.min(own, overtime);
        if (overtime > mostOvertime + 1e-10 && own > 0)
          cost += overload[step.machine][period] * Math.min(own, overtime - mostOvertime);
      }
      return cost;
    }
    const { penalty, reaches } = this;
    return {
      taken,
      leaving,
      ceiling,
      fitting,
      fittingOvertime,
      setupCost,
      unitCost,
      costOfExcess,
      penalty,
      reach: reaches[index],
    };
  }

  /** What the hours of a unit's parts are worth. */
  private priceOfParts({ parts }: Item, period: number): number {
    return parts.reduce((all, { product, quantity }) => {
      const { steps, lead } = this.shop.items[product];
      const hours = steps.reduce(
        (cost, { machine, perUnit }) => cost + perUnit * (this.prices[machine][period - lead] ?? 0),
        0,
      );
      return all + quantity * (this.priceShare * hours + this.scarcity[product][period]);
    }, 0);
  }

  /** How many more could be started by each of the first periods, before new parts can arrive. */
  private spareParts({ parts }: Item): number[] {
    const spare: number[] = [];
    for (const { product, quantity } of parts) {
      const part = this.shop.items[product];
      const below = this.spareParts(part);
      if (part.lead + below.length === 0) continue;
      const [supply, due] = [supplyOf(this.shop, this.make, product), runningTotals(part.demand)];
      for (let period = 0; period < Math.min(supply.length, part.lead + below.length); period++) {
        const units =
          supply[period] - (part.lateCost === null ? due[period] : 0) - part.safety + (below[period - part.lead] ?? 0);
        spare[period] = Math.min(spare[period] ?? Infinity, units / quantity);
      }
    }
    for (let period = spare.length - 2; period >= 0; period--)
      spare[period] = Math.min(spare[period], spare[period + 1]);
    return spare;
  }
}

/** The penalty on a unit of shortage: more than leaving it unmade could ever save. */
function dearestUnit(
  { setupCost, unitCost, holdingCost, lateCost, smallestRun, steps }: Item,
  { periods, machines }: Shop,
): number {
  const overtime = steps.reduce(
    (all, { machine, perUnit, setup }) => all + machines[machine].overtimeCost * (setup + perUnit * smallestRun),
    0,
  );
  return setupCost + overtime + smallestRun * (unitCost + periods * (holdingCost + (lateCost ?? 0)));
}
