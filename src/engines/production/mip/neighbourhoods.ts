// Chooses the set-ups that each subproblem of fix-and-optimise frees.
import type { Draws } from "../../draws";
import type { Shop } from "../search/shop";

export interface Neighbourhood {
  /** The items whose set-ups are decided again, from `from` up to but not including `to`. */
  readonly deciding: readonly number[];
  readonly from: number;
  readonly to: number;
  /** A superset of `deciding`: the items whose runs may change in size. */
  readonly moving: readonly number[];
}

/** How many runs may change in size, for each set-up that is freed. */
const MOVING_SHARE = 8;
const SHORTEST_WINDOW = 4;

export class Neighbourhoods {
  private turn = 0;
  private waiting: number[] = [];
  private readonly users: readonly (readonly number[])[];

  constructor(
    private readonly shop: Shop,
    private readonly draws: Draws,
  ) {
    this.users = shop.machines.map((_, machine) =>
      shop.items.flatMap(({ steps }, index) => (steps.some((step) => step.machine === machine) ? [index] : [])),
    );
  }

  /** By turns a few items over many periods, and many items over a few. `urgent` items come first, if there are any. */
  next(size: number, urgent: readonly number[]): Neighbourhood {
    const { items, periods } = this.shop;
    const isLong = this.turn++ % 2 === 0;
    const fewest = Math.max(SHORTEST_WINDOW, Math.round(size / items.length));
    const length = Math.min(periods, isLong ? Math.max(fewest, Math.round(size / 2)) : fewest + this.draws.below(3));
    const from = Math.min(periods - length, Math.max(0, this.draws.below(periods + length - 3) - length + 2));
    const count = Math.max(1, Math.round(size / length));
    const first = urgent.length > 0 ? urgent[this.draws.below(urgent.length)] : this.nextItem();
    const moving = this.around(first, Math.max(count, Math.floor((MOVING_SHARE * size) / periods)), count);
    return { deciding: moving.slice(0, count), from, to: from + length, moving };
  }

  /** Every item has its turn before any has a second. */
  private nextItem(): number {
    if (this.waiting.length === 0) this.waiting = [...this.shop.order];
    return this.waiting.splice(this.draws.below(this.waiting.length), 1)[0];
  }

  /** Items that share parts or machines with the first. */
  private around(first: number, count: number, deciding: number): number[] {
    const { items, assemblies } = this.shop;
    const found = new Set([first]);
    for (let tries = 0; found.size < Math.min(count, items.length); tries++) {
      const index = [...found][this.draws.below(Math.min(found.size, deciding))];
      const related = [...items[index].parts, ...assemblies[index]]
        .map(({ product }) => product)
        .filter((other) => !found.has(other));
      const { steps } = items[index];
      const rivals =
        steps.length > 0 && tries < 4 * count
          ? this.users[steps[this.draws.below(steps.length)].machine]
          : this.shop.order;
      const among = related.length > 0 && this.draws.below(4) > 0 ? related : rivals;
      found.add(among[this.draws.below(among.length)]);
    }
    return [...found];
  }
}
