// The check of a production plan: exact bookkeeping from the sheet's own figures. It shares no code with the search.
import { exceeds, excessOf } from "../../model/noise";
import {
  ONE,
  type Rational,
  ZERO,
  add,
  compare,
  isZero,
  larger,
  multiply,
  negate,
  rational,
  sign,
  smaller,
  subtract,
  sum,
} from "../../numbers/rational";
import type { Plant, Product, Resource } from "./plant";
import type { Schedule } from "./production-plan";

/** By period, and as at its end. */
export interface ProductLedger {
  readonly stock: readonly Rational[];
  /** Demand that is still waiting. */
  readonly late: readonly Rational[];
  readonly missed: readonly Rational[];
  readonly belowSafety: readonly Rational[];
}

export interface ResourceLedger {
  /** Overtime included. */
  readonly used: readonly Rational[];
  readonly spare: readonly Rational[];
  readonly overtime: readonly Rational[];
}

export type Costs = Readonly<Record<"setups" | "holding" | "overtime" | "lateness" | "making", Rational>>;

export interface Ledger {
  readonly products: readonly ProductLedger[];
  readonly resources: readonly ResourceLedger[];
  readonly costs: Costs;
  readonly cost: Rational;
  /** Some demand is missed, or some stock is below its safety stock. */
  readonly isShort: boolean;
  /** The rules that even a short plan must keep, and this one does not. */
  readonly broken: readonly string[];
}

export function keepLedger(plant: Plant, { make, missed }: Schedule): Ledger {
  const byPeriod = (): Rational[] => plant.periods.map(() => ZERO);
  const [taken, lost] = [plant.products.map(byPeriod), plant.products.map(byPeriod)];
  const used = plant.resources.map(byPeriod);
  const broken: string[] = [];
  let [setups, making] = [ZERO, ZERO];

  for (const { product, period, quantity } of missed) lost[product][period] = add(lost[product][period], quantity);
  plant.products.forEach((product, index) =>
    make[index].forEach((units, period) => {
      if (!isAllowedRun(product, period, units)) {
        broken.push(`${product.name} cannot have a run of ${units} in ${plant.periods[period]}`);
      } else if (units > 0) {
        const run = rational(units);
        setups = add(setups, product.setupCost);
        making = add(making, multiply(run, product.unitCost));
        for (const { product: part, quantity } of product.parts)
          taken[part][period] = add(taken[part][period], multiply(run, quantity));
        for (const { resource, timePerUnit, setupTime } of product.steps)
          used[resource][period] = add(used[resource][period], add(setupTime, multiply(run, timePerUnit)));
      }
    }),
  );

  const complainOf = (name: string) => (period: number, problem: string) =>
    broken.push(`${name} ${problem} in ${plant.periods[period]}`);
  const products = plant.products.map((product, index) => {
    // Stock is what is left of all that comes and goes, and has the noise of all that.
    const turnover = plant.noisy ? sum([ONE, product.openingStock, ...product.demand, ...runsOf(make[index])]) : ZERO;
    const excess: Excess = (amount, other) => excessOf(amount, other, plant, turnover);
    const supplies = suppliesOf(product, make[index], taken[index]);
    return followStock(product, supplies, lost[index], excess, complainOf(product.name));
  });
  const resources = plant.resources.map((resource, index) =>
    followHours(plant, resource, used[index], complainOf(resource.name)),
  );
  const costs = {
    setups,
    holding: sum(products.map(({ stock }, index) => multiply(sum(stock), plant.products[index].holdingCost))),
    overtime: sum(
      resources.map(({ overtime }, index) => multiply(sum(overtime), plant.resources[index].overtime?.cost ?? ZERO)),
    ),
    lateness: sum(products.map(({ late }, index) => multiply(sum(late), plant.products[index].lateCost ?? ZERO))),
    making,
  };
  const isShort = products.some((own) => ![...own.missed, ...own.belowSafety].every(isZero));
  return { products, resources, costs, cost: sum(Object.values(costs)), isShort, broken };
}

type Complain = (period: number, problem: string) => void;
type Excess = (amount: Rational, other: Rational) => Rational;

function runsOf(make: readonly number[]): Rational[] {
  return make.filter(Number.isSafeInteger).map((units) => rational(units));
}

function isAllowedRun({ batch, minimumRun, firm }: Product, period: number, units: number): boolean {
  if (!Number.isSafeInteger(units) || units < 0 || (firm[period] ?? units) !== units) return false;
  return units === 0 || (units % batch === 0 && units >= minimumRun);
}

/** What the stock would be if nothing were ever delivered. */
function suppliesOf(
  { openingStock, leadTime }: Product,
  make: readonly number[],
  taken: readonly Rational[],
): Rational[] {
  let supply = openingStock;
  return taken.map((parts, period) => (supply = subtract(add(supply, rational(make[period - leadTime] ?? 0)), parts)));
}

function followStock(
  product: Product,
  supplies: readonly Rational[],
  missed: readonly Rational[],
  excess: Excess,
  complain: Complain,
): ProductLedger {
  const { demand, safetyStock, mostInStock, lateCost } = product;
  let total = ZERO;
  const due = demand.map((units, period) => (total = add(total, subtract(units, missed[period]))));
  const delivered = lateCost ? deliveriesThatMayWait(product, supplies, due) : due;
  const stock = supplies.map((supply, period) => excess(supply, delivered[period]));
  const late = due.map((units, period) => excess(units, delivered[period]));
  stock.forEach((units, period) => {
    if (sign(missed[period]) < 0 || compare(missed[period], demand[period]) > 0)
      complain(period, "misses what is not wanted");
    if (sign(excess(delivered[period], delivered[period - 1] ?? ZERO)) < 0) complain(period, "takes back a delivery");
    if (sign(units) < 0) complain(period, "runs out");
    if (mostInStock && sign(excess(units, mostInStock)) > 0) complain(period, "is above its most in stock");
  });
  return { stock, late, missed, belowSafety: stock.map((units) => larger(ZERO, excess(safetyStock, units))) };
}

/** In all, by each period: as early as leaves the safety stock alone, and everything by the last. */
function deliveriesThatMayWait(
  { safetyStock, mostInStock }: Product,
  supplies: readonly Rational[],
  due: readonly Rational[],
): Rational[] {
  let forced = ZERO;
  const most = supplies.map((supply) => {
    if (mostInStock) forced = larger(forced, subtract(supply, mostInStock));
    return larger(forced, subtract(supply, safetyStock));
  });
  const delivered = [...due];
  for (let period = due.length - 2; period >= 0; period--)
    delivered[period] = smaller(smaller(due[period], most[period]), delivered[period + 1]);
  return delivered;
}

function followHours(
  plant: Plant,
  { hours, overtime: allowed }: Resource,
  used: readonly Rational[],
  complain: Complain,
): ResourceLedger {
  const beyond = used.map((load, period) => excessOf(load, hours[period], plant));
  const most = allowed ? allowed.most : ZERO;
  used.forEach(
    (load, period) => most && exceeds(load, add(hours[period], most), plant) && complain(period, "is overloaded"),
  );
  return {
    used,
    overtime: beyond.map((each) => larger(ZERO, each)),
    spare: beyond.map((each) => larger(ZERO, negate(each))),
  };
}
