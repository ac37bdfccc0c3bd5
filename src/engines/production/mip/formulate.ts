// A shop as a MIP, in echelon stock (Clark and Scarf, 1960): an item's stock with what is built into its assemblies.
// Each item then has a single-item flow balance against its `Need`, which keeps the (l,S) cuts sparse.
import type { Goal } from "../search/candidate";
import { type Need, largestRuns, needsOf } from "../search/needs";
import { type Series, runningTotals } from "../search/series";
import { OPEN, type Shop } from "../search/shop";
import { LinearModel, NONE, type Terms, difference, merged, scaled } from "./linear-model";

/** By period. */
export interface ItemColumns {
  readonly batches: readonly number[];
  readonly setups: readonly number[];
  /** Echelon stock: cumulative starts less the cumulative need. */
  readonly ahead: readonly number[];
  readonly missedSoFar: readonly number[];
  /** `ahead` is at least minus this: what is late, missed or below safety stock, here and in its assemblies. */
  readonly relief: readonly Terms[];
  /** What lies over the most in stock, where that is allowed. */
  readonly overflow: readonly number[];
}

export interface Formulation {
  readonly shop: Shop;
  readonly model: LinearModel;
  readonly needs: readonly Need[];
  readonly columns: readonly ItemColumns[];
  readonly goals: Readonly<Record<Goal, Terms>>;
  /** Of the cost. */
  readonly constant: number;
}

export interface Freedom {
  readonly mayFallShort: boolean;
  /** Firm runs may be dropped and stock may overflow, to find out which are in the way. */
  readonly mayBreakRules?: boolean;
  /** Whether a run is to be set up; `undefined` leaves that to the solver. */
  isSetUp?(item: number, period: number): boolean | undefined;
}

type Draft = Formulation & {
  constant: number;
  readonly columns: ItemColumns[];
  readonly goals: Record<Goal, Terms[number][]>;
};

export function formulate(shop: Shop, freedom: Freedom): Formulation {
  const goals = { missed: [], belowSafety: [], cost: [] };
  const needs = needsOf(shop, freedom.mayFallShort);
  const draft: Draft = { shop, model: new LinearModel(), needs, columns: [], goals, constant: 0 };
  const largest = largestRuns(shop);
  for (const index of shop.order) {
    const runs = addRuns(draft, index, largest[index], freedom);
    draft.columns[index] = { ...runs, ...addStock(draft, index, runs.ahead, freedom) };
  }
  addHours(draft);
  return draft;
}

function addRuns(
  draft: Draft,
  index: number,
  largest: Series,
  freedom: Freedom,
): Pick<ItemColumns, "batches" | "setups" | "ahead"> {
  const { model, goals } = draft;
  const { batch, smallestRun, firm, setupCost, unitCost, steps } = draft.shop.items[index];
  const { started, isHard } = draft.needs[index];
  const hasSetups = setupCost > 0 || smallestRun > batch || steps.some(({ setup }) => setup > 0);
  const [batches, setups, ahead]: number[][] = [[], [], []];
  for (let period = 0; period < firm.length; period++) {
    const isDecided = firm[period] !== OPEN;
    let fixedSetup: boolean | undefined;
    if (isDecided && !freedom.mayBreakRules) fixedSetup = true;
    if (!isDecided && hasSetups) fixedSetup = freedom.isSetUp?.(index, period);
    const least = (isDecided ? firm[period] : smallestRun) / batch;
    const most = fixedSetup === false ? 0 : largest[period] / batch;
    const run = most > 0 ? model.column(fixedSetup ? least : 0, most) : NONE;
    const setup = most > 0 && (hasSetups || isDecided) ? model.column(fixedSetup ? 1 : 0, 1) : NONE;
    if (setup !== NONE && !fixedSetup) {
      model.row(-Infinity, difference(run, setup, most), 0);
      if (least * batch > 1 || isDecided) model.row(0, difference(run, setup, least), Infinity);
    }
    ahead.push(model.column(isHard ? 0 : -started[period], Infinity));
    const needed = started[period] - (started[period - 1] ?? 0);
    const balance: Terms = [
      [ahead[period - 1] ?? NONE, 1],
      [run, batch],
      [ahead[period], -1],
    ];
    model.row(needed, balance, needed);
    goals.cost.push([run, unitCost * batch], [setup, setupCost]);
    batches.push(run);
    setups.push(setup);
  }
  return { batches, setups, ahead };
}

function addStock(
  draft: Draft,
  index: number,
  ahead: readonly number[],
  { mayFallShort, mayBreakRules }: Freedom,
): Pick<ItemColumns, "missedSoFar" | "relief" | "overflow"> {
  const { shop, model, goals, needs, columns } = draft;
  const { opening, safety, most, lead, demand, promised, holdingCost, lateCost } = shop.items[index];
  const assemblies = shop.assemblies[index];
  const [due, taken] = [runningTotals(demand), runningTotals(promised)];
  const [missedSoFar, overflow, relief]: [number[], number[], Terms[]] = [[], [], []];
  let lateBefore = NONE;
  for (let period = 0; period < shop.periods; period++) {
    const mayWait = lateCost !== null && period < shop.periods - 1 && due[period] > 0;
    const late = mayWait ? model.column(0, due[period]) : NONE;
    const missedBefore = missedSoFar[period - 1] ?? NONE;
    missedSoFar.push(mayFallShort && demand[period] > 0 ? model.column(0, due[period]) : missedBefore);
    const below = mayFallShort && safety > 0 ? model.column(0, safety) : NONE;
    overflow.push(mayBreakRules && most < Infinity ? model.column(0, Infinity) : NONE);

    const stock: Terms = [
      [ahead[period - lead] ?? NONE, 1],
      [late, 1],
      [missedSoFar[period], 1],
      ...assemblies.map(({ product, quantity }) => [columns[product].ahead[period], -quantity] as const),
    ];
    const base = assemblies.reduce(
      (rest, { product, quantity }) => rest - quantity * needs[product].started[period],
      opening + (needs[index].started[period - lead] ?? 0) - due[period] - taken[period],
    );
    model.row(safety - base, [...stock, [below, 1]], Infinity);
    if (most < Infinity) model.row(-Infinity, [...stock, [overflow[period], -1]], most - base);
    const newlyMissed = difference(missedSoFar[period], missedBefore);
    model.row(0, newlyMissed, demand[period]);
    if (mayWait) model.row(-Infinity, [...newlyMissed, [late, 1], [lateBefore, -1]], demand[period]);

    draft.constant += holdingCost * base;
    goals.cost.push(...scaled(stock, holdingCost), [late, lateCost ?? 0]);
    goals.belowSafety.push([below, 1]);
    const inherited = assemblies.flatMap(({ product, quantity }) => scaled(columns[product].relief[period], quantity));
    relief.push(merged([[late, 1], [missedSoFar[period], 1], [below, 1], ...inherited]));
    lateBefore = late;
  }
  goals.missed.push([missedSoFar[shop.periods - 1], 1]);
  return { missedSoFar, overflow, relief: relief.map((_, start) => relief[Math.min(start + lead, shop.periods - 1)]) };
}

function addHours({ shop, model, columns, goals }: Draft): void {
  const loads = shop.machines.map(({ hours }) => Array.from(hours, (): Terms[number][] => []));
  shop.items.forEach(({ steps, batch }, index) => {
    const { batches, setups } = columns[index];
    for (const { machine, perUnit, setup } of steps)
      loads[machine].forEach((load, period) => load.push([batches[period], perUnit * batch], [setups[period], setup]));
  });
  shop.machines.forEach(({ hours, overtimeCost, mostOvertime }, machine) =>
    loads[machine].forEach((load, period) => {
      const overtime = mostOvertime > 0 ? model.column(0, mostOvertime) : NONE;
      goals.cost.push([overtime, overtimeCost]);
      model.row(-Infinity, [...load, [overtime, -1]], hours[period]);
    }),
  );
}
