// Ties what the pieces say about their stock to what the stock says about itself.
import { textOf } from "../../../../input/cells/cell-text";
import { roughFigure } from "../../../../input/cells/measures";
import { isLength, mentionsIn, substanceIn } from "../../../../input/lists/sections";
import type { Entry } from "../entries";
import { type Trait, isFigures, isHarmless, keyIn, keysIn, makeKind, sectionOf, textIn } from "./traits";

export interface Side {
  readonly entries: readonly Entry[];
  readonly traits: readonly Trait[];
}

export interface Link {
  readonly piece: Trait;
  /** Missing where the stock only mentions the pieces' values among its words. */
  readonly stock?: Trait;
  /** The values that a row of stock serves; `undefined` if it does not say. */
  served(bar: Entry): readonly string[] | undefined;
}

/** Columns of the same heading, and any two that hold the same values. Those of the pieces become kinds. */
export function linkByValues(pieces: Side, stock: Side): Link[] {
  const links: Link[] = [];
  const isFree = (trait: Trait): boolean =>
    !links.some((link) => link.piece === trait || link.stock === trait) &&
    (trait.isKind || !trait.isChosen || trait.isName);
  const stockKeys = new Map(stock.traits.map((trait) => [trait, keysIn(trait, stock.entries)]));
  const pairs = pieces.traits.flatMap((piece) => {
    const keys = [...keysIn(piece, pieces.entries)];
    return stock.traits.map((bar) => {
      const share = keys.filter((key) => stockKeys.get(bar)?.has(key)).length / keys.length;
      const isAlike =
        piece.term !== undefined ? piece.term === bar.term : piece.name.toLowerCase() === bar.name.toLowerCase();
      return {
        piece,
        bar,
        keys,
        share,
        isAlike,
        score: 4 * Number(isAlike && piece.isKind) + 2 * Number(piece.isKind) + Number(bar.isKind) / 2 + share,
      };
    });
  });
  for (const { piece, bar, keys, share, isAlike } of pairs
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.score - a.score)) {
    if (!isFree(piece) || !isFree(bar) || (piece.isChosen && !piece.isKind)) continue;
    // Figures and single letters agree by chance.
    const isWeak = isFigures(piece) || keys.every(({ length }) => length === 1);
    const several = (stockKeys.get(bar)?.size ?? 0) > 1;
    const isLinked = piece.isKind
      ? isAlike ||
        !isWeak ||
        (share === 1 &&
          (bar.isKind
            ? !bar.term || !piece.term || piece.term === "size" || bar.term === "size"
            : bar.isName && keys.some(({ length }) => length > 1)))
      : isHarmless(piece, pieces.entries)
        ? share === 1 &&
          several &&
          !isWeak &&
          (isAlike || bar.isKind || bar.isName) &&
          !piece.columns.some(({ contents }) => contents.isDates || contents.isYesOrNo)
        : isWeak
          ? share === 1 && several && !piece.isName && (isAlike || bar.isKind || (bar.isName && !isFigures(bar)))
          : share === 1 || (share >= 0.5 && (!piece.isName || keys.length < pieces.entries.length));
    if (isLinked) links.push(equalityLink(piece, bar));
  }
  return links;
}

export function equalityLink(piece: Trait, stock: Trait): Link {
  if (!piece.isKind) makeKind(piece);
  if (!stock.isKind) makeKind(stock);
  return { piece, stock, served: (bar) => (keyIn(stock, bar) ? [keyIn(stock, bar)] : undefined) };
}

/** `Oak board` serves Oak, and `Tube 30x30x2, 6 m` serves `SHS 30x30x2`. With how many of the pieces' values are met. */
export function linkByMention(piece: Trait, pieces: Side, stock: Side): { link: Link; share: number } | undefined {
  const keys = keysIn(piece, pieces.entries);
  const sections = pieces.entries.flatMap((entry) => {
    const section = sectionOf(piece, entry);
    return section ? [[section.size, keyIn(piece, entry)] as const] : [];
  });
  const found = new Map<Entry, { sure: string[]; all: string[] }>();
  for (const bar of stock.entries) {
    const length = roughFigure(bar.under(bar.list.length).cell, ".");
    const all = stock.traits.flatMap((trait) =>
      isFigures(trait) || isHarmless(trait, stock.entries) ? [] : mentionsIn(textOf(trait.slotOf(bar)?.cell), keys),
    );
    if (all.length === 0) {
      const sizes = stock.traits.flatMap((trait) => sectionOf(trait, bar)?.size ?? []);
      const alike = new Set(sections.flatMap(([size, key]) => (sizes.includes(size) ? [key] : [])));
      if (alike.size === 1) all.push(...alike);
    }
    // "Bar 12" may be 12 mm thick, or 12 m long.
    const sure = all.filter((key) => key.length > 1 || /\d/.test(key)).filter((key) => !isLength(Number(key), length));
    found.set(bar, { sure, all });
  }
  if (![...found.values()].some(({ sure }) => sure.length > 0)) return undefined;

  const namesAnother = (bar: Entry): boolean =>
    stock.traits.some(
      (trait) =>
        !isHarmless(trait, stock.entries) &&
        (((sections.length > 0 || isFigures(piece)) && sectionOf(trait, bar)) ||
          (pieces.entries.some((entry) => substanceIn(piece.slotOf(entry)?.cell)) &&
            substanceIn(trait.slotOf(bar)?.cell))),
    );
  const served = new Map(
    [...found].map(([bar, { sure, all }]) => [
      bar,
      sure.length > 0 && sure.length === all.length
        ? sure
        : all.length > 0
          ? sure.length > 0 && !isFigures(piece)
            ? sure
            : all
          : namesAnother(bar)
            ? []
            : undefined,
    ]),
  );
  const met = new Set([...served.values()].flatMap((values) => values ?? []));
  return { link: { piece, served: (bar) => served.get(bar) }, share: met.size / keys.size };
}

/** The other way round: a piece called `Oak leg` is of the stock whose material is Oak. */
export function traitFromMentions(bar: Trait, pieces: Side, stock: Side): { trait: Trait; share: number } | undefined {
  const spellings = new Map(stock.entries.map((entry) => [keyIn(bar, entry), textIn(bar, entry)]));
  const keys = new Set([...spellings.keys()].filter((key) => key.length > 1));
  for (const source of pieces.traits.filter(
    (trait) => !isFigures(trait) && (trait.isKind || !trait.isChosen || trait.isName),
  )) {
    const named = new Map(
      pieces.entries.flatMap((entry) => {
        const slot = source.slotOf(entry);
        const mentioned = new Set(mentionsIn(textOf(slot?.cell), keys));
        return slot && mentioned.size === 1
          ? [[entry, { ...slot, cell: { value: spellings.get([...mentioned][0]) ?? "" } }] as const]
          : [];
      }),
    );
    const share = named.size / pieces.entries.length;
    if (share < 0.5 || (isFigures(bar) && share < 1)) continue;
    const trait = {
      ...source,
      name: bar.name,
      term: bar.term,
      columns: [],
      isKind: true,
      isSection: false,
      slotOf: (entry: Entry) => named.get(entry),
    };
    return { trait, share };
  }
  return undefined;
}
