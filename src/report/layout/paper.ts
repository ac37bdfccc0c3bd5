// How a laid-out report falls on paper, one page wide.
import { pointsForCharacters } from "../../workbook/sizes";
import type { Paper } from "../../workbook/workbook";
import type { Block } from "../blocks";
import { total } from "./measure";

export interface PlacedBlock {
  readonly block: Block;
  readonly top: number;
  readonly height: number;
}

/** In characters. Upright paper takes this much at about three quarters of full size. */
const WIDEST_PORTRAIT = 124;
/** In points, within Excel's usual margins: of A4 and Letter, the one that holds fewer rows. */
const PORTRAIT = { width: 511, height: 684 };
const LANDSCAPE = { width: 741, height: 487 };
/** Printers scale a little differently. */
const USABLE_SHARE = 0.93;
const LONG_TABLE_ROWS = 45;
/** Of a table that is longer than a page, its header and these rows begin on the same one as its heading. */
const LEAST_ROWS_WITH_HEADER = 3;
const MOST_LINES_OF_INTRODUCTION = 3;
/** Excel takes 1,026. */
const MOST_BREAKS = 1000;

export function paperFor(
  placed: readonly PlacedBlock[],
  rowHeights: readonly number[],
  columnWidths: readonly number[],
): Paper {
  const landscape = total(columnWidths) > WIDEST_PORTRAIT;
  const paper = landscape ? LANDSCAPE : PORTRAIT;
  const shrinking = Math.max(1, total(columnWidths.map(pointsForCharacters)) / paper.width);
  const repeatedRow = rowToRepeat(placed);
  const room = USABLE_SHARE * paper.height * shrinking - rowHeights[repeatedRow];
  return { landscape, repeatedRow, pageBreaks: breaksBetweenBlocks(placed, rowHeights, room).slice(0, MOST_BREAKS) };
}

/** The title, unless one long table is most of the report and so near its end that its header suits every page. */
function rowToRepeat(placed: readonly PlacedBlock[]): number {
  const last = placed[placed.length - 1];
  const rowCount = last.top + last.height;
  const dominant = placed.find(
    ({ block, top, height }) =>
      block.kind === "table" &&
      height > Math.max(LONG_TABLE_ROWS, rowCount / 2) &&
      rowCount - top - height < LONG_TABLE_ROWS / 2,
  );
  return dominant?.top ?? 0;
}

/** The first row of the headings and the few lines that lead up to a block. */
function introductionOf(placed: readonly PlacedBlock[], index: number): number {
  const kindAt = (at: number): Block["kind"] | undefined => placed[at]?.block.kind;
  let first = index;
  while (kindAt(index) !== "heading" && kindAt(first - 1) === "paragraph" && index - first < MOST_LINES_OF_INTRODUCTION)
    first--;
  if (kindAt(first - 1) !== "heading") first = Math.max(first, kindAt(index) === "paragraph" ? index : index - 1);
  while (kindAt(first - 1) === "heading") first--;
  return placed[first].top;
}

/** Keeps each picture, and each table that fits a page, in one piece and with what introduces it. */
function breaksBetweenBlocks(placed: readonly PlacedBlock[], rowHeights: readonly number[], room: number): number[] {
  const offsets = [0];
  rowHeights.forEach((height, row) => offsets.push(offsets[row] + height));
  const fits = (from: number, to: number): boolean => offsets[to] - offsets[from] <= room;
  const breaks: number[] = [];
  let pageTop = 0;
  placed.forEach(({ top, height }, index) => {
    const [start, end] = [introductionOf(placed, index), top + height];
    const keptTo = fits(start, end) ? end : Math.min(end, top + 1 + LEAST_ROWS_WITH_HEADER);
    if (!fits(pageTop, keptTo) && start > pageTop) breaks.push((pageTop = start));
    for (let row = Math.max(top, pageTop + 1); row < end; row++)
      if (!fits(pageTop, row + 1)) breaks.push((pageTop = row));
  });
  return breaks;
}
