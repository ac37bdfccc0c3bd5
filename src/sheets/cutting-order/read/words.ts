import type { Cell } from "../../../workbook/cells";
import { textOf } from "../../../input/cells/cell-text";
import { type Vocabulary, lookUp } from "../../../input/model/model-words";

export type ListKind = "pieces" | "stock";
export type ColumnRole = "label" | "length" | "quantity" | "cost" | "material";
export type Setting = "kerf" | "trim" | "minimumOffcut" | "maximumPieces";

export interface OrderHeading {
  readonly role: ColumnRole;
  /** The only kind of list that would use this word. */
  readonly kind?: ListKind;
  /** Stands in for a better word: rolls have a width, but a width beside a length is something else. */
  readonly isFallback?: boolean;
}

export const SETTING_NAMES = "Kerf, Trim, Minimum offcut and Maximum pieces";

const PIECE = "(?:pieces?|parts?|cuts?|orders?)";
const STOCK = "(?:stocks?|stock (?:bars?|items?|material)|raw material|bars?|logs?|remnants?|offcuts?)";
const NAME = "(?: (?:name|label|id|no|number|code|type|mark))?";
const LENGTH = "(?:lengths?|len|lgth)";
const QUANTITY = "(?:quantity|quantities|qty|count|pcs|number|amount)";
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

const HEADINGS: Vocabulary<OrderHeading> = [
  [{ role: "length" }, whole(LENGTH)],
  [{ role: "length", kind: "pieces" }, whole(`(?:${PIECE}|cutting|finished|required) ${LENGTH}`)],
  [{ role: "length", kind: "stock" }, whole(`${STOCK} ${LENGTH}`)],
  [{ role: "length", isFallback: true }, whole(`(?:(?:${PIECE}|${STOCK}|roll) )?(?:width|size)`)],
  [
    { role: "quantity" },
    whole(`${QUANTITY}|qnty|qte|pc|(?:no|number) of(?:f| pieces| pcs| parts| cuts| bars)|how many`),
  ],
  [
    { role: "quantity", kind: "pieces" },
    whole(`(?:${QUANTITY} )?(?:required|needed|ordered|demand)|(?:order|required) ${QUANTITY}`),
  ],
  [
    { role: "quantity", kind: "stock" },
    whole(
      `(?:${QUANTITY} )?(?:available|avail|availability|in stock|on hand|supply)|(?:stock|available|max|maximum) ${QUANTITY}`,
    ),
  ],
  [{ role: "cost" }, whole("(?:unit |bar )?(?:costs?|prices?)(?: each| per (?:bar|unit|log|roll|length))?")],
  [{ role: "material" }, whole("materials?|material type")],
  [{ role: "material", isFallback: true }, whole("profile|section|grade|species")],
  [{ role: "label", kind: "pieces" }, whole(PIECE + NAME)],
  [{ role: "label", kind: "stock" }, whole(STOCK + NAME)],
  [{ role: "label" }, whole(`name|label|mark|item${NAME}`)],
  [{ role: "label", isFallback: true }, whole("description|id|ref|reference|code")],
];

const TITLES: Vocabulary<ListKind> = [
  ["stock", whole(`(?:available )?${STOCK}(?: (?:list|lengths|on hand|available|in stock))?|inventory`)],
  ["pieces", whole(`(?:required )?(?:${PIECE}|cutting)(?: (?:list|to cut|required|needed|ordered))?|demand`)],
];

const SETTINGS: Vocabulary<Setting> = [
  ["kerf", whole("(?:saw |blade )?kerf(?: width)?|(?:saw )?blade(?: width| thickness)?|(?:saw )?cut width|saw cut")],
  ["trim", whole("(?:end )?trim(?: (?:at )?(?:each|per) end)?")],
  ["minimumOffcut", whole("(?:min|minimum|shortest)(?: usable| reusable)? (?:off ?cut|remnant)(?: length)?")],
  ["maximumPieces", whole("(?:max|maximum|most)(?: number of)? pieces(?: per (?:bar|log|roll|pattern))?")],
];

const UNITS: Vocabulary<string> = [
  ["mm", /^(mm|millimet(er|re)s?)$/],
  ["cm", /^(cm|centimet(er|re)s?)$/],
  ["m", /^(m|met(er|re)s?)$/],
  ["inches", /^(in\.?|inch(es)?|["″”])$/],
  ["feet", /^(ft\.?|feet|foot|['′])$/],
];

export function orderHeadingOf(cell: Cell | undefined): OrderHeading | undefined {
  return lookUp(HEADINGS, wordsOf(cell));
}

export function listKindOf(title: Cell | undefined): ListKind | undefined {
  return lookUp(TITLES, wordsOf(title));
}

export function settingOf(cell: Cell | undefined): Setting | undefined {
  return lookUp(SETTINGS, wordsOf(cell));
}

/** The setting that `Kerf: 3 mm` gives, label and value in one cell. */
export function settingWithValueOf(cell: Cell | undefined): Setting | undefined {
  const label = typeof cell?.value === "string" && /^(\D+?)[ :=]+\d[\d.,/ ]*([a-z]{1,2}|")?$/i.exec(textOf(cell))?.[1];
  return label ? settingOf({ value: label }) : undefined;
}

/** Perhaps a setting that we do not know, or one misspelled. */
export function soundsLikeSetting(cell: Cell | undefined): boolean {
  return /\b(kerf|curf|blade|trim|trimming|waste|loss|allowance|tolerance|(max|min)(imum)?)\b/.test(wordsOf(cell));
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return /^((grand |sub ?)?totals?|sum|average|avg|mean|summe|gesamt|somme|suma|totaal|totale|razem|итого)( (pieces|length|quantity|qty|cost|bars|stock))?$/.test(
    wordsOf(cell),
  );
}

/** "Pieces" heads the labels, or else how many there are. */
export function mayHeadCounts(cell: Cell | undefined): boolean {
  return /^(pieces|parts|cuts|bars|logs|stock)$/.test(wordsOf(cell));
}

/** A price by length or by weight, or for all the bars together. */
export function isOtherCost(cell: Cell | undefined): boolean {
  const text = textOf(cell).toLowerCase();
  return /cost|price/.test(text) && /total|(per |\/ ?)(?! |bar|unit|log|roll|length|each|piece|pc)/.test(text);
}

export function unitOf(text: string): string | undefined {
  return lookUp(UNITS, text.trim().toLowerCase());
}

/** The unit in `Length (mm)`, `Kerf, mm` or `Length in mm`. */
export function unitInLabel(cell: Cell | undefined): string | undefined {
  return unitOf(/[ ([_,]([a-z."]+)[)\]]?:?$/i.exec(textOf(cell))?.[1] ?? "");
}

/** `23 5/8"` and `1200 mm` as a number and its unit. */
export function splitUnit(cell: Cell): { readonly number: Cell; readonly unit?: string } {
  const parts = typeof cell.value === "string" && /^(.*[\d¼-¾⅐-⅞]) ?([a-z]+\.?|["″”'′])$/i.exec(textOf(cell));
  const unit = parts ? unitOf(parts[2]) : undefined;
  return parts && unit ? { number: { ...cell, value: parts[1] }, unit } : { number: cell };
}

/** `Cut_length (mm):` is `cut length`. */
function wordsOf(cell: Cell | undefined): string {
  if (typeof cell?.value !== "string") return "";
  return textOf(cell)
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[-_.,:*#?=\p{Sc}]/gu, " ")
    .replace(/ +/g, " ")
    .trim()
    .replace(/( in)? (mm|cm|m|in|inch|inches|ft|feet|metres|meters|usd|eur|gbp)$/, "");
}
