import { parseA1Ref, tokenize } from "@borgar/fx";
import { type SheetArea, formatReference, sameName } from "../../workbook/address";
import { type SolverConstraint, type SolverRelation, compares } from "../../workbook/stored/solver-model";

export const RELATION_WORDS: Record<SolverRelation, string> = {
  "<=": "≤ at most",
  "=": "= exactly",
  ">=": "≥ at least",
  integer: "whole numbers",
  binary: "yes or no (1 or 0)",
  alldifferent: "all different",
  unknown: "(choose a relation)",
};

/** `Plan!$B$2:$D$2` as a planner on that sheet would type it: `B2:D2`. */
export function shortReferences(text: string, sheet: string): string {
  const parts = tokenize(text).map(({ type, value }) => {
    const context = type.startsWith("range") && type !== "range_named" ? parseA1Ref(value)?.context : undefined;
    if (!context) return value;
    const cut = value.lastIndexOf("!") + 1;
    const isHere = context.length === 1 && sameName(context[0], sheet);
    return (isHere ? "" : value.slice(0, cut)) + value.slice(cut).replace(/\$/g, "");
  });
  return parts.join("");
}

export function shortArea(area: SheetArea, sheet: string): string {
  return shortReferences(formatReference(area), sheet);
}

/** `E3:E4 ≤ G3:G4`, `B2:C2: whole numbers` */
export function describeConstraint({ left, relation, right }: SolverConstraint, sheet: string): string {
  const cells = shortReferences(left, sheet);
  const words = RELATION_WORDS[relation];
  return compares(relation) ? `${cells} ${words[0]} ${shortReferences(right, sheet)}` : `${cells}: ${words}`;
}
