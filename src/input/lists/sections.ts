// How a kind of stock is written: `IPE 200`, `2x4`, `TUBE 30x30x2`, `Ø12`, `Oak`, `S275`.
import { memoised } from "../../model/collections";
import type { Cell } from "../../workbook/cells";
import { textOf } from "../cells/cell-text";
import { measureOf, roughFigure } from "../cells/measures";
import { millimetresIn } from "../cells/units";
import { meaningsOfPhrase, plainWords } from "../languages/dictionary";
import type { Term } from "../languages/english";
import { UNIT_RATIOS } from "./contents";

export interface Section {
  /** As written, with the words for its shape. */
  readonly text: string;
  /** Its figures alone, as a key. */
  readonly size: string;
  /** A word such as Tube says that its figures are those of a section. */
  readonly hasShape: boolean;
  /** The text says nothing else. */
  readonly isAll: boolean;
  /** Its last figure could be the row's length, as in `2x4x96`. */
  readonly mayEndInLength: boolean;
}

const FIGURE = String.raw`(?:\d+[ -])?\d+/\d+|\d+(?:[.,]\d+)?|\.\d+`;
const MARKED = String.raw`(?:${FIGURE}) ?(?:mm|cm|m\b|in\b|ft\b|["'″])?`;
const DIMENSIONS = new RegExp(String.raw`${MARKED}(?: ?[x×*] ?${MARKED})+`, "i");
const AFTER_SHAPE = new RegExp(String.raw`(ø|⌀|\p{L}+)[ -]?(${FIGURE})`, "giu");
const STEEL_GRADE =
  /^(s[2-6]\d[05](j[r02]|[a-z]{0,2})h?|a(36|500|572|992)|b[45]\d0[a-c]?|c(16|24)|gl\d\d[ch]?|60[0-8]\d(t\d+)?|(aisi|ss)?3[01][46]l?|ral\d{4})$/;
/** In millimetres. Larger figures give the size of a door or a panel, and not of its stock. */
const LARGEST_SECTION = 480;
const LONGEST_MENTION = 6;

/** The same for `IPE 200` and `ipe200`, for `8×11` and `11X8`, and for `12`, `Ø12` and `12.0 mm`. */
export const kindKey = memoised((text: string): string => {
  const bare = { value: text.replace(/^(ø|⌀|dia\.?) ?/i, "") };
  const figure = /^0\d/.test(text) ? undefined : roughFigure(bare, ".");
  const { unit } = measureOf(bare);
  if (figure !== undefined)
    return `${unit === "cm" || unit === "m" ? +(figure * millimetresIn(unit)).toFixed(6) : figure}`;
  const tokens = tokensOf(text);
  return tokens.length === 3 && tokens[1] === "x"
    ? joined([tokens[0], tokens[2]].sort().flatMap((side, at) => (at ? ["x", side] : side)))
    : joined(tokens) || text;
});

/** `length` is the row's own, which some write after the section. */
export function sectionIn(cell: Cell | undefined, length?: number): Section | undefined {
  const text = typeof cell?.value === "string" ? textOf(cell) : "";
  if (!/\d/.test(text)) return undefined;
  const dimensions = DIMENSIONS.exec(text);
  const named = dimensions
    ? undefined
    : [...text.matchAll(AFTER_SHAPE)].find(([, word]) => /^[ø⌀]$/i.test(word) || means(word, "shape"));
  const match = dimensions ?? named;
  if (!match) return undefined;
  const sides = (named?.[2] ?? match[0]).split(/ ?[x×*] ?/i).map((side) => side.trim());
  const figures = sides.map((side) => roughFigure({ value: side }, ".") ?? 0);
  const mayEndInLength = sides.length > 2 || figures[1] > LARGEST_SECTION;
  if (mayEndInLength && isLength(figures[figures.length - 1], length)) sides.pop();
  if (!named && figures.slice(0, sides.length).every((figure) => figure > LARGEST_SECTION)) return undefined;

  const before = `${text.slice(0, match.index)} ${named?.[1] ?? ""}`;
  const [ahead, behind] = [before, text.slice(match.index + match[0].length)].map(
    (part) => part.match(/\p{L}+\d*|⌀/gu) ?? [],
  );
  // One letter is a shape only just before the size, as in W8x10.
  const letter = ahead.at(-1)?.length === 1 ? ahead.splice(-1) : [];
  const words = [...ahead, ...behind].filter((word) => word.length > 1);
  const telling = words.filter((word) => means(word, "shape", "substance") || STEEL_GRADE.test(word.toLowerCase()));
  return {
    text: [...telling, ...letter, sides.join("x")].join(" "),
    size: kindKey(sides.map((side) => side.replace(/ ?(mm|in|["″])$/i, "")).join("x")),
    mayEndInLength,
    hasShape: dimensions !== null && words.some((word) => means(word, "shape", "profile")),
    isAll: words.every(
      (word) => telling.includes(word) || means(word, "filler", "bar", "profile", "mm", "in", "material"),
    ),
  };
}

/** A wood, a metal or a grade that the text names, as a key. */
export function substanceIn(cell: Cell | undefined): string | undefined {
  if (typeof cell?.value !== "string") return undefined;
  const key = kindKey(textOf(cell));
  return STEEL_GRADE.test(key) && /\D/.test(key)
    ? key
    : plainWords(cell.value).find((word) => means(word, "substance"));
}

/** The keys that the text holds as whole words, once for each time. Of two that overlap, the longer. */
export function mentionsIn(text: string, keys: ReadonlySet<string>): string[] {
  // A figure in metres or feet is a length.
  const tokens = tokensOf(text.replace(/\d+(?:[.,]\d+)? ?(?:m|ft|')(?![\p{L}\d])/giu, " "));
  const found: string[] = [];
  const isSize = (at: number): boolean =>
    tokens[at] === "x" && [at - 1, at + 1].every((side) => /^\d/.test(tokens[side] ?? ""));
  for (let at = 0; at < tokens.length; at++) {
    for (let size = Math.min(LONGEST_MENTION + 4, tokens.length - at); size > 0; size--) {
      const words = tokens.slice(at, at + size);
      const key = size === 1 || size === 3 ? kindKey(words.join(" ")) : joined(words);
      // 40x40 is not in 80x40x40.
      if (!keys.has(key) || (size > 1 && isSize(at - 1))) continue;
      found.push(key);
      at += size - 1;
      break;
    }
  }
  return found;
}

/** In any unit. */
export function isLength(figure: number, length: number | undefined): boolean {
  return length !== undefined && UNIT_RATIOS.some((ratio) => Math.abs(figure * ratio - length) < 1e-6 * length);
}

function means(word: string, ...terms: Term[]): boolean {
  return meaningsOfPhrase(plainWords(word)).some((term) => terms.includes(term));
}

function tokensOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    // Carpenters on the Continent write 8/16 for 8x16.
    .replace(/(\d+)\/(\d+)/g, (both, top, bottom) =>
      top % 2 === 1 && top < +bottom && 64 % bottom === 0 ? both : `${top}x${bottom}`,
    )
    .replace(/(?<=[\d"] ?)(mm)? ?[×*x](?= ?[\d.])/g, " x ")
    .replace(/(?<=\d) ?mm\b/g, "");
  const tokens = plain.match(/\d+[/⁄]\d+|\d+(?:[.,]\d+)*|[^\P{L}ø]+|[+#]/gu) ?? [];
  return tokens.map((token) =>
    token
      .replace(",", ".")
      .replace(/(\.\d*?)0+$/, "$1")
      .replace(/\.$/, ""),
  );
}

/** Two figures in a row stay apart. */
function joined(tokens: readonly string[]): string {
  return tokens
    .map((token, at) => (/^\d/.test(token) && /^\d/.test(tokens[at - 1] ?? "") ? ` ${token}` : token))
    .join("");
}

/** `Square tube` and `Cantoneira`, with or without a size. */
export function namesShape(text: string): boolean {
  return plainWords(text).some((word) => word.length > 2 && means(word, "shape"));
}
