import { addA1RangeBounds, parseA1Ref, tokenize, isRange } from "@borgar/fx";
import { type Area, SHEET_COLUMNS, SHEET_ROWS, columnLetters, formatArea } from "../../src/workbook/address";
import { fail } from "./host-error";

export const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: SHEET_ROWS - 1, right: SHEET_COLUMNS - 1 };

export interface Reference {
  readonly sheet?: string;
  readonly area: Area;
}

/** Rows or columns inserted at `at`, counted from 0; a negative `count` deletes them. */
export interface Shift {
  readonly axis: "rows" | "columns";
  readonly at: number;
  readonly count: number;
}

export function parseReference(text: string): Reference | null {
  const parsed = parseA1Ref(text, { allowNamed: false });
  if (!parsed || !("range" in parsed)) return null;
  const { top, left, bottom, right } = addA1RangeBounds(parsed.range);
  return { sheet: parsed.context?.at(-1), area: { top, left, bottom, right } as Area };
}

export function areaOf(address: string): Area {
  return parseReference(address)?.area ?? fail("InvalidArgument", `"${address}" is not an address.`);
}

export const isWholeColumns = (area: Area) => area.top === 0 && area.bottom === WHOLE_SHEET.bottom;
export const isWholeRows = (area: Area) => area.left === 0 && area.right === WHOLE_SHEET.right;

export function localAddress(area: Area): string {
  if (isWholeRows(area)) return `${area.top + 1}:${area.bottom + 1}`;
  return isWholeColumns(area) ? `${columnLetters(area.left)}:${columnLetters(area.right)}` : formatArea(area);
}

/** Excel quotes a sheet's name only where it must. */
export function sheetPrefix(sheet: string): string {
  const plain = /^[\p{L}_][\p{L}\d_.]*$/u.test(sheet) && !/^([a-z]{1,3}\d+|r\d*(c\d*)?|c\d*)$/i.test(sheet);
  return plain ? `${sheet}!` : `'${sheet.replace(/'/g, "''")}'!`;
}

export const absoluteAddress = (area: Area) => localAddress(area).replace(/[A-Z]+|\d+/g, "$$$&");

/** Replaces each reference in a formula. `rewrite` gets the address as it was written, without its sheet. */
export function rewriteReferences(
  formula: string,
  rewrite: (reference: Reference, address: string) => string | undefined,
): string {
  return tokenize(formula)
    .map((token) => {
      const reference = isRange(token) ? parseReference(token.value) : null;
      return (reference && rewrite(reference, token.value.slice(token.value.lastIndexOf("!") + 1))) ?? token.value;
    })
    .join("");
}

/** Where an area is after a shift; `null` if all of it was deleted. */
export function shiftArea(area: Area, { axis, at, count }: Shift): Area | null {
  if (axis === "rows" ? isWholeColumns(area) : isWholeRows(area)) return area;
  const [start, end] = axis === "rows" ? (["top", "bottom"] as const) : (["left", "right"] as const);
  const first = area[start] < at ? area[start] : Math.max(at, area[start] + count);
  const last = area[end] < at ? area[end] : Math.max(at - 1, area[end] + count);
  return first > last ? null : { ...area, [start]: first, [end]: Math.min(last, WHOLE_SHEET[end]) };
}
