import type { Relation, Sense, VariableKind } from "../../model/problem";
import type { Cell } from "../../workbook/cells";
import { textOf } from "../cells/cell-text";
import { termOf } from "../cells/headings";
import { looksNumeric } from "../cells/number-reader";

const SIGNS: readonly (readonly [Relation, RegExp])[] = [
  ["<=", /^'?(< ?=|= ?<|[≤≦⩽])$/],
  [">=", /^'?(> ?=|= ?>|[≥≧⩾])$/],
  ["=", /^'?==?$/],
];
const RELATIONS = { atMost: "<=", atLeast: ">=", exactly: "=" } as const;
const UNSUPPORTED_RELATION = /^'?([<>≠]|<>|!=)$/;

export type Keyword = "type" | "lower" | "upper" | "plan";
export type ColumnWord = "limit" | "used" | "slack" | "remark";

/** A first word, and what follows it. */
const FIRST_WORD = /^([\p{L}\p{M}]+)(?!\d)[\s.,:]*(.*?):?$/u;

export interface Goal {
  readonly sense: Sense;
  readonly name: string;
  readonly isTieBreak: boolean;
  /** "Maximize" can only be a goal; "Max" may begin "Max demand". */
  readonly isSpelledOut: boolean;
}

export function goalOf(cell: Cell | undefined): Goal | undefined {
  const [, first, afterFirst] = FIRST_WORD.exec(textOf(cell)) ?? [];
  const lead = first && termOf({ value: first }, "then", "goal");
  const [, word, name = ""] = lead ? (FIRST_WORD.exec(afterFirst) ?? []) : [undefined, first, afterFirst];
  const term = word && termOf({ value: word }, "maximize", "minimize", "max", "min");
  if (!term) return undefined;
  return {
    sense: term.startsWith("max") ? "maximize" : "minimize",
    name,
    isTieBreak: lead === "then",
    isSpelledOut: term.endsWith("ize"),
  };
}

export function relationOf(cell: Cell | undefined): Relation | undefined {
  const word = wordOf(cell);
  const term = termOf(cell, "atMost", "atLeast", "exactly");
  return term ? RELATIONS[term] : SIGNS.find(([, sign]) => sign.test(word))?.[0];
}

/** Also true of `<` and `≠`, which are refused later with their cell. */
export function looksLikeRelation(cell: Cell | undefined): boolean {
  if (typeof cell?.value !== "string" || /^\d/.test(cell.value)) return false;
  return relationOf(cell) !== undefined || UNSUPPORTED_RELATION.test(wordOf(cell));
}

export function kindOf(cell: Cell | undefined): VariableKind | undefined {
  const value = wordOf(cell);
  if (value === "1" || value === "0") return value === "1" ? "integer" : "continuous";
  if (looksNumeric(cell) && !/^0 ?\/ ?1$/.test(value)) return undefined;
  const term = termOf({ value }, "binary", "integer", "continuous", "yes", "no");
  return term === "yes" ? "integer" : term === "no" ? "continuous" : term;
}

export function keywordOf(cell: Cell | undefined): Keyword | undefined {
  const term = termOf(cell, "typeRow", "lower", "upper", "plan");
  return term === "typeRow" ? "type" : term;
}

export function columnWordOf(cell: Cell | undefined): ColumnWord | undefined {
  const term = termOf(cell, "limit", "used", "total", "slack", "remark");
  return term === "total" ? "used" : term;
}

export function meansNoBound(cell: Cell | undefined, side: "lower" | "upper"): boolean {
  const [, sign] = /^([-−+]?)(inf|infinity|∞)$/.exec(wordOf(cell)) ?? [];
  if (sign === undefined) return termOf(cell, "free", "unlimited") !== undefined;
  return /[-−]/.test(sign) === (side === "lower");
}

/** The accounting format shows zero as a dash. */
export function isDash(cell: Cell | undefined): boolean {
  return /^\p{Sc}? ?[-–—] ?\p{Sc}?$/u.test(textOf(cell));
}

function wordOf(cell: Cell | undefined): string {
  return textOf(cell).toLowerCase();
}
