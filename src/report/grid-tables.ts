// A grid in pieces that each fit a printed page.
import { type Block, type Content, type StyledContent, heading, left, right, tableOf } from "./blocks";

export type Entry = Content | StyledContent;
export type Line = readonly [label: string, entries: readonly Entry[]];

const COLUMNS_ON_A_PAGE = 13;
const LINES_ON_A_PAGE = 25;

/** Each piece has a heading, so that a page of stock on the wall is not taken for what to make. */
export function gridTables(
  title: string,
  corner: string,
  headings: readonly string[],
  lines: readonly Line[],
): Block[] {
  const evenly = (count: number, most: number): [number, number][] => {
    const size = Math.ceil(count / Math.ceil(count / most));
    return Array.from({ length: Math.ceil(count / size) }, (_, piece) => [piece * size, (piece + 1) * size]);
  };
  return evenly(headings.length, COLUMNS_ON_A_PAGE).flatMap(([from, to]) => {
    const shown = headings.slice(from, to);
    const span = shown.length < headings.length ? `: ${shown[0]} to ${shown.at(-1)}` : "";
    return evenly(lines.length, LINES_ON_A_PAGE).flatMap(([top, bottom]): Block[] => [
      heading(`${title}${span}${top > 0 ? " (continued)" : ""}`),
      tableOf(
        [left(corner), ...shown.map(right)],
        lines.slice(top, bottom).map(([label, entries]) => [label, ...entries.slice(from, to)]),
      ),
    ]);
  });
}
