import { textOf } from "../../../input/cells/cell-text";
import { type Vocabulary, lookUp, wordsOf } from "../../../input/cells/headings";
import type { Cell } from "../../../workbook/cells";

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

/** "Pieces" heads the labels, or else how many there are. */
export function mayHeadCounts(cell: Cell | undefined): boolean {
  return /^(pieces|parts|cuts|bars|logs|stock)$/.test(wordsOf(cell));
}

/** A price by length or by weight, or for all the bars together. */
export function isOtherCost(cell: Cell | undefined): boolean {
  const text = textOf(cell).toLowerCase();
  return /cost|price/.test(text) && /total|(per |\/ ?)(?! |bar|unit|log|roll|length|each|piece|pc)/.test(text);
}
