import { formatNumber, groupThousands } from "../../numbers/format";
import { isWhole, toNumber } from "../../numbers/rational";
import type { StyleName } from "../../workbook/styles";
import type { OutputCell, Paper, PlacedPicture } from "../../workbook/workbook";
import {
  type Block,
  type Content,
  type Picture,
  type StyledContent,
  type Table,
  left,
  right,
  unstyled,
  wrap,
} from "../blocks";
import { type PlacedBlock, paperFor } from "./paper";
import { contentText } from "./text";

/** A report laid out from cell A1. */
export interface Page extends Paper {
  readonly rows: readonly (readonly OutputCell[])[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  readonly pictures: readonly PlacedPicture[];
}

const HEADER_STYLES = { left: "header", center: "headerCenter", right: "headerRight" } as const;
const BODY_STYLES = { left: "text", center: "centered", right: "number" } as const;
const NARROWEST_COLUMN = 9;
const WIDEST_COLUMN = 44;
const NARROWEST_RUN_ON = 36;
const NARROWEST_PAGE = 84;
const LONGEST_CELL_TEXT = 32_767;
const ROW_PIXELS = 20;
const CHARACTER_PIXELS = 7;

/** Pictures take room only if `pictures` says that the host can place them. */
export function layOut(allBlocks: readonly Block[], { pictures = false } = {}): Page {
  const blocks = allBlocks.filter(({ kind }) => pictures || kind !== "picture");
  const columnWidths = widthsFor(blocks);
  const rows: OutputCell[][] = [];
  const placed = blocks.map((block, index): PlacedBlock => {
    if (index > 0 && needsGap(blocks[index - 1], block)) rows.push([]);
    const top = rows.length;
    for (const row of rowsOf(block, columnWidths)) rows.push(row);
    return { block, top, height: rows.length - top };
  });
  return {
    rows,
    columnWidths,
    pictures: placed.flatMap(({ block, top, height }) =>
      block.kind === "picture" ? [{ ...block, area: { top, bottom: top + height - 1, left: 0, right: 0 } }] : [],
    ),
    ...paperFor(placed, total(columnWidths)),
  };
}

function total(widths: readonly number[]): number {
  return widths.reduce((sum, next) => sum + next, 0);
}

/** A number as a cell holds it. A whole number too long for a double keeps its digits, as text. */
export function cellValue(content: Content): string | number | null {
  if (typeof content === "string") return content.slice(0, LONGEST_CELL_TEXT);
  if (content === null || typeof content === "number") return content;
  const value = toNumber(content);
  return !Number.isFinite(value) || (isWhole(content) && BigInt(value) !== content.num) ? formatNumber(content) : value;
}

function needsGap(before: Block, after: Block): boolean {
  if (before.kind === "title" || before.kind === "heading") return false;
  if (before.kind !== "paragraph" || after.kind === "heading" || after.kind === "picture") return true;
  return after.kind === "facts" || (after.kind === "paragraph" && before.tone === "note" && after.tone !== "note");
}

function rowsOf(block: Block, columnWidths: readonly number[]): OutputCell[][] {
  switch (block.kind) {
    case "title":
    case "heading":
      return [[{ value: block.text, style: block.kind }]];
    case "paragraph": {
      // One row a line: text runs on over empty cells, whereas a merged cell does not grow to fit it.
      const style = block.tone;
      const band = style && style !== "note" ? columnWidths.slice(1).map(() => ({ value: null, style })) : [];
      const width = total(columnWidths);
      return wrap(block.text, band.length > 0 ? 0.92 * width : width).map((value) => [{ value, style }, ...band]);
    }
    case "picture":
      return pictureRows(block);
    case "facts":
      return bodyRows(asTable(block));
    case "table": {
      const header = block.columns.map(({ title, align }) => outputCell(title, HEADER_STYLES[align]));
      if (!block.columns.at(-1)?.runsOn) return [header, ...bodyRows(block)];
      return [
        ...runOn(header, "runOnHeader", columnWidths),
        ...bodyRows(block).flatMap((row) => runOn(row, "runOn", columnWidths)),
      ];
    }
  }
}

/** The description lies under the picture, so it shows only if the picture is missing. */
function pictureRows({ description, width, height }: Picture): OutputCell[][] {
  const lines = wrap(`Picture: ${description}`, (0.85 * width) / CHARACTER_PIXELS);
  return Array.from({ length: Math.ceil(height / ROW_PIXELS) }, (_, row) =>
    row < lines.length ? [{ value: lines[row], style: "note" }] : [],
  );
}

/** Carries a row's last cell to the page's edge, and on to further rows if it needs them. */
function runOn(row: readonly OutputCell[], style: StyleName, columnWidths: readonly number[]): OutputCell[][] {
  const last = row.length - 1;
  // The space keeps it clear of a number on its left.
  return wrap(`${row[last].value ?? ""}`, total(columnWidths.slice(last)) - 2).map((text, line) =>
    columnWidths.map((_, column) =>
      column < last && line === 0 ? row[column] : { value: column === last ? `  ${text}` : null, style },
    ),
  );
}

function asTable(block: Extract<Block, { kind: "facts" | "table" }>): Table {
  return block.kind === "table" ? block : { kind: "table", columns: [left(""), right("")], rows: block.facts };
}

function bodyRows({ columns, rows }: Table): OutputCell[][] {
  return rows.map((row) => columns.map(({ align }, index) => outputCell(row[index] ?? null, BODY_STYLES[align])));
}

function outputCell(cell: Content | StyledContent, usualStyle: StyleName): OutputCell {
  const { content, style = usualStyle } = unstyled(cell);
  const value = cellValue(content);
  const numberFormat = typeof value === "number" ? numberFormatFor(value) : undefined;
  return { value, style, ...(numberFormat && { numberFormat }) };
}

function numberFormatFor(value: number): string | undefined {
  const size = Math.abs(value);
  if (Number.isInteger(value)) return size >= 1000 ? "#,##0" : undefined;
  // Six decimals would show a tiny slack as none, and a value just short of a limit as the limit.
  if (size < 0.001 || Math.abs(value - Math.round(value)) < 1e-6) return undefined;
  return "#,##0.0#####";
}

function widthsFor(blocks: readonly Block[]): number[] {
  const widths = [NARROWEST_COLUMN];
  let pageWidth = NARROWEST_PAGE;
  let hasRunOn = false;
  for (const block of blocks) {
    if (block.kind === "picture") pageWidth = Math.max(pageWidth, Math.ceil(block.width / CHARACTER_PIXELS));
    if (block.kind !== "facts" && block.kind !== "table") continue;
    const { columns, rows } = asTable(block);
    for (const row of [columns.map((column) => column.title), ...rows]) {
      row.forEach((cell, index) => {
        const needed = columns[index]?.runsOn ? 0 : shownLength(cell) + 3;
        widths[index] = Math.min(WIDEST_COLUMN, Math.max(widths[index] ?? NARROWEST_COLUMN, needed));
      });
    }
    if (columns.at(-1)?.runsOn) {
      hasRunOn = true;
      pageWidth = Math.max(pageWidth, total(widths.slice(0, columns.length - 1)) + NARROWEST_RUN_ON);
    }
  }
  const missing = pageWidth - total(widths);
  const endsInNumbers = blocks.some(
    (block) => block.kind === "table" && block.columns[widths.length - 1]?.align === "right",
  );
  // A spare column leaves the columns of numbers close together, and text that runs on can use it.
  if (missing > 0 && (hasRunOn || endsInNumbers)) widths.push(missing);
  else if (missing > 0) widths[widths.length - 1] += missing;
  return widths;
}

function shownLength(cell: Content | StyledContent): number {
  const value = cellValue(unstyled(cell).content);
  return typeof value === "number" ? groupThousands(Number(value.toFixed(6))).length : contentText(value).length;
}
