// A trait of the pieces that was not taken for a kind of stock, and yet could change the plan.
import { quote } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt } from "../../../../input/cells/slots";
import type { Entry } from "../lists/entries";
import { ONLY_A_NOTE } from "../columns/roles";
import { type Side, type Trait, type Value, keyIn, keysOf, splits } from "./traits";

export interface Known {
  readonly pieces: Side;
  readonly stock: Side;
  readonly kinds: readonly Trait[];
  readonly hasLinks: boolean;
}

const MITRES = [0, 15, 22.5, 30, 45, 60, 67.5, 90, 135];
const LARGEST_MULTIPLIER = 1000;
/** In a shorter list, values need not repeat to be kinds. */
const ENOUGH_TO_REPEAT = 4;
/** A raw length is at most this many times the finished one. */
const MOST_ALLOWANCE = 1.25;

export function doubtTrait(trait: Trait, known: Known, { faults, doubts }: Findings): void {
  if (trait.isHarmless) return;
  const { place, described, roles, source, values, columns } = trait;
  const { pieces, kinds } = known;
  const differIn = (part: (value: Value) => string | undefined): boolean =>
    splits(pieces.entries, kinds, (entry) => (values.has(entry) ? part(values.get(entry)!) : undefined));
  const examples = (part: (value: Value) => string | undefined): string =>
    [...new Set([...values.values()].flatMap((value) => part(value) ?? []))].slice(0, 2).map(quote).join(" and ");
  const answers = (yes?: string): ReturnType<typeof answersAt> =>
    answersAt(place, { ...(yes && { [yes]: "Each needs its own stock" }), [roles.no]: "They can share a bar" });

  if (differIn(({ section }) => section?.size)) {
    const message = `Are ${examples(({ section }) => section?.text)} different sections? They stand in ${source === "titles" ? described.toLowerCase() : described}.`;
    const hasSizes = kinds.some((kind) => kind.isFigures || [...kind.values.values()].some(({ section }) => section));
    (hasSizes ? doubts : faults).push(faultAt(place, message, answers(source === "titles" ? roles.yes : "section")));
  } else if (differIn(({ substance }) => substance)) {
    const message = `${examples(({ text, substance }) => substance && text)} may be of different materials, but share their bars in this plan. Give them a column headed Material.`;
    doubts.push(faultAt(place, message, answers(source === "names" ? undefined : roles.yes)));
  } else if (
    source === "titles"
      ? kinds.length === 0 && keysOf(trait).size > 1
      : columns.some(
          ({ isUnderstood, heading }) =>
            source === "column" && (!isUnderstood || heading.has("type", "article", "finish")),
        )
  ) {
    const mayTell = mayTellKinds(trait, known);
    if (trait.isFigures)
      doubtFigures(trait, pieces.entries[0], mayTell && (kinds.length === 0 || columns[0].contents.isCounts), doubts);
    else if (mayTell && !isOneStock(known.stock)) {
      doubts.push(
        faultAt(
          place,
          `${described} may tell kinds of stock apart, such as ${examples(({ text }) => text)}. In this plan they share their bars.`,
          answers(roles.yes),
        ),
      );
    }
  }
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
function isOneStock({ entries, traits }: Side): boolean {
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
    faultAt(
      place,
      `${described} was not understood, and its figures are not used.`,
      answersAt(place, { ...roles, ...ONLY_A_NOTE }),
    ),
  );
}
