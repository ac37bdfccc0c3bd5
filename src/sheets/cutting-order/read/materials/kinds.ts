// Decides which of the pieces' traits tell kinds of stock apart, and ties each to the stock where it can.
import { type Findings, questionAt } from "../../../../input/cells/slots";
import { textOf } from "../../../../input/cells/cell-text";
import { namesShape } from "../../../../input/lists/sections";
import type { Entry } from "../lists/entries";
import { doubtTrait } from "./doubts";
import { type Link, isLinked, linkByValues, linkOf } from "./links";
import { bySubstance, linkByMention, traitFromMentions } from "./mentions";
import { type TraitsOfList, type Trait, type Value, everyValue, keyIn, keysOf, makeKind, splits } from "./traits";

export interface Kinds {
  readonly traits: readonly Trait[];
  readonly links: readonly Link[];
}

export function findKinds(pieces: TraitsOfList, stock: TraitsOfList, findings: Findings): Kinds {
  const links = linkByValues(pieces, stock);
  const traits = [...pieces.traits];
  const kinds = (): Trait[] => traits.filter(({ isKind }) => isKind);
  const open = (): Trait[] => traits.filter(({ isKind, isChosen }) => !isKind && !isChosen);
  const unlinked = (among: readonly Trait[]): Trait[] => among.filter((trait) => !isLinked(links, trait));
  const tellsMore = (trait: Trait): boolean => splits(pieces.entries, kinds(), (entry) => keyIn(trait, entry));

  const stockSizes = new Set(
    stock.traits.flatMap(({ values }) => [...values.values()].flatMap(({ section }) => section?.size ?? [])),
  );
  for (const trait of open()) if (tellsMore(trait) || stockSizes.size > 0) inferFromContents(trait, pieces, stockSizes);
  for (const trait of open()) if (tellsMore(trait)) inferFromArticles(trait, findings);

  for (const trait of unlinked([...kinds(), ...open()])) {
    const mayBeKind = !trait.isFigures && !trait.isHarmless && !(trait.source === "names" && links.length > 0);
    const mention = trait.isKind || (mayBeKind && tellsMore(trait)) ? linkByMention(trait, stock) : undefined;
    if (!mention || !(trait.isKind || mention.share === 1)) continue;
    if (!trait.isKind) makeKind(trait);
    links.push(mention.link);
  }

  for (const bar of unlinked(stock.traits).filter(
    ({ isKind, source, isChosen }) => isKind || (source === "names" && !isChosen),
  )) {
    const twin = unlinked(kinds()).find(({ term }) => bar.isKind && term && term === bar.term);
    const isChoice = keysOf(bar).size > 1 && (bar.isKind || !links.some((link) => !link.stock));
    const mentioned = isChoice || twin ? traitFromMentions(bar, pieces) : undefined;
    if (mentioned) traits.push(mentioned);
    // Values that no stock has are missing stock, under the same heading or as sections under any.
    const isSized = (trait: Trait, side: TraitsOfList): boolean => everyValue(trait, side, ({ section }) => section);
    const hasSizes = links.some(({ piece }) => piece.isFigures || isSized(piece, pieces));
    const sized =
      isSized(bar, stock) && !hasSizes ? unlinked(kinds()).find((trait) => isSized(trait, pieces)) : undefined;
    const piece = mentioned ?? (twin && !isRipped(twin, bar, findings) ? twin : sized);
    const named = !piece && isChoice && links.length === 0 ? bySubstance(bar, pieces, stock) : undefined;
    if (named) traits.push(named[0]);
    if (named) links.push(linkOf(...named));
    else if (piece) links.push(linkOf(piece, bar));
  }

  for (const trait of open())
    doubtTrait(trait, { pieces, stock, kinds: kinds(), hasLinks: links.length > 0 }, findings);
  return { traits: kinds(), links };
}

/** Sizes of sections, or names of materials or shapes, in every row. Among other words, a size needs a shape or stock. */
function inferFromContents(trait: Trait, pieces: TraitsOfList, stockSizes: ReadonlySet<string>): void {
  if (trait.isFigures || trait.isHarmless) return;
  const isNames = trait.source === "names";
  const isProse = trait.columns.some(({ heading }) => heading.has("description"));
  const isWordFor = ({ text, substance }: Value): boolean =>
    isNames || isProse
      ? substance !== undefined && !text.includes(" ")
      : substance !== undefined || (trait.source === "column" && namesShape(text));
  if (everyValue(trait, pieces, ({ section }) => section?.isAll))
    makeKind(trait, isNames || isProse ? hasLengths(trait) : false);
  else if (everyValue(trait, pieces, ({ section }) => section && (section.hasShape || stockSizes.has(section.size))))
    makeKind(trait, true);
  else if (everyValue(trait, pieces, (value) => value.section?.isAll || isWordFor(value))) makeKind(trait);
}

/** An article that is cut to several lengths is no piece, but the stock that they come from. */
function inferFromArticles(trait: Trait, { doubts }: Findings): void {
  const lengthOf = (entry: Entry): string => textOf(entry.under(entry.list.length).cell);
  if (
    !trait.columns.some(({ heading }) => heading.has("article")) ||
    !splits([...trait.values.keys()], [trait], lengthOf)
  )
    return;
  makeKind(trait);
  const answers = { material: "That is right", [trait.roles.no]: "They can share a bar" };
  doubts.push(
    questionAt(trait.place, `Each value under ${trait.described} is taken for a kind of stock of its own.`, answers),
  );
}

/** As `2x4x96` and `TUBE 30x30x2 L=900` have. */
function hasLengths({ values }: Trait): boolean {
  const figuresIn = (text = ""): number => text.match(/\d+/g)?.length ?? 0;
  return [...values.values()].some(({ text, section }) => figuresIn(text) > figuresIn(section?.text));
}

/** Pieces a little narrower than the only stock there is are planed or ripped from it. */
function isRipped(piece: Trait, bar: Trait, { doubts }: Findings): boolean {
  const [[own, ...others], [stocked, ...more]] = [piece, bar].map((trait) => [...keysOf(trait)].map(Number));
  const isDimension = piece.term === "width" || piece.term === "thickness" || piece.term === "height";
  if (!isDimension || others.length + more.length > 0 || !(stocked > own && stocked < 2 * own)) return false;
  const message = `The pieces are ${own} under ${piece.described}, and the stock ${stocked}. They are cut from it all the same.`;
  doubts.push(questionAt(piece.place, message, { note: "That is right" }));
  return true;
}
