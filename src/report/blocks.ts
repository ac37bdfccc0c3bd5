import { countOf } from "../model/words";
import type { NumberFormat } from "../numbers/number-format";
import type { Rational } from "../numbers/rational";
import type { StyleName } from "../workbook/styles";
import type { PlacedPicture } from "../workbook/workbook";

export type Tone = "good" | "warning" | "bad";

/** Text stays text; a number becomes a number in a cell. */
export type Content = string | number | Rational | null;

export interface StyledContent {
  readonly content: Content;
  readonly style?: StyleName;
  readonly format?: NumberFormat;
  /** In a sheet to be filled in, a drop-down list. */
  readonly choices?: readonly string[];
}

export interface TableColumn {
  readonly title: string;
  readonly align: "left" | "center" | "right";
  /** For a last column of long text: in a sheet it runs on over the columns beyond, and so widens none. */
  readonly runsOn?: boolean;
  /** For words of little weight: they wrap, and leave the width to other columns. */
  readonly isNarrow?: boolean;
}

export interface Table {
  readonly kind: "table";
  readonly columns: readonly TableColumn[];
  readonly rows: readonly (readonly (Content | StyledContent)[])[];
}

/** Drawn where the host can take images, and left out elsewhere, so the text must not depend on it. */
export interface Picture extends Omit<PlacedPicture, "row" | "top"> {
  readonly kind: "picture";
}

/** A report is a list of blocks, which is laid out as cells or as plain text. */
export type Block =
  | { readonly kind: "title" | "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly text: string; readonly tone?: Tone | "note" }
  | { readonly kind: "facts"; readonly facts: readonly (readonly [label: string, value: Content | StyledContent])[] }
  | Table
  | Picture;

/** The pane is narrow, so it shows no more of a list than this. */
export const MOST_LINES = 20;

/** Owns up to what a list lacks. */
export function leftOut(count: number, noun: string): Block[] {
  return count > 0 ? [note(`${countOf(count, noun)} not shown here.`)] : [];
}

export function asNotes(texts: readonly string[]): Block[] {
  return texts.map(note);
}

/** Nothing, where there is nothing to put under the heading. */
export function section<Each>(title: string, blocks: readonly Each[]): (Block | Each)[] {
  return blocks.length > 0 ? [heading(title), ...blocks] : [];
}

export function left(title: string): TableColumn {
  return { title, align: "left" };
}

/** For text that follows a column of numbers, which it would otherwise touch. */
export function center(title: string): TableColumn {
  return { title, align: "center" };
}

export function right(title: string): TableColumn {
  return { title, align: "right" };
}

export function prose(title: string): TableColumn {
  return { title, align: "left", runsOn: true };
}

export function heading(text: string): Block {
  return { kind: "heading", text };
}

export function paragraph(text: string, tone?: Tone | "note"): Block {
  return { kind: "paragraph", text, tone };
}

export function note(text: string): Block {
  return paragraph(text, "note");
}

export function tableOf(columns: Table["columns"], rows: Table["rows"]): Table {
  return { kind: "table", columns, rows };
}

export function styled(content: Content, style: StyleName): StyledContent {
  return { content, style };
}

/** A figure in the format of the cells that it comes from. */
export function figure(content: Content, format: NumberFormat | undefined, style?: StyleName): StyledContent {
  return { content, format, style };
}

export function unstyled(cell: Content | StyledContent): StyledContent {
  return cell !== null && typeof cell === "object" && "content" in cell ? cell : { content: cell };
}

/** Breaks at spaces into lines of at most `width` characters; a longer word keeps a line to itself. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
