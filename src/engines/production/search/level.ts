// Capacity smoothing: items are planned again in turn, while the penalty on overloaded hours grows until none is left.
import type { Budget } from "../../budget";
import { Board } from "./board";
import { type Candidate, candidateOf, isBetter } from "./candidate";
import type { Draws } from "../../draws";
import type { Series } from "./series";
import type { Shop } from "./shop";
import { trimmedToFit } from "./trim";

export interface Leveling {
  readonly shop: Shop;
  readonly prices: readonly Series[];
  readonly draws: Draws;
  readonly budget: Budget;
  offer(found: Candidate | null): void;
}

const MOST_SWEEPS = 70;
const DEARER = 1.5;
/** The weight of the Lagrangian prices in each of the last sweeps, in which no overload is allowed. */
const FADING = [1, 0.5, 0, 0];

/** `firstStep` is what an overloaded hour costs at first, as a share of what an hour's work usually costs. */
export function level({ shop, prices, draws, budget, offer }: Leveling, firstStep: number): void {
  const board = new Board(shop, prices, draws, budget);
  board.allowOverload(firstStep);
  board.sweep(() => true);
  board.relieve(MOST_SWEEPS, DEARER);
  descend(board, shop, offer, FADING);
}

/** From a plan that was made for other hours or costs. */
export function adapt({ shop, prices, draws, budget, offer }: Leveling, make: readonly Series[]): void {
  const board = new Board(shop, prices, draws, budget);
  board.take(make);
  descend(board, shop, offer, [0, 0]);
}

function descend(board: Board, shop: Shop, offer: Leveling["offer"], priceShares: readonly number[]): void {
  board.allowOverload(Infinity);
  for (const share of priceShares) {
    board.priceShare = share;
    board.sweep(() => true);
    offer(trimmedToFit(shop, board.make));
  }
}

const KICK_SWEEPS = 8;
const KICK_STEP = 0.3;
const KICK_DEARER = 3;
/** After a kick, about this many items that it left alone get a chance at the hours that it freed. */
const ONLOOKERS = 8;
/** A worse plan is taken up if it is within about this share of an item's cost. */
const TOLERANCE = 0.02;

/** Iterated local search: takes a set-up from an item, levels what follows, and goes on from there unless it is much worse. */
export function shake({ shop, prices, draws, budget, offer }: Leveling, start: Candidate, kicks: number): void {
  const board = new Board(shop, prices, draws, budget);
  let current = start;
  for (let kick = 0; kick < kicks; kick++) {
    board.take(current.make);
    board.priceShare = draws.share();
    board.allowOverload(KICK_STEP * 10 ** -draws.share());
    board.kick(draws.below(shop.items.length));
    if (!board.relieve(KICK_SWEEPS, KICK_DEARER)) continue;
    board.allowOverload(Infinity);
    board.priceShare = 0;
    board.sweep((index) => board.make[index] !== current.make[index] || draws.below(shop.items.length) < ONLOOKERS);
    const found = candidateOf(shop, [...board.make]);
    if (!found) continue;
    offer(found);
    const allowance =
      (-Math.log(draws.share()) * TOLERANCE * (1 - kick / kicks) * start.score.cost) / shop.items.length;
    if (isBetter({ ...found.score, cost: found.score.cost - allowance }, current.score)) current = found;
  }
}
