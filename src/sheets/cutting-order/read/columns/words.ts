// What the heading of a column, or the label of a setting, says in an order.
import type { Heading } from "../../../../input/cells/headings";
import type { Term } from "../../../../input/languages/english";
import type { Setting } from "./roles";

/** From the surest down. A width stands in only where there is no length, as with rolls. */
export const LENGTH_CLAIMS = ["plain", "qualified", "total", "unit", "width", "cut"] as const;
export type LengthClaim = (typeof LENGTH_CLAIMS)[number];

const OF_LENGTH: readonly Term[] = [
  "piece",
  "cut",
  "stock",
  "bar",
  "raw",
  "finished",
  "required",
  "each",
  "name",
  "material",
  "profile",
  "available",
  "offcut",
  "shape",
];
const OF_BLADE: readonly Term[] = ["kerf", "blade", "cut", "width", "thickness", "loss", "size", "allowance"];
const NUMBER: readonly Term[] = ["number", "numberSign"];
/** Alone, these are as likely a machine or a piece: in French, a blade is also a slat. */
const ONLY_A_TOOL = /^(lame|saw|sage|scie|sierra|serra|sega|disco?|hoja|blatt)$/;

export function lengthClaimOf(heading: Heading): LengthClaim | undefined {
  if (
    heading.has("cost", "currency", "most", "least", "allowance", "loss") ||
    isCountHeading(heading) ||
    sawSettingOf(heading)
  )
    return undefined;
  const isBrief =
    heading.has("briefLength") && (heading.hasOnly("briefLength", "total", ...OF_LENGTH) || heading.unit !== undefined);
  if (heading.has("length") || isBrief) {
    if (heading.has("total")) return "total";
    if (heading.hasOnly("length", ...OF_LENGTH) && !heading.per) return "plain";
    return heading.unknownWords <= 2 ? "qualified" : undefined;
  }
  if (
    (heading.has("cut", "raw") && heading.is("size", ...OF_LENGTH)) ||
    (heading.has("cut") && heading.is("raw", "cut"))
  )
    return "qualified";
  if (heading.has("width", "size") && heading.hasOnly("size", "width", ...OF_LENGTH)) return "width";
  if (heading.has("width") && heading.unknownWords === 1 && !heading.has("note")) return "width";
  if (heading.unit && heading.hasOnly("cut", "raw", "finished")) return "unit";
  return heading.is("cut") ? "cut" : undefined;
}

/** The heading has a word for length, and is not that of a total. */
export function namesLength(heading: Heading): boolean {
  const claim = lengthClaimOf(heading);
  return claim === "plain" || claim === "qualified";
}

export function namesStock(heading: Heading): boolean {
  return heading.has("stock", "available") && !heading.has("piece", "cut");
}

export function namesCost(heading: Heading): boolean {
  return heading.has("cost") || heading.is("currency");
}

export function isCountHeading(heading: Heading): boolean {
  if (heading.has("cost") || heading.unit) return false;
  const isNumberOf =
    /^(no|nr|n|number|num|nombre|numero|numar) /.test(heading.plain) &&
    heading.has("piece", "cut", "bar", "length", "sets", "total");
  return (
    isNumberOf ||
    (heading.has("quantity") && !heading.has("length") && heading.unknownWords <= 2) ||
    (heading.has("total") && heading.is(NUMBER, "total", "piece", "bar")) ||
    heading.is(["required", "available", "remaining"], ...NUMBER, "piece", "bar", "total", "include", "cut")
  );
}

/** What can head a column of the stock, as well as stand alone. */
export function sawSettingOf(heading: Heading): Setting | undefined {
  const isBlade = heading.has("kerf", "blade") && !ONLY_A_TOOL.test(heading.plain);
  if (isBlade ? heading.hasOnly(...OF_BLADE) : heading.has("cut") && heading.is("loss", "cut")) return "kerf";
  if (heading.is("trim", "start", "end", "each", "cut", "bar", "stock", "length", "allowance")) {
    // "End trim" is the trade's word for both ends.
    if (heading.has("each") || heading.per || heading.plain === "end trim") return "trim";
    return heading.has("start") ? "trim-start" : heading.has("end") ? "trim-end" : "trim";
  }
  if (heading.has("least") && heading.is("offcut", "least", "length", "size")) return "minimum-offcut";
  return heading.has("most") && heading.is(["piece", "cut"], "most", "quantity", ...NUMBER)
    ? "maximum-pieces"
    : undefined;
}

/** For a label with one figure. Over a column, `Cut width` and `Stock length` mean something else. */
export function settingOf(heading: Heading): Setting | undefined {
  const isBlade =
    heading.has("kerf", "blade") &&
    !ONLY_A_TOOL.test(heading.plain) &&
    heading.unknownWords === 1 &&
    !heading.has("most", "least", "cost", "quantity", ...NUMBER);
  if (
    (heading.has("cut") && heading.is(["width", "thickness"], "cut")) ||
    (isBlade && heading.has("kerf", "width", "thickness"))
  )
    return "kerf";
  if (heading.has("stock", "bar", "raw") && heading.is("length", "stock", "bar", "raw", "material"))
    return "bar-length";
  if (heading.has("setup") && heading.is("cost", "setup", "each")) return "set-up-cost";
  if (heading.is("prefer")) return "prefer";
  if (heading.is("sets", ...NUMBER, "quantity", "required", "include")) return "set-count";
  if (
    heading.has("allowance") &&
    (heading.per || heading.has("each", "piece")) &&
    heading.is("allowance", "each", "piece", "cut", "length")
  )
    return "piece-allowance";
  return sawSettingOf(heading) ?? (heading.is("unit", "length") ? "all-units" : undefined);
}

/** Perhaps a setting that we do not know. */
export function soundsLikeSetting(heading: Heading): boolean {
  return heading.has("kerf", "blade", "trim", "loss", "allowance", "most", "least");
}
