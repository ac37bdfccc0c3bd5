// The lexicographic order on packings of the same pieces. Batches that both have cancel out, so a part of a
// packing can be judged without the rest.
import { type Instance, type Packing, barsIn, costOf, isFree, loadOf } from "../packing/packing";

/** Above 0 where the candidate is better. */
type Criterion = (instance: Instance, candidate: Packing, incumbent: Packing) => number;

/** Scrap is not in whole units, so sums that are equal may differ by this share. */
const ROUNDING = 1e-12;

const cheaper: Criterion = (instance, candidate, incumbent) => {
  const { num, den } = instance.setupCost ?? { num: 0n, den: 1n };
  return Number(
    (costOf(instance, incumbent) - costOf(instance, candidate)) * den +
      BigInt(incumbent.length - candidate.length) * num,
  );
};

const moreFromFreeStock: Criterion = (instance, candidate, incumbent) => {
  const [own, other] = [candidate, incumbent].map((packing) =>
    packing.reduce(
      (load, batch) => (isFree(instance, batch) ? load + batch.count * loadOf(instance, batch.pattern) : load),
      0,
    ),
  );
  return own - other;
};

const fewerBars: Criterion = (_, candidate, incumbent) => barsIn(incumbent) - barsIn(candidate);
const fewerSetups: Criterion = (_, candidate, incumbent) => incumbent.length - candidate.length;

const lessScrap: Criterion = (instance, candidate, incumbent) => {
  const [own, other] = [candidate, incumbent].map((packing) =>
    packing.reduce((total, { pattern, count }) => {
      const { capacity, scrap } = instance.bars[pattern.bar];
      const room = capacity - loadOf(instance, pattern);
      return scrap && room < scrap.below ? total + count * Math.max(0, room - scrap.lost) : total;
    }, 0),
  );
  return Math.abs(other - own) > ROUNDING * (other + own) ? other - own : 0;
};

const longerOffcuts: Criterion = (instance, candidate, incumbent) => {
  const gained = new Map<number, number>();
  tallyOffcuts(instance, candidate, 1, gained);
  tallyOffcuts(instance, incumbent, -1, gained);
  let longest = 0;
  for (const [length, count] of gained) if (count !== 0 && length > longest) longest = length;
  return longest > 0 ? (gained.get(longest) ?? 0) : 0;
};

const OF_STOCK = [cheaper, moreFromFreeStock, fewerBars];

function judge(criteria: readonly Criterion[], instance: Instance, candidate: Packing, incumbent: Packing): number {
  for (const criterion of criteria) {
    const lead = criterion(instance, candidate, incumbent);
    if (lead !== 0) return lead;
  }
  return 0;
}

export function isPreferred(instance: Instance, candidate: Packing, incumbent: Packing): boolean {
  const atTheSaw = instance.scrapFirst ? [lessScrap, fewerSetups] : [fewerSetups, lessScrap];
  return judge([...OF_STOCK, ...atTheSaw, longerOffcuts], instance, candidate, incumbent) > 0;
}

/** Compares by the criteria that rank above set-ups, ignoring any set-up cost. Above 0 if the candidate is better. */
export function leadBeforeSetups(instance: Instance, candidate: Packing, incumbent: Packing): number {
  const criteria = instance.scrapFirst ? [...OF_STOCK, lessScrap] : OF_STOCK;
  return judge(criteria, instance.setupCost ? { ...instance, setupCost: undefined } : instance, candidate, incumbent);
}

/** Whether packings of equal stock cost can differ in a criterion that ranks above set-ups. */
export function hasEarlierCriteria({ bars, scrapFirst }: Instance): boolean {
  return bars.length > 1 || bars[0]?.cost === 0n || scrapFirst === true;
}

/** A lower bound on the number of patterns: between them they hold at least one piece of every item. */
export function fewestSetups({ weights, demands, bars, maxPieces }: Instance): number {
  const ordered = weights.filter((_, item) => demands[item] > 0);
  const length = ordered.reduce((total, weight) => total + BigInt(weight), 0n);
  const longest = BigInt(bars.reduce((most, { capacity }) => Math.max(most, capacity), 1));
  return Math.max(Number((length + longest - 1n) / longest), Math.ceil(ordered.length / maxPieces));
}

function tallyOffcuts(instance: Instance, packing: Packing, sign: number, tally: Map<number, number>): void {
  const add = (length: number, count: number): unknown => tally.set(length, (tally.get(length) ?? 0) + sign * count);
  for (const { pattern, count } of packing) {
    const { capacity, cost, available } = instance.bars[pattern.bar];
    add(capacity - loadOf(instance, pattern), count);
    // Free limited stock is itself an offcut, which cutting it uses up.
    if (cost === 0n && available < Infinity) add(capacity, -count);
  }
}
