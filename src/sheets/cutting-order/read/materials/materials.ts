// Sorts the pieces into materials, and finds the stock that each may be cut from.
import { quote, quoted } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt } from "../../../../input/cells/slots";
import type { Sheet } from "../../../../input/lists/columns";
import { chosenForRow } from "../../../../input/lists/rows";
import { substanceIn } from "../../../../input/lists/sections";
import type { Entry } from "../entries";
import { type Kinds, findKinds } from "./kinds";
import type { Link, Side } from "./links";
import { type Trait, isFigures, keyIn, keysIn, sectionOf, textIn, traitsOf } from "./traits";

export interface Material {
  /** Empty in an order that names none. */
  readonly name: string;
  readonly pieces: readonly Entry[];
  readonly stock: readonly Entry[];
}

export interface Materials {
  readonly materials: readonly Material[];
  /** What a row of stock says that it is, as far as that is matched with the pieces. */
  kindOf(bar: Entry): string;
  /** The titles over groups of pieces, where they are only notes. */
  readonly groups?: Trait;
}

const SERVES_ALL = { "any-material": "It serves every material" };
/** These say what the stock is. It may do for a piece all the same if it differs in a width or a colour. */
const DECISIVE: readonly (string | undefined)[] = ["material", "profile", "grade", "diameter"];

/** `isCut`: whether any of the piece is ordered. Only those need stock. */
export function sortIntoMaterials(
  sheet: Sheet,
  pieceEntries: readonly Entry[],
  stockEntries: readonly Entry[],
  isCut: (piece: Entry) => boolean,
  findings: Findings,
): Materials {
  const [pieces, stock] = [pieceEntries, stockEntries].map((entries) => ({
    entries,
    traits: traitsOf(sheet, entries),
  }));
  const kinds = findKinds(pieces, stock, findings);
  const groups = new Map<string, Entry[]>();
  for (const entry of pieceEntries) {
    const key = kinds.traits.map((trait) => keyIn(trait, entry)).join("\n");
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  const shown = kinds.traits.filter(
    (trait, at) => isWorthNaming(trait, kinds, pieces) && !repeatsAnother(trait, kinds.traits.slice(0, at), pieces),
  );
  const names = new Set<string>();
  const materials = [...groups.values()].map((own) => {
    const plain = nameOf(shown, own[0]);
    let name = plain;
    for (let copy = 2; names.has(name); copy++) name = `${plain} (${copy})`;
    names.add(name);
    return { name, pieces: own, stock: stockEntries.filter((bar) => serves(bar, own[0], kinds.links)) };
  });

  const wanted = materials.filter((material) => material.pieces.some(isCut));
  for (const material of wanted) {
    const piece = material.pieces.find(isCut) ?? material.pieces[0];
    const isUnnamed = material.name === "" && materials.length > 1;
    if (isUnnamed) askForMaterial(material.pieces.filter(isCut), kinds.traits[0], findings);
    else if (material.stock.length === 0 && stockEntries.length > 0)
      reportNoStock(piece, material.name, kinds, stock, findings);
    else checkStockIsAlike(material, kinds, stock, findings);
  }
  checkSilentStock(sheet, wanted, kinds.links, stock, findings);
  const titles = pieces.traits.find(({ columns }) => columns.length === 0);
  const linked = kinds.links.flatMap((link) => link.stock ?? []);
  return {
    materials,
    kindOf: (bar) =>
      nameOf(linked, bar) || (kinds.links.some((link) => link.served(bar)) ? quoted(bar.place.cell) : ""),
    groups: titles && !titles.isKind && keysIn(titles, pieceEntries).size > 1 ? titles : undefined,
  };
}

/** A width that all the pieces share says nothing, unless the stock has several. */
function isWorthNaming(trait: Trait, { links }: Kinds, { entries }: Side): boolean {
  const isShared = new Set(entries.map((entry) => keyIn(trait, entry))).size === 1;
  return (
    !isShared ||
    links.some(({ piece }) => piece === trait) ||
    ["material", "profile", "grade"].includes(trait.term ?? "")
  );
}

/** `Oak` adds nothing to `Oak 45x70`. */
function repeatsAnother(trait: Trait, earlier: readonly Trait[], { entries }: Side): boolean {
  return (
    !isFigures(trait) &&
    earlier.some(
      (other) => !isFigures(other) && entries.every((entry) => keyIn(other, entry).includes(keyIn(trait, entry))),
    )
  );
}

function nameOf(traits: readonly Trait[], entry: Entry): string {
  const parts = traits.map((trait) => {
    const text = textIn(trait, entry);
    const heading = trait.name.replace(/ ?[([].*| - .*/, "");
    return text && isFigures(trait) && trait.term !== "material" ? `${heading} ${text}`.trim() : text;
  });
  return parts.filter(Boolean).join(", ");
}

function serves(bar: Entry, piece: Entry, links: readonly Link[]): boolean {
  // A width and a thickness of 90 need both 90s of "90x90".
  const needed = new Map<string, number>();
  return links.every((link) => {
    const [key, served] = [keyIn(link.piece, piece), link.served(bar)];
    if (key === "" || !served) return true;
    const times = link.stock || !isFigures(link.piece) ? 1 : (needed.get(key) ?? 0) + 1;
    if (!link.stock) needed.set(key, times);
    return served.filter((value) => value === key).length >= times;
  });
}

function askForMaterial(pieces: readonly Entry[], trait: Trait, { faults }: Findings): void {
  const message = `This piece has nothing under ${trait.described}, though other rows have. Fill it in.`;
  const answers = answersAt(trait.place, {
    ...(trait.columns.length > 0 && { "material-down": "A blank repeats the one above" }),
    [trait.roles.no]: "All pieces can share a bar",
  });
  for (const [at, piece] of pieces.entries())
    faults.push(faultAt(trait.slotOf(piece) ?? piece.place, message, ...(at === 0 ? [answers] : [])));
}

function reportNoStock(piece: Entry, name: string, { links }: Kinds, { entries }: Side, { faults }: Findings): void {
  const unmet = links.find((link) => !entries.some((bar) => serves(bar, piece, [link]))) ?? links[links.length - 1];
  const { place, roles, described } = unmet.piece;
  const answers = answersAt(place, { [roles.no]: `Plan without ${described}` });
  faults.push(
    faultAt(
      unmet.piece.slotOf(piece) ?? piece.place,
      `There is no stock of ${quote(name)}. Add some, or spell it as the stock list does.`,
      answers,
    ),
  );
}

/** The stock of one material must not differ in anything that the pieces leave open. */
function checkStockIsAlike(
  { name, pieces, stock: bars }: Material,
  { links }: Kinds,
  stock: Side,
  findings: Findings,
): void {
  for (const trait of stock.traits.filter((other) => other.isKind || (other.isName && !other.isChosen))) {
    const isLinked = links.some((link) => link.stock === trait && keyIn(link.piece, pieces[0]));
    const readings = trait.isKind
      ? [(bar: Entry) => keyIn(trait, bar)]
      : [(bar: Entry) => sectionOf(trait, bar)?.size, (bar: Entry) => substanceIn(trait.slotOf(bar)?.cell)];
    const differing = readings
      .map((read) => [...new Map(bars.filter(read).map((bar) => [read(bar), bar])).values()])
      .find(({ length }) => length > 1);
    if (isLinked || !differing) continue;
    const examples = differing.slice(0, 2).map((bar) => quoted(trait.slotOf(bar)?.cell));
    const subject = `${name ? `The pieces of ${name}` : "The pieces"} do not say whether they are of ${examples.join(" or ")}`;
    const answers = answersAt(trait.place, { [trait.roles.no]: "Either will do" });
    const isDecisive =
      DECISIVE.includes(trait.term) ||
      differing.every((bar) => sectionOf(trait, bar)) ||
      !trait.isKind ||
      trait.isChosen;
    if (isDecisive) findings.faults.push(faultAt(trait.place, `${subject}. Give them a column that does.`, answers));
    else findings.doubts.push(faultAt(trait.place, `${subject}, so they are cut from either.`, answers));
  }
}

/** Among stock whose names say what it is, a row whose name does not may be of something else. */
function checkSilentStock(
  sheet: Sheet,
  materials: readonly Material[],
  links: readonly Link[],
  stock: Side,
  findings: Findings,
): void {
  const mentions = links.filter((link) => !link.stock);
  for (const bar of stock.entries) {
    const silent = mentions.find((link) => !link.served(bar));
    const served = materials.filter((material) => material.stock.includes(bar));
    if (!silent || served.length < 2 || chosenForRow(sheet, bar.list, bar.row, SERVES_ALL)) continue;
    if (new Set(served.map(({ pieces }) => keyIn(silent.piece, pieces[0]))).size < 2) continue;
    const message = `Other stock says in its name what it is, but ${quoted(bar.place.cell)} matches nothing under ${silent.piece.described}. Add that to its name.`;
    findings.faults.push(
      faultAt(bar.place, message, answersAt(bar.place, { ...SERVES_ALL, "leave-out": "Leave it out" })),
    );
  }
}
