import { groupBy } from "../../model/collections";
import { exceeds, excessOf } from "../../model/noise";
import { type Rational, ZERO, add, compare, multiply, rational, sign, subtract, sum } from "../../numbers/rational";
import type { CutPattern, Shortage } from "./cut-plan";
import { type Order, type Stock, materialsOf, sawFor } from "./order";

/** Where the length of some bars goes. The other five add up to `stock`. */
export interface Usage {
  readonly stock: Rational;
  readonly pieces: Rational;
  readonly kerf: Rational;
  readonly trim: Rational;
  readonly scrap: Rational;
  readonly remnants: Rational;
}

/** Like pieces that follow each other on a bar. Places are measured from the bar's end, before it is trimmed. */
export interface PieceRun {
  readonly piece: number;
  readonly times: number;
  readonly start: Rational;
  /** A piece and a kerf. */
  readonly step: Rational;
}

export interface BarLayout {
  readonly runs: readonly PieceRun[];
  /** What is left between the last kerf and the far trim. */
  readonly offcut: Rational;
  readonly offcutStart: Rational;
  readonly isRemnant: boolean;
  /** The last piece ends at the far trim, and takes no cut of its own. */
  readonly endsFlush: boolean;
  /** Of one bar. */
  readonly usage: Usage;
}

export function times(value: Rational, count: number): Rational {
  return multiply(value, rational(count));
}

export function layOutBar(order: Order, pattern: CutPattern): BarLayout {
  const stock = order.stock[pattern.stock].length;
  const { kerf, trim, farTrim } = sawFor(order, order.stock[pattern.stock]);
  let next = trim;
  const runs = pattern.pieces.map((run): PieceRun => {
    const [start, step] = [next, add(order.pieces[run.piece].length, kerf)];
    next = add(start, times(step, run.times));
    return { piece: run.piece, times: run.times, start, step };
  });
  const beyondLastKerf = excessOf(stock, add(next, farTrim), order);
  // The blade takes all of a remainder that is thinner than itself.
  const offcut = sign(beyondLastKerf) > 0 ? beyondLastKerf : ZERO;
  const remainder = excessOf(add(stock, kerf), add(next, farTrim), order);
  const isRemnant = sign(offcut) > 0 && !exceeds(order.minimumOffcut ?? ZERO, offcut, order, stock);
  const kerfsBetween = runs.reduce((total, run) => total + run.times, -1);
  const usage = {
    stock,
    pieces: sum(runs.map((run) => times(order.pieces[run.piece].length, run.times))),
    kerf: add(times(kerf, kerfsBetween), subtract(remainder, offcut)),
    trim: add(trim, farTrim),
    scrap: isRemnant ? ZERO : offcut,
    remnants: isRemnant ? offcut : ZERO,
  };
  return { runs, offcut, offcutStart: next, isRemnant, endsFlush: sign(remainder) === 0, usage };
}

/** Where the `nth` piece of a run ends, counting from 1. */
export function endOfPiece(order: Order, run: PieceRun, nth: number): Rational {
  return add(add(run.start, times(run.step, nth - 1)), order.pieces[run.piece].length);
}

export function usageOf(order: Order, patterns: readonly CutPattern[]): Usage {
  const bars = patterns.map((pattern) => layOutBar(order, pattern).usage);
  const total = (part: keyof Usage): Rational => sum(bars.map((bar, index) => times(bar[part], patterns[index].count)));
  return {
    stock: total("stock"),
    pieces: total("pieces"),
    kerf: total("kerf"),
    trim: total("trim"),
    scrap: total("scrap"),
    remnants: total("remnants"),
  };
}

/** By index into `Order.stock`. */
export function barsUsed(order: Order, patterns: readonly CutPattern[]): number[] {
  const used = order.stock.map(() => 0);
  for (const { stock, count } of patterns) used[stock] += count;
  return used;
}

export interface Bars extends Stock {
  readonly count: number;
}

/** Stock that serves several materials is listed once for each, as it would be bought. */
export function barsToTake(order: Order, patterns: readonly CutPattern[]): Bars[] {
  return materialsOf(order).flatMap((material) =>
    barsUsed(order, patternsOf(order, patterns, material)).flatMap((count, stock) =>
      count > 0 ? [{ ...order.stock[stock], material, count }] : [],
    ),
  );
}

export function extraBars(order: Order, { extraStock }: Shortage): Bars[] {
  return extraStock.map(({ stock, count }) => ({ ...order.stock[stock], count }));
}

export function patternsOf(order: Order, patterns: readonly CutPattern[], material: string): CutPattern[] {
  return patterns.filter((pattern) => materialOf(order, pattern) === material);
}

/** By index into `Order.pieces`. */
export function piecesCut(order: Order, patterns: readonly CutPattern[]): number[] {
  const cut = order.pieces.map(() => 0);
  for (const { pieces, count } of patterns) for (const run of pieces) cut[run.piece] += run.times * count;
  return cut;
}

export function materialOf(order: Order, pattern: CutPattern): string {
  return order.pieces[pattern.pieces[0].piece].material;
}

/** The patterns of each saw set-up, which differ only in their labels. */
export function bySetup(patterns: readonly CutPattern[]): CutPattern[][] {
  return [...groupBy(patterns, ({ setup }) => setup).values()];
}

export interface Remnants {
  /** The stock that they are cut from, as an index into `Order.stock`. */
  readonly stock: number;
  readonly material: string;
  readonly length: Rational;
  readonly count: number;
}

/** Longest first. */
export function remnantsMade(order: Order, patterns: readonly CutPattern[]): Remnants[] {
  const made = new Map<string, Remnants>();
  for (const pattern of patterns) {
    const { offcut: length, isRemnant } = layOutBar(order, pattern);
    if (!isRemnant) continue;
    const material = materialOf(order, pattern);
    const key = `${length.num}/${length.den} ${pattern.stock} ${material}`;
    made.set(key, { stock: pattern.stock, material, length, count: (made.get(key)?.count ?? 0) + pattern.count });
  }
  return [...made.values()].sort((a, b) => compare(b.length, a.length));
}
