// Sorts the pieces into materials, and finds the stock that each may be cut from.
import { textOf } from "../../../../input/cells/cell-text";
import type { Findings } from "../../../../input/cells/slots";
import type { Sheet } from "../../../../input/lists/columns";
import { groupBy } from "../../../../model/collections";
import type { Entry } from "../lists/entries";
import { type Kinds, findKinds } from "./kinds";
import { isLinked, stockFinder } from "./links";
import { type Material, checkMaterials } from "./stock-checks";
import { type TraitsOfList, type Trait, groupOf, keyIn, keysOf, sideOf, splits } from "./traits";

export interface Materials {
  readonly materials: readonly Material[];
  /** What a row of stock says that it is, as far as that is matched with the pieces. */
  kindOf(bar: Entry): string;
  /** The titles over groups of pieces, where they are only notes. */
  readonly groups?: Trait;
}

/** These are named even where every piece has the same, since they say what to buy. */
const ALWAYS_NAMED: readonly (string | undefined)[] = ["material", "profile", "grade"];

/** `isCut`: whether any of the piece is ordered. Only those need stock. */
export function sortIntoMaterials(
  sheet: Sheet,
  pieceEntries: readonly Entry[],
  stockEntries: readonly Entry[],
  isCut: (piece: Entry) => boolean,
  findings: Findings,
): Materials {
  const [pieces, stock] = [pieceEntries, stockEntries].map((entries) => sideOf(sheet, entries, findings));
  const kinds = findKinds(pieces, stock, findings);
  const groups = groupBy(pieceEntries, (entry) => groupOf(kinds.traits, entry));
  const stockFor = stockFinder(kinds.links, stockEntries);
  const naming = traitsToName(kinds, pieces);
  const copies = new Map<string, number>();
  const materials = [...groups.values()].map((own) => {
    const name = nameOf(naming, own[0]);
    const copy = (copies.get(name) ?? 0) + 1;
    copies.set(name, copy);
    return {
      name: copy > 1 ? `${name} (${copy})` : name,
      pieces: own,
      stock: stockFor(own[0]),
    };
  });
  const wanted = materials
    .map((material) => ({ ...material, pieces: material.pieces.filter(isCut) }))
    .filter((material) => material.pieces.length > 0);
  checkMaterials(sheet, wanted, kinds, stock, findings);

  const titles = pieces.traits.find(({ source }) => source === "titles");
  const linked = kinds.links.flatMap((link) => link.stock ?? []);
  return {
    materials,
    kindOf: (bar) =>
      nameOf(linked, bar) || (kinds.links.some((link) => link.served(bar)) ? textOf(bar.place.cell) : ""),
    groups: titles && !titles.isKind && keysOf(titles).size > 1 ? titles : undefined,
  };
}

/** As few as tell the materials apart: those that the stock knows, then words, then figures. */
function traitsToName({ traits, links }: Kinds, { entries }: TraitsOfList): Trait[] {
  const rank = (trait: Trait): number =>
    (trait.isFigures ? 2 : 0) + (isLinked(links, trait) ? 0 : 1) + (trait.columns[0]?.heading.has("type") ? 0.5 : 0);
  const named: Trait[] = [];
  for (const trait of [...traits].sort((a, b) => rank(a) - rank(b))) {
    const isSaid = named.some(
      (other) =>
        other.term === trait.term || entries.every((entry) => keyIn(other, entry).includes(keyIn(trait, entry))),
    );
    const isWanted = ALWAYS_NAMED.includes(trait.term) || isLinked(links, trait);
    if ((isWanted && !isSaid) || splits(entries, named, (entry) => keyIn(trait, entry))) named.push(trait);
  }
  return traits.filter((trait) => named.includes(trait));
}

/** A figure goes with its heading, as in `Dia 12`. */
function nameOf(traits: readonly Trait[], entry: Entry): string {
  const parts = traits.flatMap(({ values, name, isFigures, term, source }) => {
    const text = values.get(entry)?.text ?? [];
    const isCode = source === "names" || ALWAYS_NAMED.includes(term);
    return typeof text === "string" && isFigures && !isCode
      ? `${name.replace(/ ?[([].*| - .*/, "")} ${text}`.trim()
      : text;
  });
  return parts.join(", ");
}
