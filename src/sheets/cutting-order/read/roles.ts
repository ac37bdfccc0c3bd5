// The roles of an order's columns, and the headings that suggest them.
import type { Heading } from "../../../input/cells/headings";
import { unitAmong } from "../../../input/cells/units";
import type { Term } from "../../../input/languages/english";
import { SWITCH_ROLES, type Suggestion } from "../../../input/lists/columns";
import type { Contents } from "../../../input/lists/contents";

export type ListKind = "pieces" | "stock";

const SAW_ROLES = {
  kerf: "Kerf",
  trim: "Trim at each end",
  "trim-start": "Trim at the first end",
  "trim-end": "Trim at the far end",
};
const COST_ROLES = { cost: "Cost of one bar", "cost-per-m": "Cost per metre", "cost-per-ft": "Cost per foot" };
const MATERIAL_ROLES = {
  material: "Kind of stock",
  "material-down": "Kind of stock; a blank repeats it",
  section: "Holds the section's size",
};
const LENGTH_ROLES = { length: "Length of the piece", "stock-length": "Length of the stock" };
const ADDED_ROLES = { inches: "Inches, added to the length", unit: "Unit of the length" };

export const PIECE_ROLES = {
  name: "Name",
  ...LENGTH_ROLES,
  quantity: "Quantity",
  sets: "Sets: multiplies the quantity",
  ...MATERIAL_ROLES,
  ...SWITCH_ROLES,
  allowance: "Allowance, added to the length",
  ...ADDED_ROLES,
  kerf: SAW_ROLES.kerf,
  cost: COST_ROLES.cost,
  derived: "Worked out from other columns",
  note: "Note: carried to the cut list",
};

export const STOCK_ROLES = {
  name: "Name",
  ...LENGTH_ROLES,
  quantity: "Bars available",
  ...COST_ROLES,
  ...MATERIAL_ROLES,
  ...SWITCH_ROLES,
  ...SAW_ROLES,
  ...ADDED_ROLES,
  derived: PIECE_ROLES.derived,
  note: "Note: not used",
};

export const SETTINGS = {
  ...SAW_ROLES,
  "minimum-offcut": "Minimum offcut",
  "maximum-pieces": "Maximum pieces",
  "bar-length": "Stock length",
  "set-count": "Number of sets",
  "all-units": "Unit of all lengths",
};

export type Role = keyof typeof PIECE_ROLES | keyof typeof STOCK_ROLES;
export type SawRole = keyof typeof SAW_ROLES;
export type Setting = keyof typeof SETTINGS;

export const SHARED_ROLES: readonly Role[] = [
  "note",
  "derived",
  "include",
  "exclude",
  "allowance",
  "sets",
  "material",
  "material-down",
  "section",
];

/** The first three say what the stock is. The others may differ between pieces of one stock, as when boards are ripped. */
export const KIND_TERMS = [
  "material",
  "profile",
  "grade",
  "diameter",
  "size",
  "colour",
  "thickness",
  "width",
  "height",
] as const;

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
const NAMING: readonly Term[] = ["name", "mark", "code", "number", "numberSign", "type", "description"];

export function isSawRole(role: string): role is SawRole {
  return role in SAW_ROLES;
}

/** Lower is surer. A raw length comes before a finished one, and a width stands in only where there is no length. */
export function lengthRank(heading: Heading): number | undefined {
  if (
    heading.has("cost", "currency", "quantity", "most", "least", "kerf", "trim", "allowance", "loss") ||
    settingOf(heading, true)
  )
    return undefined;
  const stage = heading.has("raw") ? 0 : heading.has("cut") ? 1 : heading.has("finished") ? 3 : 2;
  if (
    heading.has("length") &&
    !(heading.has("number", "numberSign") && heading.unknownWords === 0 && heading.plain.endsWith("s"))
  ) {
    if (heading.has("total")) return 9;
    return heading.hasOnly("length", ...OF_LENGTH) ? stage : heading.unknownWords <= 2 ? stage + 4 : undefined;
  }
  if (heading.has("briefLength") && heading.hasOnly("briefLength", ...OF_LENGTH))
    return heading.has("total") ? undefined : stage + 4;
  if (heading.has("size", "width") && heading.hasOnly("size", "width", ...OF_LENGTH))
    return heading.has("size") && heading.has("cut") ? 5 : 12 + stage;
  if (heading.unit && heading.hasOnly("cut", "raw", "finished")) return heading.unit === "in" ? 11 : 10;
  return heading.has("cut") && heading.hasOnly("cut") ? 20 : undefined;
}

export function namesStock(heading: Heading): boolean {
  return heading.has("stock", "available") && !heading.has("piece", "cut");
}

/** `withoutStock` leaves out `Stock length`, which heads a list more often than it names one figure. */
export function settingOf(heading: Heading, withoutStock = false): Setting | undefined {
  const is = (...terms: Term[]): boolean => heading.hasOnly(...terms);
  const blade: Term[] = ["kerf", "blade", "cut", "width", "thickness", "loss", "size", "allowance"];
  if (heading.plain === "") return undefined;
  if (
    is(...blade) &&
    (heading.has("kerf", "blade") ||
      (heading.has("cut") && heading.has("loss", "thickness")) ||
      (!withoutStock && heading.has("cut") && heading.has("width")))
  ) {
    // In French, a blade alone is also a slat.
    return heading.plain === "lame" || /^(saw|sage|scie|sierra|serra|sega)$/.test(heading.plain) ? undefined : "kerf";
  }
  if (
    heading.has("trim") &&
    is("trim", "start", "end", "each", "cut", "bar", "stock", "length", "allowance", "note", "edge" as Term)
  ) {
    // "End trim" is the trade's word for both ends.
    if (heading.has("each") || heading.per || heading.plain === "end trim") return "trim";
    return heading.has("start") ? "trim-start" : heading.has("end") ? "trim-end" : "trim";
  }
  if (heading.has("least") && heading.has("offcut") && is("least", "offcut", "length", "size")) return "minimum-offcut";
  if (
    heading.has("most") &&
    heading.has("piece", "cut") &&
    is("most", "piece", "cut", "number", "numberSign", "quantity")
  )
    return "maximum-pieces";
  if (withoutStock) return undefined;
  if (heading.has("stock", "bar", "raw") && heading.has("length") && is("stock", "bar", "raw", "length", "material"))
    return "bar-length";
  if (heading.has("sets") && is("sets", "number", "numberSign", "quantity", "required")) return "set-count";
  return heading.has("unit") && is("unit", "length") ? "all-units" : undefined;
}

/** Perhaps a setting that we do not know. */
export function soundsLikeSetting(heading: Heading): boolean {
  return heading.has("kerf", "blade", "trim", "loss", "allowance", "most", "least");
}

export function isCountHeading(heading: Heading): boolean {
  if (heading.has("cost", "length") && !heading.has("number", "numberSign")) return false;
  const isNumberOf =
    /^(no|nr|n|number|num|nombre|numero|numar)( |$)/.test(heading.plain) &&
    heading.has("piece", "cut", "bar", "length", "sets");
  return (
    (heading.has("quantity") && heading.unknownWords <= 2) ||
    isNumberOf ||
    (heading.has("required", "available") &&
      heading.hasOnly("required", "available", "number", "numberSign", "piece", "bar", "total"))
  );
}

export function suggestRole(kind: ListKind, heading: Heading, contents: Contents): Suggestion<Role> | undefined {
  const isEmpty = contents.filled === 0;
  const isFigures = contents.isFigures || isEmpty;
  if (contents.isUnits) return ["unit"];
  if (contents.isYesOrNo && !contents.isFigures) {
    if (kind === "stock" && heading.has("available")) return ["include"];
    if (!heading.has(...KIND_TERMS, ...NAMING, "piece", "stock", "bar"))
      return heading.has("note") ? ["note"] : undefined;
  }
  const setting = settingOf(heading, true);
  if (setting && isSawRole(setting) && isFigures) return kind === "stock" || setting === "kerf" ? [setting] : undefined;
  if (heading.has("cost") || (heading.has("currency") && heading.hasOnly()))
    return kind === "stock" ? suggestCost(heading) : ["note"];

  const length = lengthRank(heading);
  // A fault in a column that is plainly the length is named by its cell, and does not cost the column its role.
  if (length !== undefined && (length < 4 || (isFigures && (length < 10 || !isEmpty)))) {
    if (kind === "stock") return ["stock-length", length - (namesStock(heading) ? 0.5 : 0)];
    return namesStock(heading) && length < 10 ? ["stock-length"] : ["length", length + (heading.has("bar") ? 0.5 : 0)];
  }
  if (kind === "pieces" && isFigures && heading.has("sets") && !heading.has("total", "name", "code")) return ["sets"];
  if (isCountHeading(heading)) {
    const isOthers =
      kind === "pieces"
        ? heading.has("available", "stock", "done") &&
          !heading.has("required", "include") &&
          !heading.hasOnly("quantity", "cut")
        : heading.has("required", "used" as Term);
    if (isOthers && !heading.hasOnly("quantity")) return undefined;
    return ["quantity", heading.has("total") ? 1 : heading.unknownWords > 0 || heading.has("note", "raw") ? 2 : 0];
  }
  if (isFigures && !isEmpty && heading.has("piece", "bar", "stock", "number", "unit", "total") && !contents.hasUnits) {
    // Alone, these words head names as often as counts. `refine` looks again.
    if (
      heading.hasOnly("piece", "cut", "bar", "stock", "number", "unit") &&
      !contents.isIdentifiers &&
      !heading.plain.includes(" ") &&
      !heading.has("numberSign")
    )
      return suggestName(kind, heading, contents) ?? ["note"];
  }
  if (kind === "pieces" && heading.has("allowance") && heading.hasOnly("allowance", "cut", "length") && isFigures)
    return undefined;
  if (heading.has(...KIND_TERMS) && !heading.has("note", "cost", "total") && heading.unknownWords <= 1)
    return ["material"];
  return (
    suggestName(kind, heading, contents) ??
    (heading.has("note", "description", "code", "total", "unit") || contents.isDates ? ["note"] : undefined)
  );
}

function suggestCost(heading: Heading): Suggestion<Role> | undefined {
  if (heading.has("total")) return undefined;
  const unit = heading.per && unitAmong(heading.per);
  if (unit) return unit === "m" || unit === "ft" ? [`cost-per-${unit}`] : undefined;
  const perBar: readonly Term[] = ["piece", "bar", "stock", "each", "unit", "length", "quantity", "cost", "currency"];
  return !heading.per || heading.per.some((term) => perBar.includes(term)) ? ["cost", heading.unknownWords] : undefined;
}

function suggestName(kind: ListKind, heading: Heading, { isFigures }: Contents): Suggestion<Role> | undefined {
  const own: Term[] = kind === "pieces" ? ["piece", "cut"] : ["stock", "bar"];
  if (heading.plain === "" || heading.unknownWords > 0 || (heading.has("note") && !heading.hasOnly(...own)))
    return undefined;
  if (heading.has(...own) && heading.hasOnly(...own, ...NAMING, "material"))
    return ["name", heading.has("description", "type") ? 1.5 : 0];
  if (!heading.hasOnly(...NAMING, "bar")) return undefined;
  if (heading.has("name", "mark")) return ["name", 1];
  if (heading.has("description", "code")) return ["name", 2];
  return heading.has(...NAMING) ? ["name", isFigures ? 4 : 3] : undefined;
}
