import type { Cell } from "../../workbook/cells";

const QUOTED_LENGTH = 40;

/** What the cell shows, with single plain spaces and without invisible characters. Empty for a blank cell. */
export function textOf(cell: Cell | undefined): string {
  if (!cell) return "";
  if (typeof cell.value !== "string") return String(cell.value);
  if (/^[!-~]*$/.test(cell.value)) return cell.value;
  return cell.value
    .replace(/[\u200B\u200E\u200F\u2060\uFEFF]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

export function isBlank(cell: Cell | undefined): boolean {
  return textOf(cell) === "";
}

/** The cell's text for a message. */
export function quoted(cell: Cell | undefined): string {
  return quote(textOf(cell));
}

export function quote(text: string): string {
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}
