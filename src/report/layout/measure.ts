// How much room text takes in a cell. Excel fits no merged row, and others only at the moment that wrapping is set, so
// the layout works heights out itself. The widths err on the wide side of Excel's usual fonts.
import { memoised } from "../../model/collections";
import { ROW_POINTS, TALLEST_ROW_POINTS } from "../../workbook/sizes";
import { type Style, styleOf } from "../../workbook/styles";
import type { OutputCell } from "../../workbook/workbook";

const USUAL_FONT_POINTS = 11;
const BOLD = 1.07;
const INDENT = 2;
const NARROW = /[ijlftrI.,;:'!|() \u00a0-]/g;
const BROAD = /[\p{Lu}mw%@&…]/gu;
const FULL_WIDTH = /[\u1100-\u115f\u2e80-\ud7a3\uff00-\uff60\u{1f000}-\u{3ffff}]/gu;

const plainWidth = memoised((text: string) => {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return text.length - 0.42 * count(NARROW) + 0.35 * count(BROAD) + 1.1 * count(FULL_WIDTH);
});

/** In digits, as a column's width is. */
export function textWidth(text: string, { bold, size = USUAL_FONT_POINTS }: Style = {}): number {
  return (plainWidth(text) * (bold ? BOLD : 1) * size) / USUAL_FONT_POINTS;
}

/** Lines break at spaces, and within a word that is wider than the cell. */
export function lineCount(text: string, cellWidth: number, style: Style = {}): number {
  const width = cellWidth - (style.indent ? INDENT : 0);
  if (!text.includes("\n") && textWidth(text, style) <= width) return 1;
  const space = textWidth(" ", style);
  let lines = 0;
  for (const line of text.split("\n")) {
    let filled = Infinity;
    for (const word of line.split(" ").map((each) => textWidth(each, style))) {
      if (filled + space + word <= width) filled += space + word;
      else {
        const taken = Math.max(1, Math.ceil(word / width));
        lines += taken;
        filled = word - (taken - 1) * width;
      }
    }
  }
  return lines;
}

/** In points, and a multiple of 3, which is a whole number of pixels at any usual screen scale. */
export function rowHeight(row: readonly OutputCell[], columnWidths: readonly number[]): number {
  let tallest = ROW_POINTS;
  row.forEach(({ value, style: name, span }, column) => {
    if (typeof value !== "string") return;
    const style = name ? styleOf(name) : {};
    const lineHeight = style.size ? 3 * Math.ceil(style.size / 2) : ROW_POINTS;
    const lines =
      span || style.wrap ? lineCount(value, total(columnWidths.slice(column, column + (span ?? 1))), style) : 1;
    tallest = Math.max(tallest, lineHeight * lines);
  });
  return Math.min(tallest, TALLEST_ROW_POINTS);
}

export function total(sizes: readonly number[]): number {
  return sizes.reduce((sum, next) => sum + next, 0);
}
