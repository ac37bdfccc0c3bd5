import Papa from "papaparse";
import { type Table, unstyled } from "../blocks";
import { cellValue } from "./page";

/** A spreadsheet would take such text for a formula, even in quotation marks. */
const LOOKS_LIKE_FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** Text is quoted and numbers are not. The mark at its start tells Excel that it is UTF-8. */
export function renderCsv({ columns, rows }: Table): string {
  const lines = [
    columns.map(({ title }) => title),
    ...rows.map((row) => row.map((entry) => cellValue(unstyled(entry).content))),
  ];
  const isText = (value: unknown): boolean => typeof value === "string";
  return `\uFEFF${Papa.unparse(lines, { quotes: isText, escapeFormulae: LOOKS_LIKE_FORMULA })}\r\n`;
}
