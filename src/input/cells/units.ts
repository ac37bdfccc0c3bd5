import type { Cell } from "../../workbook/cells";
import { textOf } from "./cell-text";
import { type Vocabulary, lookUp } from "./headings";

const UNITS: Vocabulary<string> = [
  ["mm", /^(mm|millimet(er|re)s?)$/],
  ["cm", /^(cm|centimet(er|re)s?)$/],
  ["m", /^(m|met(er|re)s?)$/],
  ["inches", /^(in\.?|inch(es)?|["″”])$/],
  ["feet", /^(ft\.?|feet|foot|['′])$/],
];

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
