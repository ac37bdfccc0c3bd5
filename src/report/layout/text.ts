import { showNumber } from "../../numbers/number-format";
import { type Block, type Content, type StyledContent, type TableColumn, left, unstyled, wrap } from "../blocks";

const PAGE_WIDTH = 100;
const WIDEST_PADDED_COLUMN = 48;

export function renderText(blocks: readonly Block[]): string {
  const shown = blocks.filter((block) => block.kind !== "picture");
  const parts = shown.map((block, index) => {
    const gap = index === 0 || shown[index - 1].kind === "heading" ? "" : "\n";
    return gap + linesOf(block).join("\n");
  });
  return `${parts.join("\n")}\n`;
}

export function contentText(cell: Content | StyledContent): string {
  const { content, format } = unstyled(cell);
  return content === null ? "" : typeof content === "string" ? content : showNumber(content, format);
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "title":
    case "heading":
      return [oneLine(block.text), (block.kind === "title" ? "=" : "-").repeat(block.text.length)];
    case "paragraph":
      return wrap(oneLine(block.text), PAGE_WIDTH);
    case "picture":
      return [];
    case "facts":
      return align([left(""), left("")], block.facts);
    case "table":
      return align(block.columns, [block.columns.map((column) => column.title), ...block.rows]);
  }
}

function align(columns: readonly TableColumn[], rows: readonly (readonly (Content | StyledContent)[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => oneLine(markedText(cell))));
  const widths = columns.map((_, index) =>
    Math.min(
      WIDEST_PADDED_COLUMN,
      texts.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
    ),
  );
  const pad = (text: string, index: number): string =>
    columns[index].align === "right" ? text.padStart(widths[index]) : text.padEnd(widths[index]);
  return texts.map((row) => row.map(pad).join("  ").trimEnd());
}

function markedText(cell: Content | StyledContent): string {
  return unstyled(cell).style === "pivot" ? `[${contentText(cell)}]` : contentText(cell);
}

/** A label's line breaks would break the table, and its control characters would drive the terminal. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}
