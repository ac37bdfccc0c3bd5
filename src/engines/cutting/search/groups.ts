import type { Pairing } from "./residual";
import type { PricedItem } from "./value-table";

/** Both are indexed by the first item of a group, and set only where a pairing names it. */
export interface Groups {
  readonly members: readonly (readonly number[] | undefined)[];
  /** The groups that it may not share a bar with. */
  readonly conflicts: readonly (readonly number[] | undefined)[];
}

/** Merges items that must share a bar into one, so that the value table respects that. They stay longest first. */
export function grouped(
  loose: readonly PricedItem[],
  pairings: readonly Pairing[],
): { items: readonly PricedItem[]; groups: Groups } {
  const members: number[][] = [];
  const conflicts: number[][] = [];
  if (pairings.length === 0) return { items: loose, groups: { members, conflicts } };
  for (const { first, second } of pairings.filter(({ kind }) => kind === "together")) {
    const all = [...new Set([first, second].flatMap((item) => members[item] ?? item))];
    for (const item of all) members[item] = all;
  }
  const headOf = (item: number): number => members[item]?.[0] ?? item;
  for (const { first, second } of pairings.filter(({ kind }) => kind === "apart")) {
    (conflicts[headOf(first)] ??= []).push(headOf(second));
    (conflicts[headOf(second)] ??= []).push(headOf(first));
  }
  const byItem = new Map(loose.map((each) => [each.item, each]));
  const items = loose.flatMap((each) => {
    const { item } = each;
    if (!members[item]) return [each];
    const own = members[item].flatMap((member) => byItem.get(member) ?? []);
    if (item !== headOf(item) || own.length < members[item].length) return [];
    const [weight, price] = (["weight", "price"] as const).map((key) =>
      own.reduce((total, one) => total + one[key], 0),
    );
    return [{ item, weight, price, copies: 1 }];
  });
  return { items: items.sort((a, b) => b.weight - a.weight), groups: { members, conflicts } };
}
