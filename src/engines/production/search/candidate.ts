// A plan with its score, in doubles.
import { type Series, leastFromEnd, runningTotals, totalOf } from "./series";
import { type Item, ROUNDING, type Shop, loadsOf, supplyOf } from "./shop";

/** In lexicographic order. */
export const GOALS = ["missed", "belowSafety", "cost"] as const;
export type Goal = (typeof GOALS)[number];
export type Score = Readonly<Record<Goal, number>>;

export interface Candidate {
  readonly make: readonly Series[];
  readonly missed: readonly Series[];
  readonly score: Score;
  /** The items that add to each kind of shortage. */
  readonly lacking: Readonly<Record<Exclude<Goal, "cost">, readonly number[]>>;
  /** It is within rounding of a limit on an item or a machine that `isFine`, so the ledger must judge it. */
  readonly isClose: boolean;
}

export function isShort({ missed, belowSafety }: Score): boolean {
  return missed > 0 || belowSafety > 0;
}

export function isBetter(score: Score, other: Score | undefined): boolean {
  if (!other) return true;
  const deciding = GOALS.find((goal) => Math.abs(score[goal] - other[goal]) > 100 * ROUNDING * (1 + other[goal]));
  return deciding !== undefined && score[deciding] < other[deciding];
}

export function lacksLess(score: Score, other: Score): boolean {
  return isBetter({ ...score, cost: 0 }, { ...other, cost: 0 });
}

/** `null` if it breaks a rule. Without `chosenMissed`, all the demand that can be delivered is. */
export function candidateOf(shop: Shop, make: readonly Series[], chosenMissed?: readonly Series[]): Candidate | null {
  const score = { missed: 0, belowSafety: 0, cost: 0 };
  const loads = loadsOf(shop, make);
  let isClose = false;
  for (const [index, { hours, overtimeCost, mostOvertime, isFine }] of shop.machines.entries()) {
    for (let period = 0; period < shop.periods; period++) {
      const overtime = loads[index][period] - hours[period];
      const noise = shop.allowance * loads[index][period];
      if (overtime > mostOvertime + noise) return null;
      isClose ||= isFine && overtime > mostOvertime - noise;
      if (overtime > 0) score.cost += overtimeCost * overtime;
    }
  }
  const missed: Series[] = [];
  const lacking = { missed: [] as number[], belowSafety: [] as number[] };
  for (const [index, item] of shop.items.entries()) {
    const supply = supplyOf(shop, make, index);
    const noise = shop.allowance * (1 + item.opening + totalOf(make[index]) + totalOf(item.demand));
    missed.push(chosenMissed?.[index] ?? leastMissed(item, supply, noise));
    const before = { ...score };
    const stock = scoredStock(item, supply, missed[index], noise, score);
    if (!stock) return null;
    const isAtLimit = (units: number, period: number): boolean =>
      supply[period] !== 0 && [0, item.safety, item.most].some((limit) => Math.abs(units - limit) <= noise);
    isClose ||= item.isFine && stock.some(isAtLimit);
    for (const goal of ["missed", "belowSafety"] as const) if (score[goal] > before[goal]) lacking[goal].push(index);
    for (const units of make[index]) if (units > 0) score.cost += item.setupCost + item.unitCost * units;
  }
  return { make, missed, score, lacking, isClose };
}

function leastMissed({ demand, lateCost }: Item, supply: Series, noise: number): Series {
  const [due, deliverable] = [runningTotals(demand), leastFromEnd(supply)];
  let delivered = 0;
  const undelivered = due.map((wanted, period) => {
    delivered = Math.min(lateCost === null ? delivered + demand[period] : wanted, Math.max(0, deliverable[period]));
    return wanted - delivered;
  });
  let missed = 0;
  return leastFromEnd(undelivered).map((most, period) => {
    const units = most - missed > noise ? Math.min(demand[period], most - missed) : 0;
    missed += units;
    return units;
  });
}

/** The stock by period, which is added to the score. Null if it runs out or overflows. */
function scoredStock(
  item: Item,
  supply: Series,
  missed: Series,
  noise: number,
  score: Record<Goal, number>,
): Series | null {
  const { demand, safety, most, holdingCost, lateCost } = item;
  const due = runningTotals(demand.map((units, period) => units - missed[period]));
  const last = due.length - 1;
  let forced = 0;
  const allowed = (units: number, period: number): number => {
    forced = Math.max(forced, units - most);
    return period === last ? due[last] : Math.min(due[period], Math.max(forced, units - safety));
  };
  const delivered = lateCost === null ? due : leastFromEnd(supply.map(allowed));
  const stocks = new Float64Array(due.length);
  for (let period = 0; period <= last; period++) {
    const stock = (stocks[period] = supply[period] - delivered[period]);
    if (stock < -noise || stock > most + noise) return null;
    score.missed += missed[period];
    if (stock < safety - noise) score.belowSafety += safety - stock;
    score.cost += holdingCost * stock + (lateCost ?? 0) * (due[period] - delivered[period]);
  }
  return stocks;
}
