// Ties the pieces to the stock where one only mentions, among other words, what the other has in a column.
import { roughFigure } from "../../../../input/cells/measures";
import type { Slot } from "../../../../input/cells/slots";
import { isLength, mentionsIn } from "../../../../input/lists/sections";
import type { Entry } from "../lists/entries";
import type { Link } from "./links";
import { type TraitsOfList, type Trait, type Value, everyValue, keysOf, valuesOf } from "./traits";

/** `Oak board` serves Oak, and `Tube 30x30x2, 6 m` serves `SHS 30x30x2`. With the share of the pieces' values that are met. */
export function linkByMention(piece: Trait, stock: TraitsOfList): { link: Link; share: number } | undefined {
  const keys = keysOf(piece);
  const values = [...piece.values.values()];
  const bySize = new Map<string, Set<string>>();
  for (const { section, key } of values)
    if (section) bySize.set(section.size, (bySize.get(section.size) ?? new Set<string>()).add(key));
  const [isSized, isSubstance] = [piece.isFigures || bySize.size > 0, values.some(({ substance }) => substance)];
  const wordsOf = (bar: Entry): Value[] =>
    stock.traits.flatMap((trait) => (trait.isFigures || trait.isHarmless ? [] : (trait.values.get(bar) ?? [])));

  let isSure = false;
  const served = new Map<Entry, string[] | undefined>();
  for (const bar of stock.entries) {
    const words = wordsOf(bar);
    const ofSize = words.flatMap(({ section }) => [...((section && bySize.get(section.size)) ?? [])]);
    const named = words.flatMap(({ text }) => mentionsIn(text, keys));
    const found = named.length > 0 ? named : ofSize.length === 1 ? ofSize : [];
    // "Bar 12" may be 12 mm thick, or 12 m long, and "Rack A" need not be of grade A.
    const length = roughFigure(bar.under(bar.list.length).cell, ".");
    isSure ||= found.some((key) => /\d|../.test(key) && !isLength(Number(key), length));
    const namesAnother = words.some(({ section, substance }) => (isSized && section) || (isSubstance && substance));
    served.set(bar, found.length > 0 || namesAnother ? found : undefined);
  }
  const met = new Set([...served.values()].flatMap((found) => found ?? []));
  return isSure ? { link: { piece, served: (bar) => served.get(bar) }, share: met.size / keys.size } : undefined;
}

/** `Oak leg` is cut from `Oak board`: the two traits, with only the materials that they name. */
export function bySubstance(
  bar: Trait,
  pieces: TraitsOfList,
  stock: TraitsOfList,
): [piece: Trait, bar: Trait] | undefined {
  const isNamed = (trait: Trait, side: TraitsOfList): boolean =>
    !trait.isHarmless && everyValue(trait, side, ({ substance }) => substance);
  const narrowed = (trait: Trait, { entries }: TraitsOfList): Trait => {
    const slotOf = (value?: Value): Slot | undefined =>
      value && { ...value.slot, cell: { value: value.substance ?? "" } };
    return {
      ...trait,
      columns: [],
      isKind: true,
      values: valuesOf(entries, (entry) => slotOf(trait.values.get(entry))),
    };
  };
  const piece = isNamed(bar, stock)
    ? pieces.traits.find((trait) => !trait.isKind && !trait.isChosen && isNamed(trait, pieces))
    : undefined;
  return piece && [narrowed(piece, pieces), narrowed(bar, stock)];
}

/** The other way round: a piece called `Oak leg` is of the stock whose material is Oak. */
export function traitFromMentions(bar: Trait, pieces: TraitsOfList): Trait | undefined {
  const spellings = new Map([...bar.values.values()].map(({ key, text }) => [key, text]));
  const keys = new Set([...spellings.keys()].filter(({ length }) => length > 1));
  // A name is no kind of stock until every piece bears it out.
  const leastShare = bar.isKind && !bar.isFigures ? 0.5 : 1;
  for (const source of pieces.traits.filter((trait) => !trait.isFigures && (trait.isKind || !trait.isChosen))) {
    const values = valuesOf(pieces.entries, (entry) => {
      const value = source.values.get(entry);
      const [key, other] = new Set(value ? mentionsIn(value.text, keys) : []);
      return value && key && !other ? { ...value.slot, cell: { value: spellings.get(key) ?? "" } } : undefined;
    });
    if (values.size < leastShare * pieces.entries.length || values.size === 0) continue;
    return { ...source, name: bar.name, term: bar.term, isFigures: bar.isFigures, columns: [], isKind: true, values };
  }
  return undefined;
}
