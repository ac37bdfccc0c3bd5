// A trait of the pieces that was not taken for a kind of stock, and yet could change the plan.
import { quote } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt, questionAt } from "../../../../input/cells/slots";
import type { Reply, Fault } from "../../../../workbook/fault";
import type { Entry } from "../lists/entries";
import { ONLY_A_NOTE } from "../columns/roles";
import { type TraitsOfList, type Trait, type Value, everyValue, keyIn, keysOf, splits } from "./traits";

export interface Known {
  readonly pieces: TraitsOfList;
  readonly stock: TraitsOfList;
  readonly kinds: readonly Trait[];
  readonly hasLinks: boolean;
}

type Part = (value: Value) => string | undefined;

const MITRES = [0, 15, 22.5, 30, 45, 60, 67.5, 90, 135];
const LARGEST_MULTIPLIER = 1000;
/** In a shorter list, values need not repeat to be kinds. */
const ENOUGH_TO_REPEAT = 4;
/** A raw length is at most this many times the finished one. */
const MOST_ALLOWANCE = 1.25;

export function doubtTrait(trait: Trait, known: Known, findings: Findings): void {
  const { pieces, kinds } = known;
  const differIn = (part: Part): boolean =>
    splits(pieces.entries, kinds, (entry) => {
      const value = trait.values.get(entry);
      return value && part(value);
    });
  const hasSizes = kinds.some((kind) => kind.isFigures || [...kind.values.values()].some(({ section }) => section));
  // Under a heading such as File, it takes a section in every row, and none elsewhere.
  const mayBeSections = !trait.isHarmless || (!hasSizes && everyValue(trait, pieces, ({ section }) => section));
  if (mayBeSections && differIn(({ section }) => section?.size)) {
    const isLikely = !hasSizes && (!trait.isHarmless || [...trait.values.values()].some(isPlainlySection));
    (isLikely ? findings.faults : findings.doubts).push(aboutSections(trait));
  } else if (trait.isHarmless) return;
  else if (differIn(({ substance }) => substance)) findings.doubts.push(aboutSubstances(trait));
  else if (isUnexplained(trait, known)) doubtUnexplained(trait, known, findings);
}

/** `20x40` could be a notch, but hardly `Tube 20x40` or `20x40x2`. */
function isPlainlySection({ section }: Value): boolean {
  return section !== undefined && (section.hasShape || section.size.split("x").length > 2);
}

function aboutSections(trait: Trait): Fault {
  const { place, described, roles, source } = trait;
  const message = `Are ${examples(trait, ({ section }) => section?.text)} different sections? They stand in ${source === "titles" ? described.toLowerCase() : described}.`;
  return faultAt(place, message, answersFor(trait, source === "titles" ? roles.yes : "section"));
}

function aboutSubstances(trait: Trait): Fault {
  const message = `${examples(trait, ({ text, substance }) => substance && text)} may be of different materials, but share their bars in this plan. Give them a column headed Material.`;
  return faultAt(trait.place, message, answersFor(trait, trait.source === "names" ? undefined : trait.roles.yes));
}

function isUnexplained(trait: Trait, { kinds }: Known): boolean {
  if (trait.source === "titles") return kinds.length === 0 && keysOf(trait).size > 1;
  return (
    trait.source === "column" &&
    trait.columns.some(({ isUnderstood, heading }) => !isUnderstood || heading.has("type", "article", "finish"))
  );
}

function doubtUnexplained(trait: Trait, known: Known, { doubts }: Findings): void {
  const mayTell = mayTellKinds(trait, known);
  if (trait.isFigures) {
    const mayBeKind = mayTell && (known.kinds.length === 0 || trait.columns[0].contents.isCounts);
    doubtFigures(trait, known.pieces.entries[0], mayBeKind, doubts);
  } else if (mayTell && !isOneStock(known.stock)) {
    const message = `${trait.described} may tell kinds of stock apart, such as ${examples(trait, ({ text }) => text)}. In this plan they share their bars.`;
    doubts.push(faultAt(trait.place, message, answersFor(trait, trait.roles.yes)));
  }
}

function examples({ values }: Trait, part: Part): string {
  return [...new Set([...values.values()].flatMap((value) => part(value) ?? []))].slice(0, 2).map(quote).join(" and ");
}

function answersFor({ place, roles }: Trait, yes?: string): Reply[] {
  return answersAt(place, { ...(yes && { [yes]: "Each needs its own stock" }), [roles.no]: "They can share a bar" });
}

function mayTellKinds(trait: Trait, { pieces: { entries }, kinds, hasLinks }: Known): boolean {
  const repeats = keysOf(trait).size < trait.values.size || trait.source === "titles";
  // Words that never repeat are names or remarks, unless they are codes or in a language that we do not know.
  const isForeign = entries[0].list.length.heading.unknownWords > 0;
  const mayBeCodes = isForeign || [...trait.values.values()].every(({ text }) => /\d/.test(text));
  return (
    (repeats || (mayBeCodes && entries.length < ENOUGH_TO_REPEAT && !hasLinks)) &&
    splits(entries, kinds, (entry) => keyIn(trait, entry))
  );
}

/** All of it is said to be of one section or one material, so the pieces can be of no other. */
function isOneStock({ entries, traits }: TraitsOfList): boolean {
  return traits.some(({ values }) => {
    const sorts = new Set(
      entries.map((entry) => values.get(entry)).map((value) => value?.section?.size ?? value?.substance),
    );
    return sorts.size === 1 && !sorts.has(undefined);
  });
}

function doubtFigures(
  { columns, place, described }: Trait,
  { list }: Entry,
  mayTell: boolean,
  doubts: Findings["doubts"],
): void {
  const [{ contents, heading }] = columns;
  const figures = contents.figures.map((figure) => Math.abs(figure ?? 0));
  if (figures.every((figure) => MITRES.includes(figure)) && figures.some((figure) => figure === 45 || figure === 90))
    return;
  const lengths = list.length.contents.figures.map((length) => length ?? 0);
  const isLonger =
    figures.every((figure, row) => figure >= lengths[row] && figure <= MOST_ALLOWANCE * lengths[row]) &&
    figures.some((figure, row) => figure > lengths[row]);
  const mayAdd = heading.has("allowance", "trim", "loss");
  const mayMultiply =
    contents.isCounts &&
    !heading.unit &&
    figures.every((figure) => figure > 0 && figure <= LARGEST_MULTIPLIER) &&
    figures.some((figure) => figure > 1);
  const roles: Record<string, string> = mayAdd
    ? { allowance: "It is added to the length" }
    : {
        ...(isLonger && { length: "It is the length to cut" }),
        ...(mayMultiply && { sets: "It multiplies the quantity" }),
        ...(mayTell && { material: "It tells kinds of stock apart" }),
      };
  if (Object.keys(roles).length === 0) return;
  doubts.push(
    questionAt(place, `${described} was not understood, and its figures are not used.`, { ...roles, ...ONLY_A_NOTE }),
  );
}
