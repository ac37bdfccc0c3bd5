// Decides which of the pieces' traits tell kinds of stock apart, and says where it cannot be sure.
import { quoted } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt } from "../../../../input/cells/slots";
import { substanceIn } from "../../../../input/lists/sections";
import type { Answer } from "../../../../workbook/fault";
import type { Entry } from "../entries";
import { type Link, type Side, equalityLink, linkByMention, linkByValues, traitFromMentions } from "./links";
import { type Trait, isFigures, isHarmless, keyIn, keysIn, makeKind, sectionOf, textIn } from "./traits";

export interface Kinds {
  readonly traits: readonly Trait[];
  readonly links: readonly Link[];
}

const MITRES = [0, 15, 22.5, 30, 45, 60, 67.5, 90, 135];
const LARGEST_MULTIPLIER = 1000;

export function kindAnswers({ place, roles }: Trait, yes = roles.yes): Answer[] {
  return answersAt(place, { [yes]: "Each needs its own stock", [roles.no]: "They can share a bar" });
}

export function findKinds(pieces: Side, stock: Side, findings: Findings): Kinds {
  const links = linkByValues(pieces, stock);
  const traits = [...pieces.traits];
  const isLinked = (trait: Trait): boolean => links.some((link) => link.piece === trait || link.stock === trait);
  const kinds = (): Trait[] => traits.filter(({ isKind }) => isKind);
  const open = (): Trait[] => traits.filter(({ isKind, isChosen }) => !isKind && !isChosen);

  for (const trait of open()) inferFromContents(trait, pieces.entries, kinds(), stock);
  for (const trait of [...kinds(), ...open()].filter((other) => !isLinked(other))) {
    const mention = linkByMention(trait, pieces, stock);
    if (!mention) continue;
    if (!trait.isKind) {
      const isTelling =
        mention.share === 1 &&
        !isFigures(trait) &&
        !isHarmless(trait, pieces.entries) &&
        splits(trait, kinds(), pieces.entries);
      if (!isTelling || (trait.isName && links.length > 0)) continue;
      makeKind(trait);
    }
    links.push(mention.link);
  }
  for (const bar of stock.traits.filter((trait) => !isLinked(trait) && (trait.isKind || trait.isName))) {
    const twin = kinds().find(
      (trait) => !isLinked(trait) && bar.isKind && trait.term !== undefined && trait.term === bar.term,
    );
    const isTelling = keysIn(bar, stock.entries).size > 1 && (bar.isKind || links.length === 0);
    const mentioned = isTelling || twin ? traitFromMentions(bar, pieces, stock) : undefined;
    if (mentioned && (bar.isKind || mentioned.share === 1)) {
      traits.push(mentioned.trait);
      links.push(equalityLink(mentioned.trait, bar));
    } else if (twin && !mayBeRipped(twin, bar, pieces, stock, findings)) links.push(equalityLink(twin, bar));
  }
  // Sections that no stock has are missing, whatever the two columns are called.
  const hasSections = (trait: Trait, { entries }: Side): boolean => entries.every((entry) => sectionOf(trait, entry));
  const sectioned = kinds().find((trait) => hasSections(trait, pieces));
  const bar = stock.traits.find(
    (trait) => !isLinked(trait) && (trait.isKind || (trait.isName && !trait.isChosen)) && hasSections(trait, stock),
  );
  if (sectioned && bar && !kinds().some((trait) => isLinked(trait) && (isFigures(trait) || hasSections(trait, pieces))))
    links.push(equalityLink(sectioned, bar));

  for (const trait of open()) doubtTrait(trait, pieces.entries, kinds(), links.length > 0, findings);
  return { traits: kinds(), links };
}

/** Whether it tells apart pieces that the kinds so far do not. */
export function splits(
  trait: Trait,
  kinds: readonly Trait[],
  entries: readonly Entry[],
  keyOf = (entry: Entry): string => keyIn(trait, entry),
): boolean {
  const seen = new Map<string, string>();
  return entries.some((entry) => {
    const [group, key] = [kinds.map((kind) => keyIn(kind, entry)).join("\n"), keyOf(entry)];
    const earlier = seen.get(group) ?? key;
    seen.set(group, earlier);
    return earlier !== key;
  });
}

/** Sizes of sections, or names of materials, and nothing else. */
function inferFromContents(trait: Trait, entries: readonly Entry[], kinds: readonly Trait[], stock: Side): void {
  const filled = entries.filter((entry) => textIn(trait, entry));
  if (isFigures(trait) || (isHarmless(trait, entries) && trait.columns.length > 0) || filled.length === 0) return;
  const sections = filled.map((entry) => sectionOf(trait, entry));
  const isMaterial = (entry: Entry): boolean =>
    substanceIn(trait.slotOf(entry)?.cell) !== undefined && (!trait.isName || !textIn(trait, entry).includes(" "));
  const stockSizes = new Set(
    stock.entries.flatMap((bar) => stock.traits.flatMap((other) => sectionOf(other, bar)?.size ?? [])),
  );
  const matters = splits(trait, kinds, entries) || stockSizes.size > 0;
  if (!matters || filled.length < entries.length) return;
  if (sections.every((section) => section?.isAll))
    makeKind(
      trait,
      sections.some((section, at) => section?.text.length !== textIn(trait, filled[at]).length) && trait.isName,
    );
  else if (sections.every((section) => section && stockSizes.has(section.size))) makeKind(trait, true);
  else if (
    filled.every((entry, at) => sections[at]?.isAll || isMaterial(entry)) &&
    !trait.columns.some(({ heading }) => heading.has("description"))
  )
    makeKind(trait);
}

/** Pieces a little narrower than the only stock there is are planed or ripped from it. */
function mayBeRipped(piece: Trait, bar: Trait, pieces: Side, stock: Side, { doubts }: Findings): boolean {
  const [[own, ...others], [stocked, ...more]] = [keysIn(piece, pieces.entries), keysIn(bar, stock.entries)].map(
    (keys) => [...keys].map(Number),
  );
  const isDimension = ["width", "thickness", "height"].includes(piece.term ?? "");
  if (!isDimension || others.length + more.length > 0 || !(stocked > own && stocked < 2 * own)) return false;
  const message = `The pieces are ${own} under ${piece.described}, and the stock ${stocked}. They are cut from it all the same.`;
  doubts.push(faultAt(piece.place, message, answersAt(piece.place, { note: "That is right" })));
  return true;
}

function doubtTrait(
  trait: Trait,
  entries: readonly Entry[],
  kinds: readonly Trait[],
  hasLinks: boolean,
  findings: Findings,
): void {
  const { place, described, columns } = trait;
  const isTitles = columns.length === 0;
  if (isHarmless(trait, entries) && (!isTitles || !entries.some((entry) => sectionOf(trait, entry)))) return;
  const sized = entries.filter((entry) => sectionOf(trait, entry));
  if (splits(trait, kinds, sized, (entry) => sectionOf(trait, entry)?.size ?? "")) {
    const examples = [...new Set(sized.map((entry) => sectionOf(trait, entry)?.text))].slice(0, 2).join(" and ");
    const question = faultAt(
      place,
      `${described} ${isTitles ? "hold" : "holds"} sizes such as ${examples}. Are they different sections?`,
      kindAnswers(trait, isTitles ? undefined : "section"),
    );
    return void (
      kinds.some((kind) => isFigures(kind) || entries.some((entry) => sectionOf(kind, entry)))
        ? findings.doubts
        : findings.faults
    ).push(question);
  }
  const substanceOf = (entry: Entry): string => substanceIn(trait.slotOf(entry)?.cell) ?? "";
  if (splits(trait, kinds, entries.filter(substanceOf), substanceOf)) {
    return void findings.doubts.push(
      faultAt(
        place,
        `${described} ${isTitles ? "name" : "names"} several materials, but the pieces share their bars. Give them a column headed Material.`,
        answersAt(place, { [trait.roles.no]: "They can share a bar" }),
      ),
    );
  }

  const isUnknown =
    isTitles ||
    columns.some(
      ({ isUnderstood, role, heading }) => role === "note" && (!isUnderstood || heading.has("type", "finish")),
    );
  if (!isUnknown || (isTitles && (kinds.length > 0 || keysIn(trait, entries).size < 2))) return;
  const repeats = keysIn(trait, entries).size < entries.filter((entry) => keyIn(trait, entry)).length;
  if (isFigures(trait)) return doubtFigures(trait, entries, kinds, repeats, findings);
  if ((repeats || isTitles || entries.length < 4) && splits(trait, kinds, entries) && !(hasLinks && !repeats)) {
    const [first, second] = [
      ...new Map(entries.map((entry) => [keyIn(trait, entry), trait.slotOf(entry)?.cell])).values(),
    ].filter(Boolean);
    const examples = [first, second].filter(Boolean).map(quoted).join(" and ");
    findings.doubts.push(
      faultAt(
        place,
        `${described} may tell kinds of stock apart, such as ${examples}. In this plan they share their bars.`,
        kindAnswers(trait),
      ),
    );
  }
}

function doubtFigures(
  trait: Trait,
  entries: readonly Entry[],
  kinds: readonly Trait[],
  repeats: boolean,
  { doubts }: Findings,
): void {
  const [{ contents, heading }] = trait.columns;
  const figures = contents.figures.filter((figure) => figure !== undefined);
  if (
    figures.every((figure) => MITRES.includes(Math.abs(figure))) &&
    figures.some((figure) => [45, 90].includes(Math.abs(figure)))
  )
    return;
  const lengths = entries[0].list.length.contents.figures;
  const isLonger =
    contents.figures.every(
      (figure = 0, row) => figure >= (lengths[row] ?? 0) && figure <= 1.25 * (lengths[row] ?? 0),
    ) && figures.some((figure, row) => figure !== lengths[row]);
  const mayMultiply =
    contents.isCounts &&
    figures.length === contents.figures.length &&
    figures.every((figure) => figure > 0 && figure <= LARGEST_MULTIPLIER) &&
    figures.some((figure) => figure > 1);
  const mayTell =
    (repeats || contents.isCounts || entries.length < 4) &&
    splits(trait, kinds, entries) &&
    (kinds.length === 0 || contents.isCounts);
  const mayAdd = heading.has("allowance", "trim", "loss") && figures.some(Boolean);
  if (!isLonger && !mayMultiply && !mayTell && !mayAdd) return;
  const answers = answersAt(trait.place, {
    ...(mayAdd && { allowance: "It is added to the length" }),
    ...(isLonger && { length: "It is the length to cut" }),
    ...(mayMultiply && !mayAdd && { sets: "It multiplies the quantity" }),
    ...(mayTell && !mayAdd && { material: "It tells kinds of stock apart" }),
    note: "It has no bearing on the plan",
  });
  doubts.push(faultAt(trait.place, `${trait.described} was not understood, and its figures are not used.`, answers));
}
