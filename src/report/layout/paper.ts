// How a laid-out report falls on paper. Sizes suit both A4 and Letter, within Excel's usual margins.
import type { Paper } from "../../workbook/workbook";
import type { Block } from "../blocks";

export interface PlacedBlock {
  readonly block: Block;
  readonly top: number;
  readonly height: number;
}

/** In characters. Upright paper takes this much at about four fifths of full size. */
const WIDEST_PORTRAIT = 112;
const PORTRAIT = { characters: 94, rows: 45 };
const LANDSCAPE = { characters: 131, rows: 32 };
/** Headings and wrapped cells are taller than a plain row. */
const USABLE_SHARE = 0.88;
/** Excel takes 1,026. */
const MOST_BREAKS = 1000;

export function paperFor(placed: readonly PlacedBlock[], width: number): Paper {
  const landscape = width > WIDEST_PORTRAIT;
  const { characters, rows } = landscape ? LANDSCAPE : PORTRAIT;
  const rowsPerPage = Math.floor(USABLE_SHARE * rows * Math.max(1, width / characters));
  return {
    landscape,
    repeatedRow: rowToRepeat(placed),
    pageBreaks: breaksBetweenBlocks(placed, rowsPerPage).slice(0, MOST_BREAKS),
  };
}

/** The title, unless one long table is most of the report and so near its end that its header suits every page. */
function rowToRepeat(placed: readonly PlacedBlock[]): number {
  const last = placed[placed.length - 1];
  const rowCount = last.top + last.height;
  const dominant = placed.find(
    ({ block, top, height }) =>
      block.kind === "table" &&
      height > Math.max(PORTRAIT.rows, rowCount / 2) &&
      rowCount - top - height < PORTRAIT.rows / 2,
  );
  return dominant?.top ?? 0;
}

/** Keeps each picture, and each table that fits a page, in one piece and with the line that introduces it. */
function breaksBetweenBlocks(placed: readonly PlacedBlock[], rowsPerPage: number): number[] {
  const breaks: number[] = [];
  let pageTop = 0;
  placed.forEach(({ top, height }, index) => {
    const before = placed[index - 1];
    const start =
      before && (before.block.kind === "heading" || (before.block.kind === "paragraph" && before.height === 1))
        ? before.top
        : top;
    const end = top + height;
    if (end - pageTop > rowsPerPage && end - start <= rowsPerPage && start > pageTop) breaks.push((pageTop = start));
    while (end - pageTop > rowsPerPage) breaks.push((pageTop += rowsPerPage));
  });
  return breaks;
}
