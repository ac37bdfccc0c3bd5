import { LONGEST_CELL_TEXT } from "../../workbook/cells";
import { formatNumber } from "../../numbers/format";
import { cellFormat } from "../../numbers/number-format";
import { isWhole, toNumber } from "../../numbers/rational";
import { CHARACTER_PIXELS, POINTS_PER_PIXEL, ROW_POINTS } from "../../workbook/sizes";
import { STYLES, type StyleName } from "../../workbook/styles";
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
import { lineCount, rowHeight, textWidth, total } from "./measure";

/** A report laid out from cell A1. */
export interface Page extends Paper {
  readonly rows: readonly (readonly OutputCell[])[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  /** In points. */
  readonly rowHeights: readonly number[];
  readonly pictures: readonly PlacedPicture[];
}

const HEADER_STYLES = { left: "header", center: "headerCenter", right: "headerRight" } as const;
const BODY_STYLES = { left: "text", center: "centered", right: "number" } as const;
const NARROWEST_COLUMN = 9;
const WIDEST_COLUMN = 44;
const NARROWEST_RUN_ON = 36;
const NARROW_COLUMN = 14;
const PADDING = 2;
const NARROWEST_PAGE = 84;
/** Text that runs on may widen the page this far, which still prints upright. */
const ROOMY_PAGE = 116;
/** A longer line is hard to follow, and may run off the screen. */
const WIDEST_PARAGRAPH = 124;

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
  const rowHeights = rows.map((row) => rowHeight(row, columnWidths));
  return {
    rows,
    columnWidths,
    rowHeights,
    pictures: placed.flatMap(({ block, top }) =>
      block.kind === "picture" ? [{ ...block, row: top, top: total(rowHeights.slice(0, top)) }] : [],
    ),
    ...paperFor(placed, rowHeights, columnWidths),
  };
}

/** A number as a cell holds it. A whole number too long for a double keeps its digits, as text. */
export function cellValue(content: Content): string | number | null {
  if (typeof content === "string") return content.slice(0, LONGEST_CELL_TEXT);
  if (content === null || typeof content === "number") return content;
  const value = isWhole(content) ? Number(content.num) : toNumber(content);
  const isRounded = (): boolean => isWhole(content) && !Number.isSafeInteger(value) && BigInt(value) !== content.num;
  return !Number.isFinite(value) || isRounded() ? formatNumber(content) : value;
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
      return [[across(block.text, block.kind, columnWidths)]];
    case "paragraph": {
      const style = block.tone;
      const band = style && style !== "note" ? columnWidths.slice(1).map(() => ({ value: null, style })) : [];
      return [[across(block.text, style ?? "plain", columnWidths), ...band]];
    }
    case "picture":
      return pictureRows(block, columnWidths);
    case "facts":
      return bodyRows(asTable(block));
    case "table": {
      const header = block.columns.map(({ title, align }) => outputCell(title, HEADER_STYLES[align]));
      if (!block.columns.at(-1)?.runsOn) return [header, ...bodyRows(block)];
      return [
        runOn(header, "runOnHeader", columnWidths),
        ...bodyRows(block).map((row) => runOn(row, "runOn", columnWidths)),
      ];
    }
  }
}

/** Text stays in one cell. It runs on over the empty ones beside it, and if it needs a second line it is merged with them. */
function across(text: string, style: StyleName, widths: readonly number[]): OutputCell {
  let span = 1;
  while (span < widths.length && total(widths.slice(0, span + 1)) <= WIDEST_PARAGRAPH) span++;
  const fits = lineCount(text, total(widths.slice(0, span)), STYLES[style]) === 1;
  return { value: cellValue(text), style, ...(!fits && { span }) };
}

/** The description lies under the picture, so it shows only if the picture is missing. */
function pictureRows({ description, width, height }: Picture, columnWidths: readonly number[]): OutputCell[][] {
  const lines = wrap(`Picture: ${description}`, (0.85 * width) / CHARACTER_PIXELS);
  const first = [across(lines.join("\n"), "note", columnWidths)];
  const rest = Math.ceil((height * POINTS_PER_PIXEL - rowHeight(first, columnWidths)) / ROW_POINTS);
  return [first, ...Array.from({ length: Math.max(0, rest) }, () => [])];
}

/** Carries a row's last cell to the page's edge. */
function runOn(row: readonly OutputCell[], style: StyleName, columnWidths: readonly number[]): OutputCell[] {
  const last = row.length - 1;
  const text = across(`${row[last].value ?? ""}`, style, columnWidths.slice(last));
  return columnWidths.map((_, column) =>
    column < last ? row[column] : column === last ? text : { value: null, style },
  );
}

function asTable(block: Extract<Block, { kind: "facts" | "table" }>): Table {
  return block.kind === "table" ? block : { kind: "table", columns: [left(""), right("")], rows: block.facts };
}

function bodyRows({ columns, rows }: Table): OutputCell[][] {
  return rows.map((row) => columns.map(({ align }, index) => outputCell(row[index] ?? null, BODY_STYLES[align])));
}

function outputCell(cell: Content | StyledContent, usualStyle: StyleName): OutputCell {
  const { content, style = usualStyle, format, choices } = unstyled(cell);
  const value = cellValue(content);
  // An input keeps all its digits in view, whatever is typed over it.
  const isShownAsTyped = style === "input" && !Number.isInteger(value);
  const numberFormat = typeof value === "number" && !isShownAsTyped ? cellFormat(value, format) : undefined;
  return { value, style, numberFormat, choices };
}

function widthsFor(blocks: readonly Block[]): number[] {
  const widths = [NARROWEST_COLUMN];
  let pageWidth = NARROWEST_PAGE;
  /** The longest text that runs on from each column. */
  const runOns = new Map<number, number>();
  for (const block of blocks) {
    if (block.kind === "picture") pageWidth = Math.max(pageWidth, Math.ceil(block.width / CHARACTER_PIXELS));
    if (block.kind !== "facts" && block.kind !== "table") continue;
    const { columns, rows } = asTable(block);
    for (const row of [columns.map((column) => column.title), ...rows]) {
      row.forEach((cell, index) => {
        const { runsOn, isNarrow } = columns[index] ?? {};
        const needed = Math.min(
          shownLength(cell) + PADDING,
          runsOn ? Infinity : isNarrow ? NARROW_COLUMN : WIDEST_COLUMN,
        );
        widths[index] = Math.max(widths[index] ?? NARROWEST_COLUMN, runsOn ? 0 : needed);
        if (runsOn) runOns.set(index, Math.max(runOns.get(index) ?? 0, needed));
      });
    }
  }
  for (const [column, needed] of runOns) {
    const before = total(widths.slice(0, column));
    pageWidth = Math.max(pageWidth, before + Math.min(needed, Math.max(NARROWEST_RUN_ON, ROOMY_PAGE - before)));
  }
  const missing = pageWidth - total(widths);
  const endsInNumbers = blocks.some(
    (block) => block.kind === "table" && block.columns[widths.length - 1]?.align === "right",
  );
  // A spare column leaves the columns of numbers close together, and text that runs on can use it.
  if (missing > 0 && (runOns.size > 0 || endsInNumbers)) widths.push(missing);
  else if (missing > 0) widths[widths.length - 1] += missing;
  return widths;
}

function shownLength(cell: Content | StyledContent): number {
  const text = contentText(cell);
  return typeof unstyled(cell).content === "string" ? Math.ceil(textWidth(text, STYLES.header)) : text.length;
}
