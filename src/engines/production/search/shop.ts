// The shop is the plant in doubles, for the search: an item is a product, and a machine is a resource.
// Nothing worked out from it is reported until the exact ledger agrees.
import { NOISE } from "../../../numbers/cell-number";
import { type Rational, toNumber } from "../../../numbers/rational";
import { type Plant, assembliesFirst, smallestRun } from "../plant";
import { type Series, seriesFor } from "./series";

export interface Link {
  readonly product: number;
  readonly quantity: number;
}

export interface Item {
  readonly opening: number;
  readonly safety: number;
  readonly most: number;
  readonly batch: number;
  readonly smallestRun: number;
  readonly lead: number;
  readonly unitCost: number;
  readonly holdingCost: number;
  readonly setupCost: number;
  readonly lateCost: number | null;
  readonly demand: Series;
  /** In a subproblem, what the assemblies outside it take. */
  readonly promised: Series;
  /** `OPEN` where the run is to be decided. */
  readonly firm: Series;
  readonly steps: readonly { readonly machine: number; readonly perUnit: number; readonly setup: number }[];
  readonly parts: readonly Link[];
  /** Its figures are exact, with more digits than doubles keep. Only the ledger can then judge a plan near a limit. */
  readonly isFine: boolean;
}

export interface Machine {
  readonly hours: Series;
  readonly overtimeCost: number;
  readonly mostOvertime: number;
  /** As for an item. */
  readonly isFine: boolean;
}

export interface Shop {
  readonly periods: number;
  /** The share by which an amount may pass its limit: the room for noise, or else what sums of doubles lose. */
  readonly allowance: number;
  readonly items: readonly Item[];
  readonly machines: readonly Machine[];
  /** For each item, its parents in the bill of materials. */
  readonly assemblies: readonly (readonly Link[])[];
  /** Each item before its parts. */
  readonly order: readonly number[];
}

export const OPEN = -1;
/** Sums of doubles are off by less than this share. */
export const ROUNDING = 1e-13;

const FINE_DENOMINATOR = 1_000_000n;

export function shopOf({ periods, products, resources, noisy }: Plant): Shop {
  const isFine = (...figures: (Rational | null | undefined)[]): boolean =>
    !noisy && figures.some((figure) => figure && figure.den > FINE_DENOMINATOR);
  const fineParts = products.flatMap(({ parts }) => parts.filter(({ quantity }) => isFine(quantity)));
  const fineSteps = products.flatMap(({ steps }) => steps.filter((step) => isFine(step.timePerUnit, step.setupTime)));
  const items = products.map((product, index): Item => ({
    opening: toNumber(product.openingStock),
    safety: toNumber(product.safetyStock),
    most: product.mostInStock ? toNumber(product.mostInStock) : Infinity,
    batch: product.batch,
    smallestRun: smallestRun(product),
    lead: Math.min(product.leadTime, periods.length),
    unitCost: toNumber(product.unitCost),
    holdingCost: toNumber(product.holdingCost),
    setupCost: toNumber(product.setupCost),
    lateCost: product.lateCost && toNumber(product.lateCost),
    demand: Float64Array.from(product.demand, toNumber),
    promised: new Float64Array(periods.length),
    firm: Float64Array.from(product.firm, (units) => units ?? OPEN),
    steps: product.steps.map(({ resource, timePerUnit, setupTime }) => ({
      machine: resource,
      perUnit: toNumber(timePerUnit),
      setup: toNumber(setupTime),
    })),
    parts: product.parts.map(({ product: part, quantity }) => ({ product: part, quantity: toNumber(quantity) })),
    isFine:
      isFine(product.openingStock, product.safetyStock, product.mostInStock, ...product.demand) ||
      fineParts.some((part) => part.product === index),
  }));
  const machines = resources.map(({ hours, overtime }, index) => ({
    hours: Float64Array.from(hours, toNumber),
    overtimeCost: overtime ? toNumber(overtime.cost) : 0,
    mostOvertime: !overtime ? 0 : overtime.most ? toNumber(overtime.most) : Infinity,
    isFine: isFine(overtime?.most, ...hours) || fineSteps.some(({ resource }) => resource === index),
  }));
  return shopWith({ periods: periods.length, allowance: noisy ? toNumber(NOISE) : ROUNDING }, items, machines);
}

export function shopWith(
  { periods, allowance }: Pick<Shop, "periods" | "allowance">,
  items: readonly Item[],
  machines: readonly Machine[],
): Shop {
  const assemblies = items.map((): Link[] => []);
  items.forEach(({ parts }, assembly) => {
    for (const { product, quantity } of parts) assemblies[product].push({ product: assembly, quantity });
  });
  const order = assembliesFirst(items);
  if (order.length < items.length) throw new Error("The bill of materials has a cycle.");
  return { periods, allowance, items, machines, assemblies, order };
}

export function firmRuns({ firm }: Item): Series {
  return firm.map((units) => Math.max(0, units));
}

export function roundUp(units: number, batch: number): number {
  return batch * Math.ceil(units / batch - 1e-9);
}

export function roundDown(units: number, batch: number): number {
  return batch * Math.floor(units / batch + 1e-9);
}

/** With `sign` −1 it takes the runs' hours off again. */
export function addLoad(loads: readonly Series[], { steps }: Item, runs: Series, sign = 1): void {
  for (const { machine, perUnit, setup } of steps) {
    const load = loads[machine];
    for (let period = 0; period < runs.length; period++)
      if (runs[period] > 0) load[period] += sign * (setup + perUnit * runs[period]);
  }
}

export function loadsOf({ items, machines, periods }: Shop, make: readonly Series[]): Series[] {
  const loads = seriesFor(machines, periods);
  items.forEach((item, index) => addLoad(loads, item, make[index]));
  return loads;
}

/** What its assemblies take of an item in each period. */
export function takenOf({ items, assemblies }: Shop, make: readonly Series[], index: number): Series {
  const taken = items[index].promised.slice();
  for (const { product, quantity } of assemblies[index]) {
    const runs = make[product];
    for (let period = 0; period < runs.length; period++) taken[period] += quantity * runs[period];
  }
  return taken;
}

/** The stock at each period's end, if nothing were delivered. */
export function supplyOf(shop: Shop, make: readonly Series[], index: number): Series {
  const { opening, lead } = shop.items[index];
  let supply = opening;
  return takenOf(shop, make, index).map(
    (taken, period) => (supply += (period < lead ? 0 : make[index][period - lead]) - taken),
  );
}

/** The largest run that the hours left would take. */
export function mostThatFits({ steps }: Item, hoursLeft: (machine: number) => number): number {
  let most = Infinity;
  for (const { machine, perUnit, setup } of steps) {
    const left = hoursLeft(machine) - setup;
    if (left < -1e-9) return 0;
    if (perUnit > 0) most = Math.min(most, Math.max(0, left) / perUnit);
  }
  return most;
}
