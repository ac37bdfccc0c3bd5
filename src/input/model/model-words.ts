import type { Relation, Sense, VariableKind } from "../../model/problem";
import type { Cell } from "../../workbook/cells";
import { textOf } from "../cells/cell-text";
import { type Vocabulary, lookUp, wordsOf } from "../cells/headings";

const RELATIONS: Vocabulary<Relation> = [
  ["<=", /^'?(< ?=|= ?<|[≤≦⩽]|at most)$/],
  [">=", /^'?(> ?=|= ?>|[≥≧⩾]|at least)$/],
  ["=", /^'?(==?|exactly|equals)$/],
];
const UNSUPPORTED_RELATION = /^'?([<>≠]|<>|!=)$/;

const KINDS: Vocabulary<VariableKind> = [
  ["integer", /^(int|integers?|i|whole( numbers?| units?)?|general|yes|y|true|1)$/],
  ["binary", /^(bin|binary|b|bool|boolean|0 ?(\/|-|or) ?1|yes ?(\/|or) ?no)$/],
  ["continuous", /^(cont|continuous|c|real|decimal|fractional|any( amount)?|no|n|false|0)$/],
];

export type Keyword = "type" | "lower" | "upper" | "plan";
const KEYWORDS: Vocabulary<Keyword> = [
  ["type", /^((variable )?types?|integer|integrality|whole (numbers?|units))$/],
  ["lower", /^lower( (bound|limit)s?)?$/],
  ["upper", /^upper( (bound|limit)s?)?$/],
  ["plan", /^(best |optimal )?plan$/],
];

export type Heading = "limit" | "used" | "slack" | "remark";
const HEADINGS: Vocabulary<Heading> = [
  ["limit", /^(limits?|rhs|right hand side)$/],
  ["used", /^(used|usage|(row |grand )?totals?|sum|total used|lhs|left hand side)$/],
  ["slack", /^(slack|left ?over|unused)$/],
  ["remark", /^(units?|notes?|comments?|remarks?|description)$/],
];

const GOAL =
  /^(?:(then),? |(?:objective|goal):? )?(max|min)(imi[sz]e|imi[sz]ation|imum)?(?![\p{L}\d])[\s.:]*(.*?):?$/iu;

export interface Goal {
  readonly sense: Sense;
  readonly name: string;
  readonly isTieBreak: boolean;
  /** "Maximize" can only be a goal; "Max" may begin "Max demand". */
  readonly isSpelledOut: boolean;
}

export function goalOf(cell: Cell | undefined): Goal | undefined {
  const parts = GOAL.exec(textOf(cell));
  if (!parts) return undefined;
  const [, then, stem, ending = "", name] = parts;
  return {
    sense: stem.toLowerCase() === "max" ? "maximize" : "minimize",
    name,
    isTieBreak: then !== undefined,
    isSpelledOut: /^imi/i.test(ending),
  };
}

export function relationOf(cell: Cell | undefined): Relation | undefined {
  return lookUp(RELATIONS, wordOf(cell));
}

/** Also true of `<` and `≠`, which are refused later with their cell. */
export function looksLikeRelation(cell: Cell | undefined): boolean {
  if (typeof cell?.value !== "string" || /^\d/.test(cell.value)) return false;
  return relationOf(cell) !== undefined || UNSUPPORTED_RELATION.test(wordOf(cell));
}

export function kindOf(cell: Cell | undefined): VariableKind | undefined {
  return lookUp(KINDS, wordOf(cell));
}

export function keywordOf(cell: Cell | undefined): Keyword | undefined {
  return lookUp(KEYWORDS, wordsOf(cell));
}

export function headingOf(cell: Cell | undefined): Heading | undefined {
  return lookUp(HEADINGS, wordsOf(cell));
}

export function meansNoBound(cell: Cell | undefined, side: "lower" | "upper"): boolean {
  const infinity = side === "lower" ? /^[-−](inf|infinity|∞)$/ : /^\+?(inf|infinity|∞)$/;
  const word = wordOf(cell);
  return /^(free|none|unlimited|unrestricted|no limit)$/.test(word) || infinity.test(word);
}

/** The accounting format shows zero as a dash. */
export function isDash(cell: Cell | undefined): boolean {
  return /^\p{Sc}? ?[-–—] ?\p{Sc}?$/u.test(textOf(cell));
}

function wordOf(cell: Cell | undefined): string {
  return textOf(cell).toLowerCase();
}
