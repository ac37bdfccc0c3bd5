// Ties a column of the pieces to one of the stock that holds the same values.
import { groupBy } from "../../../../model/collections";
import type { Entry } from "../lists/entries";
import { type TraitsOfList, type Trait, keyIn, keysOf, makeKind } from "./traits";

export interface Link {
  readonly piece: Trait;
  /** Missing where the stock only mentions the pieces' values among its words. */
  readonly stock?: Trait;
  /** The values that a row of stock serves; `undefined` if it does not say. */
  served(bar: Entry): readonly string[] | undefined;
}

interface Pair {
  readonly piece: Trait;
  readonly bar: Trait;
  readonly keys: readonly string[];
  /** Of the pieces' values, those that the stock has. */
  readonly share: number;
  readonly isHeadedAlike: boolean;
  /** The stock has more than one value. */
  readonly isChoice: boolean;
}

export function isLinked(links: readonly Link[], trait: Trait): boolean {
  return links.some(({ piece, stock }) => piece === trait || stock === trait);
}

/** Both become kinds. */
export function linkOf(piece: Trait, stock: Trait): Link {
  for (const trait of [piece, stock]) if (!trait.isKind) makeKind(trait);
  return { piece, stock, served: (bar) => (stock.values.has(bar) ? [keyIn(stock, bar)] : undefined) };
}

export function linkByValues(pieces: TraitsOfList, stock: TraitsOfList): Link[] {
  const mayLink = ({ isKind, isChosen }: Trait): boolean => isKind || !isChosen;
  const stocked = stock.traits
    .filter((bar) => mayLink(bar) || bar.source === "names")
    .map((bar) => [bar, keysOf(bar)] as const);
  const pairs = pieces.traits.filter(mayLink).flatMap((piece) => {
    const keys = [...keysOf(piece)];
    return stocked.map(([bar, own]): Pair => {
      const isHeadedAlike = piece.term ? piece.term === bar.term : piece.name.toLowerCase() === bar.name.toLowerCase();
      return {
        piece,
        bar,
        keys,
        share: keys.filter((key) => own.has(key)).length / keys.length,
        isHeadedAlike,
        isChoice: own.size > 1,
      };
    });
  });
  const strength = ({ piece, bar, share, isHeadedAlike }: Pair): number =>
    (piece.isKind ? (isHeadedAlike ? 6 : 2) : 0) + (bar.isKind ? 0.5 : 0) + share;
  const links: Link[] = [];
  for (const pair of pairs.filter(isConvincing).sort((a, b) => strength(b) - strength(a))) {
    if (!isLinked(links, pair.piece) && !isLinked(links, pair.bar)) links.push(linkOf(pair.piece, pair.bar));
  }
  return links;
}

function isConvincing({ piece, bar, keys, share, isHeadedAlike, isChoice }: Pair): boolean {
  if (!(share > 0)) return false;
  // Short figures and single letters agree by chance, and so may the numbers of two lists' rows.
  const isWeak = keys.every(({ length }) => length < (piece.isFigures ? 4 : 2));
  const repeats = keys.length < piece.values.size;
  if (piece.isKind) {
    const mayBeSame =
      bar.source === "names"
        ? !bar.isHarmless
        : bar.isKind && [piece.term, bar.term].some((term) => !term || term === "size");
    return isHeadedAlike || !isWeak || (share === 1 && mayBeSame);
  }
  if (piece.columns.some(({ contents }) => contents.isDates || contents.isYesOrNo || contents.isAngles)) return false;
  const isOfStock = isHeadedAlike || bar.isKind || bar.source === "names";
  if (isWeak)
    return (
      share === 1 &&
      isChoice &&
      !piece.isHarmless &&
      piece.source !== "names" &&
      isOfStock &&
      !(bar.isFigures && bar.source === "names")
    );
  if (piece.isHarmless) return share === 1 && isChoice && isOfStock;
  return share === 1 || (share >= 0.5 && (repeats || piece.source !== "names"));
}

/** Finds the stock that a piece may be cut from, without holding each piece against every bar. */
export function stockFinder(links: readonly Link[], stock: readonly Entry[]): (piece: Entry) => Entry[] {
  const [first] = links;
  const keyed = stock.flatMap((bar) => [...new Set(first?.served(bar) ?? [undefined])].map((key) => ({ key, bar })));
  const byKey = groupBy(keyed, ({ key }) => key);
  const places = new Map(stock.map((bar, place) => [bar, place]));
  return (piece) => {
    const key = first && keyIn(first.piece, piece);
    const likely = key ? [key, undefined].flatMap((each) => byKey.get(each) ?? []).map(({ bar }) => bar) : stock;
    return likely.filter((bar) => serves(links, bar, piece)).sort((a, b) => places.get(a)! - places.get(b)!);
  };
}

export function serves(links: readonly Link[], bar: Entry, piece: Entry): boolean {
  // A width and a thickness of 90 need both 90s of "90x90".
  const mentioned: string[] = [];
  return links.every((link) => {
    const [key, served] = [keyIn(link.piece, piece), link.served(bar)];
    if (key === "" || !served) return true;
    if (link.stock || !link.piece.isFigures) return served.includes(key);
    mentioned.push(key);
    const times = (keys: readonly string[]): number => keys.filter((other) => other === key).length;
    return times(served) >= times(mentioned);
  });
}
