// The independent check of a cut list. It reads the order's own lengths, and shares no code with the engine.
import { exceeds } from "../../model/noise";
import { type Rational, ZERO, multiply, rational, sum } from "../../numbers/rational";
import type { CutPattern, Shortage } from "./cut-plan";
import { type Order, sawFor, serves } from "./order";

/** Everything that is wrong with the patterns, in words. With `missing` they must cut the order less that. */
export function cutViolations(
  order: Order,
  patterns: readonly CutPattern[],
  missing: Shortage["missing"] = [],
): string[] {
  const broken = patterns.flatMap((pattern) => patternViolations(order, pattern));
  const cut = order.pieces.map(() => 0);
  const used = order.stock.map(() => 0);
  for (const { piece, quantity } of missing) cut[piece] += quantity;
  for (const { stock, count, pieces } of patterns) {
    used[stock] += count;
    for (const { piece, times } of pieces) cut[piece] += times * count;
  }
  order.pieces.forEach(({ label, quantity }, piece) => {
    if (cut[piece] !== quantity) broken.push(`it cuts ${cut[piece]} of ${label}, not ${quantity}`);
  });
  order.stock.forEach(({ label, available }, stock) => {
    if (available !== null && used[stock] > available)
      broken.push(`it uses ${used[stock]} of ${label}, with ${available} at hand`);
  });
  return broken;
}

export function costOfPatterns({ stock, setupCost = ZERO }: Order, patterns: readonly CutPattern[]): Rational {
  const setups = new Set(patterns.map(({ setup }) => setup)).size;
  return sum([
    multiply(setupCost, rational(setups)),
    ...patterns.map((pattern) => multiply(stock[pattern.stock].cost, rational(pattern.count))),
  ]);
}

export function patternViolations(order: Order, { setup, stock, count, pieces }: CutPattern): string[] {
  if (
    pieces.length === 0 ||
    ![count, ...pieces.map(({ times }) => times)].every((value) => Number.isInteger(value) && value > 0)
  ) {
    return [`pattern ${setup} has a count that is not a positive whole number`];
  }
  const bar = order.stock[stock];
  const pieceCount = pieces.reduce((total, { times }) => total + times, 0);
  const lengths = sum(pieces.map(({ piece, times }) => multiply(order.pieces[piece].length, rational(times))));
  const { kerf, trim, farTrim } = sawFor(order, bar);
  const needed = sum([lengths, multiply(kerf, rational(pieceCount - 1)), trim, farTrim]);
  const faults: string[] = [];
  if (exceeds(needed, bar.length, order)) faults.push(`does not fit ${bar.label}`);
  if (order.maximumPieces !== null && pieceCount > order.maximumPieces) faults.push("has too many pieces");
  if (pieces.some(({ piece }) => !serves(bar, order.pieces[piece].material))) faults.push("is in the wrong material");
  if (new Set(pieces.map(({ piece }) => order.pieces[piece].material)).size > 1) faults.push("mixes materials");
  return faults.map((fault) => `pattern ${setup} ${fault}`);
}
