// What a heading or a label says, in the terms of input/languages.
import { memoised } from "../../model/collections";
import type { Cell } from "../../workbook/cells";
import { type Meanings, meaningsIn, meaningsOfPhrase, plainWords } from "../languages/dictionary";
import type { Term } from "../languages/english";
import { textOf } from "./cell-text";
import { type Unit, unitAmong } from "./units";

export interface Heading {
  /** Without what is in brackets, a unit or a currency: `Cut_length (mm):` is `cut length`. */
  readonly plain: string;
  readonly unit?: Unit;
  /** What follows `per`. */
  readonly per?: Meanings;
  readonly unknownWords: number;
  /** Some word stands for one of the terms. */
  has(...terms: Term[]): boolean;
  /** Every word outside brackets does, or else only fills in. True of a heading without words. */
  hasOnly(...terms: Term[]): boolean;
  /** It has one of the `main` terms, and otherwise only the `others`. */
  is(main: Term | readonly Term[], ...others: Term[]): boolean;
}

/** Longer text is a remark. */
const LONGEST_HEADING = 60;
const BRACKETS = /\(.*\)|\[.*\]/g;
/** Quotation marks and other signs make a name of a keyword. */
const IS_SET_APART = /[^\p{L}\p{M}\p{Sc}\d ,.:*#?=/'’_-]|^['’/]/u;
const PRICED: readonly Term[] = ["cost", "currency", "quantity", "note", "most"];

const headingOfText = memoised((value: string) => readHeading(textOf({ value })));

export function headingOf(cell: Cell | undefined): Heading {
  return headingOfText(typeof cell?.value === "string" && !cell.isError ? cell.value : "");
}

/** The first of the terms that the whole cell stands for, apart from a unit or what is in brackets. */
export function termOf<Wanted extends Term>(cell: Cell | undefined, ...terms: Wanted[]): Wanted | undefined {
  const text = typeof cell?.value === "string" && cell.value.length <= LONGEST_HEADING ? textOf(cell) : "";
  const meanings = IS_SET_APART.test(text.replace(BRACKETS, "")) ? [] : meaningsOfPhrase([headingOfText(text).plain]);
  return terms.find((term) => meanings.includes(term));
}

/** Also of a truth value, a tick, and 1 or 0. `undefined` for anything else. */
export function truthOf(cell: Cell | undefined): boolean | undefined {
  const text = textOf(cell);
  if (/^(1|x|ok|on|[✓✔☑☒✅]\uFE0F?)$/iu.test(text)) return true;
  if (/^(off|[0✗✘☐❌–-])$/iu.test(text)) return false;
  const word = termOf({ value: text }, "yes", "no");
  return word && word === "yes";
}

function plainOf(text: string): string {
  const words = plainWords(text.replace(BRACKETS, " "));
  while (words.length > 1 && isUnitOrCurrency(meaningsOfPhrase(words.slice(-1)))) words.pop();
  return words.join(" ");
}

function readHeading(text: string): Heading {
  const plain = plainOf(text);
  if (text.length > LONGEST_HEADING)
    return { plain, unknownWords: Infinity, has: () => false, hasOnly: () => false, is: () => false };

  const spelled = text.replace(/\p{Sc}/gu, " eur ").replace(/(?<![\d\p{L}])(["″”]|'')(?=\s*[)\]]?$)/u, " inch ");
  const main = readWords(spelled.replace(BRACKETS, " "), false);
  const aside = readWords(spelled.match(BRACKETS)?.join(" ") ?? "", true);
  const words = main.words.filter((word) => !isUnitOrCurrency(word));
  const all = new Set([...main.words, ...aside.words].flat());
  const units = new Set([...main.words, ...aside.words].flatMap((word) => unitAmong(word) ?? []));
  const has = (...terms: Term[]): boolean => all.size > 0 && terms.some((term) => all.has(term));
  const hasOnly = (...terms: Term[]): boolean =>
    words.every((word) => word.some((term) => term === "filler" || terms.includes(term)));
  return {
    plain,
    unit: units.size === 1 ? [...units][0] : undefined,
    per: main.per ?? aside.per,
    unknownWords: words.filter((word) => word.length === 0).length,
    has,
    hasOnly,
    is: (main, ...others) =>
      (typeof main === "string" ? all.has(main) : has(...main)) && hasOnly(...others.concat(main)),
  };
}

function isUnitOrCurrency(word: Meanings): boolean {
  return word.includes("currency") || (unitAmong(word) !== undefined && !word.includes("length"));
}

/** A stroke means `per` after a price or a count, and elsewhere only parts two words. */
function readWords(text: string, isAside: boolean): { words: Meanings[]; per?: Meanings } {
  const words: Meanings[] = [];
  for (const [index, part] of text.split("/").entries()) {
    const meanings = meaningsIn(plainWords(part.replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")));
    const isPriced = (isAside && words.length === 0) || words.flat().some((term) => PRICED.includes(term));
    const per = index > 0 && isPriced ? -1 : meanings.findIndex((word) => word.includes("per"));
    if (per >= 0 || (index > 0 && isPriced)) {
      const after = meanings.slice(per + 1).find((word) => !word.includes("filler") || unitAmong(word));
      return { words: [...words, ...withoutPreposition(meanings.slice(0, Math.max(0, per)))], per: after ?? [] };
    }
    words.push(...withoutPreposition(meanings));
  }
  return { words };
}

/** In `Length in mm`, `in` is no inch. */
function withoutPreposition(words: readonly Meanings[]): Meanings[] {
  return words.filter(
    (word, at) =>
      !(word.includes("in") && word.includes("filler") && at < words.length - 1 && !words[at - 1]?.includes("ft")),
  );
}
