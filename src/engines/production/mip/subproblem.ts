// A subproblem of fix-and-optimise: a few items as a shop of their own, while all the others keep their runs.
import type { Candidate } from "../search/candidate";
import type { Series } from "../search/series";
import { type Item, type Shop, addLoad, loadsOf, shopWith } from "../search/shop";

export interface Subproblem {
  readonly shop: Shop;
  /** The index in the whole shop of each item: first the chosen, then their other parts, whose runs are firm here. */
  readonly indexes: readonly number[];
  /** A list by item of the whole shop, with the entries of this one put in. */
  widen(whole: readonly Series[], own: readonly Series[]): Series[];
}

export function subproblemOf(shop: Shop, { make }: Candidate, chosen: readonly number[]): Subproblem {
  const indexes = [
    ...new Set([...chosen, ...chosen.flatMap((index) => shop.items[index].parts.map(({ product }) => product))]),
  ];
  const places = new Map(indexes.map((index, place) => [index, place]));
  const isChosen = (index: number): boolean => (places.get(index) ?? Infinity) < chosen.length;

  const items = indexes.map((index): Item => {
    const item = shop.items[index];
    const others = shop.assemblies[index].filter(({ product }) => !isChosen(product));
    const promised = item.promised.map((units, period) =>
      others.reduce((all, { product, quantity }) => all + quantity * make[product][period], units),
    );
    if (!isChosen(index)) return { ...item, promised, firm: make[index], steps: [], parts: [] };
    const parts = item.parts.map(({ product, quantity }) => ({ product: places.get(product) ?? -1, quantity }));
    return { ...item, promised, parts };
  });
  const loads = loadsOf(shop, make);
  for (const index of chosen) addLoad(loads, shop.items[index], make[index], -1);
  const machines = shop.machines.map((machine, index) => {
    // The others' overtime is theirs, so a period that is in overtime already starts with negative hours.
    const hours = machine.hours.map((all, period) => all - loads[index][period] + 1e-12 * all);
    return { ...machine, hours };
  });
  return {
    shop: shopWith(shop, items, machines),
    indexes,
    widen: (whole, own) => whole.map((series, index) => own[places.get(index) ?? -1] ?? series),
  };
}
