// How a heading or a label is matched against the words that a reader knows.
import type { Cell } from "../../workbook/cells";
import { textOf } from "./cell-text";

export type Vocabulary<Meaning> = readonly (readonly [Meaning, RegExp])[];

export function lookUp<Meaning>(vocabulary: Vocabulary<Meaning>, word: string): Meaning | undefined {
  return vocabulary.find(([, pattern]) => pattern.test(word))?.[0];
}

/** `Cut_length (mm):` is `cut length`. */
export function wordsOf(cell: Cell | undefined): string {
  if (typeof cell?.value !== "string") return "";
  return textOf(cell)
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[-_.,:*#?=\p{Sc}]/gu, " ")
    .replace(/ +/g, " ")
    .trim()
    .replace(/( in)? (mm|cm|m|in|inch|inches|ft|feet|metres|meters|usd|eur|gbp)$/, "");
}
