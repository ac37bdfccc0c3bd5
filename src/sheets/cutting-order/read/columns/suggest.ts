// The role that a column's heading suggests and its contents bear out, before it is seen beside the others.
import type { Heading } from "../../../../input/cells/headings";
import { unitAmong } from "../../../../input/cells/units";
import type { Term } from "../../../../input/languages/english";
import type { Suggestion } from "../../../../input/lists/columns";
import type { Contents } from "../../../../input/lists/contents";
import { KIND_TERMS, type ListKind, type Role, isSawRole } from "./roles";
import { LENGTH_CLAIMS, isCountHeading, lengthClaimOf, namesCost, namesStock, sawSettingOf } from "./words";

export interface ListContext {
  readonly kind: ListKind;
  /** The stock is measured across, as rolls are, and so the pieces are too. */
  readonly isByWidth?: boolean;
}

type Suggested = Suggestion<Role> | undefined;

const NAMING: readonly Term[] = ["name", "mark", "code", "number", "numberSign", "type", "article", "description"];
const PER_BAR: readonly Term[] = ["piece", "bar", "stock", "each", "unit", "length", "quantity", "cost", "currency"];
/** Ranks within a claim to be the length are below this. */
const STEP = 10;

export function suggestRole(context: ListContext, heading: Heading, contents: Contents): Suggested {
  const { kind } = context;
  if (contents.isUnits) return ["unit"];
  if (contents.isAngles) return ["note"];
  if (contents.isYesOrNo && !contents.isFigures && !heading.has(...KIND_TERMS, ...NAMING, "piece", "stock", "bar")) {
    if (kind === "stock" && heading.has("available")) return ["include"];
    return heading.is("cut") ? ["include"] : heading.has("note") ? ["note"] : undefined;
  }
  const setting = sawSettingOf(heading);
  if (setting && (contents.isFigures || contents.filled === 0)) {
    return isSawRole(setting) && (kind === "stock" || setting === "kerf") ? [setting] : undefined;
  }
  const suggested = suggestLength(context, heading, contents) ?? suggestCount(kind, heading, contents);
  if (suggested && !namesCost(heading)) return suggested;
  const isPriceEach = heading.is("each") && !heading.has("unit") && contents.isFigures && !contents.isCounts;
  if (namesCost(heading) || contents.isMoney || isPriceEach) return kind === "stock" ? suggestCost(heading) : ["note"];
  if (
    heading.is(KIND_TERMS) ||
    (heading.has(...KIND_TERMS) && !heading.has("note", "total") && heading.unknownWords <= 1)
  )
    return ["material"];
  return (
    suggestName(kind, heading, contents) ?? (isAboutOtherThings(heading) || contents.isDates ? ["note"] : undefined)
  );
}

function isAboutOtherThings(heading: Heading): boolean {
  return heading.has("note", "description", "code", "total", "start", "end") || heading.is("unit");
}

function suggestLength({ kind, isByWidth }: ListContext, heading: Heading, contents: Contents): Suggested {
  const { isFigures, filled, figures, hasUnits } = contents;
  // Units show a length under any heading but that of a section's size.
  const isMeasured =
    (hasUnits || heading.unit) && !heading.has(...KIND_TERMS, "allowance", "note", "total", "loss", "least", "most");
  const claim = lengthClaimOf(heading) ?? (isMeasured ? "unit" : undefined);
  // A fault in a column that is plainly the length is named by its cell, and does not cost the column its role.
  if (!claim || !(claim === "plain" || isFigures || (filled === 0 && claim === "qualified"))) return undefined;
  if (kind === "pieces" && namesStock(heading) && claim !== "width") return ["stock-length"];

  const stage =
    heading.has("raw") || (kind === "stock" && namesStock(heading))
      ? 0
      : heading.has("cut")
        ? 1
        : heading.has("finished")
          ? 3
          : 2;
  const isSparse = 3 * filled < 2 * figures.length;
  // A raw length comes before a finished one, however plainly that is headed.
  const strength =
    isByWidth && heading.has("width") ? -1 : stage < 2 && claim === "qualified" ? 0 : LENGTH_CLAIMS.indexOf(claim);
  const rank =
    STEP * (1 + strength + (isSparse ? 1 : 0)) + stage + (heading.has("bar") || heading.unit === "in" ? 0.5 : 0);
  return [kind === "pieces" ? "length" : "stock-length", rank];
}

function suggestCount(kind: ListKind, heading: Heading, contents: Contents): Suggested {
  const { isFigures, filled, hasUnits, isIdentifiers } = contents;
  const mayCount = (isFigures && !hasUnits) || filled === 0;
  if (kind === "pieces" && mayCount && heading.has("sets") && !heading.has("total", "name", "code")) return ["sets"];
  if (
    kind === "pieces" &&
    mayCount &&
    heading.is("include", "remaining", "quantity") &&
    heading.has("cut", "remaining")
  )
    return ["quantity", 0];
  if (!isCountHeading(heading) || !(mayCount || (!hasUnits && heading.is(["quantity", "available"])))) return undefined;
  const isOfOtherList = kind === "pieces" ? heading.has("available", "stock") : heading.has("required", "used");
  if (isOfOtherList || (heading.has("done") && !heading.has("cut"))) return undefined;
  if (heading.has("remaining")) return ["quantity", 0];
  // "Numero elemento" may number the rows.
  const isVague = heading.unknownWords > 0 || heading.has("note", "raw") || (isIdentifiers && !heading.has("quantity"));
  return ["quantity", heading.has("total") ? 2 : isVague ? 3 : 1];
}

function suggestCost(heading: Heading): Suggested {
  if (heading.has("total")) return undefined;
  const unit = heading.per && unitAmong(heading.per);
  if (unit) return unit === "m" || unit === "ft" ? [`cost-per-${unit}`] : undefined;
  return !heading.per || heading.per.some((term) => PER_BAR.includes(term))
    ? ["cost", heading.unknownWords]
    : undefined;
}

function suggestName(kind: ListKind, heading: Heading, { isFigures }: Contents): Suggested {
  const own: Term[] = kind === "pieces" ? ["piece", "cut"] : ["stock", "bar"];
  if (heading.is(own, ...NAMING, "available")) return ["name", heading.has("description", "type") ? 1.5 : 0];
  if (!heading.is(NAMING, "bar")) return undefined;
  return ["name", heading.has("name", "mark") ? 1 : heading.has("description", "code") ? 2 : isFigures ? 4 : 3];
}
