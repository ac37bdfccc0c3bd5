// The engine's view of one material: whole numbers only, with kerf and trim folded into the sizes.
import type { Rational } from "../../../numbers/rational";

export interface BarType {
  /** Pieces fit when their weights on this bar add up to at most this. */
  readonly capacity: number;
  /** Added to each piece's weight on this bar: its kerf less the thinnest kerf, which the weights include. */
  readonly extraKerf?: number;
  readonly cost: bigint;
  /** `Infinity` when unlimited. */
  readonly available: number;
  /** An offcut is scrap when the unused capacity is under `below`. Its length is that capacity less `lost`. */
  readonly scrap?: { readonly below: number; readonly lost: number };
}

/** An item is all the pieces of one length. Weights and capacities are whole numbers below 2⁵². */
export interface Instance {
  /** Longest first. */
  readonly weights: readonly number[];
  readonly demands: readonly number[];
  readonly bars: readonly BarType[];
  /** `Infinity` when there is no such limit. */
  readonly maxPieces: number;
  /** In the bars' unit of cost. Only tidying counts it. */
  readonly setupCost?: Rational;
  readonly scrapFirst?: boolean;
}

export interface Pattern {
  readonly bar: number;
  /** Ascending, each with how many times it is cut. */
  readonly items: readonly number[];
  readonly times: readonly number[];
}

export interface Batch {
  readonly pattern: Pattern;
  readonly count: number;
}

export type Packing = readonly Batch[];

export function patternKey({ bar, items, times }: Pattern): string {
  return `${bar}:${items.join()}:${times.join()}`;
}

export function weightsOn({ weights, bars }: Instance, bar: number): readonly number[] {
  const { extraKerf } = bars[bar];
  return extraKerf ? weights.map((weight) => weight + extraKerf) : weights;
}

export function loadOf({ weights, bars }: Instance, { bar, items, times }: Pattern): number {
  const { extraKerf = 0 } = bars[bar];
  return items.reduce((load, item, index) => load + (weights[item] + extraKerf) * times[index], 0);
}

export function costOf({ bars }: Instance, packing: Packing): bigint {
  return packing.reduce((total, { pattern, count }) => total + bars[pattern.bar].cost * BigInt(count), 0n);
}

/** How many bars can be cut to the pattern before some item would exceed its demand. */
export function mostRepeats({ items, times }: Pattern, demands: ArrayLike<number>): number {
  let most = Infinity;
  for (let index = 0; index < items.length; index++)
    most = Math.min(most, Math.floor(demands[items[index]] / times[index]));
  return most;
}

/** Takes what the batch cuts off the demands. */
export function deduct(demands: number[], { pattern: { items, times }, count }: Batch): void {
  items.forEach((item, index) => (demands[item] -= times[index] * count));
}

/** One batch for each distinct pattern. */
export function merged(packing: Packing): Packing {
  const batches = new Map<string, Batch>();
  for (const { pattern, count } of packing) {
    const key = patternKey(pattern);
    batches.set(key, { pattern, count: count + (batches.get(key)?.count ?? 0) });
  }
  return [...batches.values()];
}

export function barsIn(packing: Packing): number {
  return packing.reduce((total, { count }) => total + count, 0);
}

/** By bar type, how many the packing leaves. */
export function spareBars({ bars }: Instance, packing: Packing): number[] {
  const spare = bars.map(({ available }) => available);
  for (const { pattern, count } of packing) spare[pattern.bar] -= count;
  return spare;
}

/** By item, how many the packing cuts. */
export function cutBy({ weights }: Instance, packing: Packing): number[] {
  const cut = weights.map(() => 0);
  for (const { pattern, count } of packing) deduct(cut, { pattern, count: -count });
  return cut;
}

/** By item, the demand that the packing leaves. */
export function uncut({ demands }: Instance, packing: Packing): number[] {
  const left = [...demands];
  for (const batch of packing) deduct(left, batch);
  return left;
}

export function isFree({ bars }: Instance, { pattern }: Batch): boolean {
  return bars[pattern.bar].cost === 0n;
}

/** The pattern with more of an item, or with less. */
export function withMore({ bar, items, times }: Pattern, item: number, more: number): Pattern {
  const timesOf = (each: number): number => (times[items.indexOf(each)] ?? 0) + (each === item ? more : 0);
  const all = [...new Set([...items, item])].filter((each) => timesOf(each) > 0).sort((a, b) => a - b);
  return { bar, items: all, times: all.map(timesOf) };
}
