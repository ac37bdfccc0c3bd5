// An input's formula is kept on the Scenarios sheet as a live one, so that it follows moved cells and can be put back.
// `=CHOOSE(1,Model!F1*2)` marks it as kept without changing its value.
import { isRange, isReference, tokenize } from "@borgar/fx";
import { sameName } from "../../../workbook/address";
import type { SheetOutline } from "../../../workbook/workbook";

const OPENING = "=CHOOSE(1,";
const BOUND_TO_ITS_PLACE = /\b(ROW|COLUMN)\(\)|\bINDIRECT\(|\[@|\[#This Row|(^|[^\w\][,: ])\[/i;

/** `undefined` if it would mean something else on another sheet. */
export function keptFormula(formula: string, home: SheetOutline): string | undefined {
  if (BOUND_TO_ITS_PLACE.test(formula)) return undefined;
  const prefix = `'${home.name.replace(/'/g, "''")}'!`;
  const parts = tokenize(formula).map((token) => {
    const isLocal =
      isRange(token) || (isReference(token) && home.names.some(({ name }) => sameName(name, token.value)));
    return isLocal && !token.value.includes("!") ? prefix + token.value : token.value;
  });
  return `${OPENING}${parts.join("").slice(1)})`;
}

/** The formula to put into the input, if the entry is a kept one. */
export function restoredFormula(formula: string | undefined): string | undefined {
  if (!formula?.startsWith(OPENING)) return undefined;
  const tokens = tokenize(formula).slice(2);
  if (tokens.some((token) => isRange(token) && !token.value.includes("!"))) return undefined;
  let depth = 0;
  const closing = tokens.findIndex(({ value }) => (depth += value === "(" ? 1 : value === ")" ? -1 : 0) === 0);
  return closing === tokens.length - 1 ? `=${formula.slice(OPENING.length, -1)}` : undefined;
}
