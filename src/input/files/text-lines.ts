import { textOf } from "../cells/cell-text";
import { looksNumeric } from "../cells/number-reader";

export interface Line {
  readonly number: number;
  readonly words: readonly string[];
}

const FIELD_SEPARATOR = /[\t;]/;
const GROUPING_SPACE = /(?<=\d)[\u00A0\u2009\u202F](?=\d{3}(?!\d))/g;

/** The lines of a text file of numbers, without a title above them or remarks below, which get a note. */
export function numberLines(text: string): { lines: Line[]; notes: string[] } {
  const all = text
    .split(/\r*\n|\r/)
    .map((value, index) => ({ value, number: index + 1, words: wordsOf(value) }))
    .filter(({ words }) => words.length > 0);
  let [start, end] = [0, all.length];
  while (start < end - 1 && isProse(all[start])) start++;
  while (end > start + 1 && isProse(all[end - 1]) && !/\d/.test(all[end - 1].value)) end--;
  const kept = all.slice(start, end);
  // Where tabs or semicolons part the numbers of every line, a space may stand inside one.
  const hasFields = kept.slice(1).every(({ value }) => FIELD_SEPARATOR.test(value.trim())) && kept.length > 1;
  const skipped = [...all.slice(0, start), ...all.slice(end)].map(({ number }) => number);
  const more = skipped.length > 1 ? `, like ${skipped.length - 1} more,` : "";
  return {
    lines: kept.map(({ value, number, words }) => ({
      number,
      words: hasFields && FIELD_SEPARATOR.test(value) ? fieldsOf(value) : words,
    })),
    notes: skipped.length > 0 ? [`Line ${skipped[0]}${more} is taken for a title or a remark, and left out.`] : [],
  };
}

function wordsOf(line: string): string[] {
  const grouped = /[ \t;]/.test(line.trim()) ? line.replace(GROUPING_SPACE, "'") : line;
  return textOf({ value: grouped.replace(/;/g, " ") })
    .split(" ")
    .filter((word) => !/^\p{Sc}?$/u.test(word));
}

function fieldsOf(line: string): string[] {
  return line.split(FIELD_SEPARATOR).flatMap((value) => (looksNumeric({ value }) ? textOf({ value }) : wordsOf(value)));
}

/** Words that change nothing. A row with a label, a relation or a wish to minimize must be refused instead. */
function isProse({ words }: Line): boolean {
  const isNumber = words.map((value) => looksNumeric({ value }));
  const text = words.join(" ");
  if (isNumber.some((is, index) => is && isNumber[index + 1])) return false;
  return /\p{L}{3}/u.test(text) && !/[<>=≤≥]|\b(min(imi[sz]\w+|imum)?|binary|continuous|free)\b/i.test(text);
}
