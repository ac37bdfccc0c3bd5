import { type Batch, type Instance, type Packing, type Pattern, costOf, deduct, patternKey } from "../packing/packing";

/** A branching decision. Its sibling holds all the other plans, so the search is complete. */
export type Decision =
  /** At least this many more bars are cut to the pattern. */
  | { readonly kind: "fix"; readonly batch: Batch }
  /** At most this many more bars are cut to the pattern. */
  | { readonly kind: "cap"; readonly batch: Batch }
  /** The whole plan uses at least, or at most, this many bars of a type. */
  | { readonly kind: "least" | "most"; readonly bar: number; readonly count: number }
  | Pairing;

/** Two items, each with a residual demand of 1, are cut from the same bar or from different ones. */
export interface Pairing {
  readonly kind: "together" | "apart";
  readonly first: number;
  readonly second: number;
}

export interface Path {
  readonly previous: Path | null;
  readonly decision: Decision;
}

/** A node's subproblem: what is left to plan after the decisions on its path. */
export interface Residual {
  readonly cut: Packing;
  readonly cutCost: bigint;
  readonly demands: readonly number[];
  /** By bar type: how many are cut already, and how many more must and may be. */
  readonly used: readonly number[];
  readonly least: readonly number[];
  readonly most: readonly number[];
  readonly caps: ReadonlyMap<string, Batch>;
  readonly pairings: readonly Pairing[];
  /** No plan that beats the incumbent leaves more than this of one bar unused. */
  readonly wasteLimit: number;
}

/** Only plans that cost less than `cutoff` count. Null if the bounds on bars or the total length rule them all out. */
export function residualOf(instance: Instance, path: Path | null, cutoff: bigint): Residual | null {
  const decisions: Decision[] = [];
  for (let step = path; step; step = step.previous) decisions.push(step.decision);
  const cut: Batch[] = [];
  const demands = [...instance.demands];
  const used = instance.bars.map(() => 0);
  const leastInAll = instance.bars.map(() => 0);
  const mostInAll = instance.bars.map(({ available }) => available);
  const caps = new Map<string, Batch>();
  const pairings: Pairing[] = [];
  const cap = (pattern: Pattern, count: number): unknown => caps.set(patternKey(pattern), { pattern, count });
  const capOn = (pattern: Pattern): number =>
    (caps.size > 0 ? caps.get(patternKey(pattern))?.count : undefined) ?? Infinity;
  for (const decision of decisions.reverse()) {
    if (decision.kind === "fix") {
      const { pattern, count } = decision.batch;
      cut.push(decision.batch);
      deduct(demands, decision.batch);
      used[pattern.bar] += count;
      if (capOn(pattern) < Infinity) cap(pattern, capOn(pattern) - count);
    } else if (decision.kind === "cap")
      cap(decision.batch.pattern, Math.min(capOn(decision.batch.pattern), decision.batch.count));
    else if ("first" in decision) pairings.push(decision);
    else if (decision.kind === "least") leastInAll[decision.bar] = Math.max(leastInAll[decision.bar], decision.count);
    else mostInAll[decision.bar] = Math.min(mostInAll[decision.bar], decision.count);
  }

  const cutCost = costOf(instance, cut);
  const spare = cutoff - 1n - cutCost;
  const pieces = demands.reduce((total, demand) => total + demand, 0);
  const least = leastInAll.map((count, bar) => Math.max(0, count - used[bar]));
  const most = mostInAll.map((count, bar) => Math.min(count - used[bar], pieces));
  if (spare < 0n || most.some((count, bar) => count < least[bar]) || [...caps.values()].some(({ count }) => count < 0))
    return null;
  const wasteLimit = mostCapacity(instance, least, most, spare) - weightedDemand(demands, instance.weights);
  if (wasteLimit < 0n) return null;
  const inForce = pairings.filter(({ first, second }) => demands[first] > 0 && demands[second] > 0);
  return { cut, cutCost, demands, used, least, most, caps, pairings: inForce, wasteLimit: Number(wasteLimit) };
}

export function keepsPairings(items: readonly number[], pairings: readonly Pairing[]): boolean {
  for (const { kind, first, second } of pairings) {
    const held = Number(items.includes(first)) + Number(items.includes(second));
    if (held === (kind === "together" ? 1 : 2)) return false;
  }
  return true;
}

/** Σᵢ dᵢ wᵢ, exactly. The weights may be lengths or prices. */
export function weightedDemand(demands: readonly number[], weights: ArrayLike<number>): bigint {
  return demands.reduce(
    (total, demand, item) => (demand === 0 ? total : total + BigInt(demand) * BigInt(weights[item])),
    0n,
  );
}

/** The bar types, cheapest for their capacity first. */
export function byCostPerCapacity({ bars }: Instance): number[] {
  const compare = (a: number, b: number): bigint =>
    bars[a].cost * BigInt(bars[b].capacity) - bars[b].cost * BigInt(bars[a].capacity);
  return bars
    .flatMap(({ capacity }, bar) => (capacity > 0 ? [bar] : []))
    .sort((a, b) => Math.sign(Number(compare(a, b))));
}

/** An upper bound on the capacity that `money` buys, by the continuous knapsack. */
function mostCapacity(instance: Instance, least: readonly number[], most: readonly number[], money: bigint): bigint {
  let capacity = 0n;
  let left = money;
  instance.bars.forEach((type, bar) => {
    capacity += BigInt(type.capacity) * BigInt(least[bar]);
    left -= type.cost * BigInt(least[bar]);
  });
  if (left < 0n) return -1n;
  for (const bar of byCostPerCapacity(instance)) {
    const { cost, capacity: size } = instance.bars[bar];
    const more = BigInt(most[bar] - least[bar]);
    if (cost * more > left) return capacity + (BigInt(size) * left) / cost;
    capacity += BigInt(size) * more;
    left -= cost * more;
  }
  return capacity;
}
