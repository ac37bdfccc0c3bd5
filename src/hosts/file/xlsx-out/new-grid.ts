import type { Element } from "@xmldom/xmldom";
import { type Area, type Position, formatArea, formatPosition } from "../../../workbook/address";
import type { OutputCell } from "../../../workbook/workbook";
import { isBlank, isFormatted, storedValue } from "./sheet-grid";
import { sheetSection, spanAndOffer, unmerge } from "./sheet-layout";
import type { StyleTable } from "./style-table";
import { escapeMarkup, escapeText, setAttributes } from "./xml";

/** The cells of a sheet that we add. There is no XML to preserve, and text costs a fraction of what DOM nodes do. */
export class NewGrid {
  /** All three are sparse. */
  private readonly contents: OutputCell[][] = [];
  private readonly formats: number[][] = [];
  private readonly heights: number[] = [];

  constructor(
    private readonly root: Element,
    private readonly styles: () => StyleTable,
  ) {}

  write(position: Position, content: OutputCell): void {
    const { row, column } = position;
    if (isBlank(content) && !isFormatted(content) && !this.contents[row]?.[column]) return;
    (this.contents[row] ??= [])[column] = content;
    const formats = (this.formats[row] ??= []);
    if (isFormatted(content)) formats[column] = this.styles().indexFor(formats[column] ?? 0, content);
    spanAndOffer(this.root, position, content);
  }

  setHeights(heights: readonly (number | undefined)[]): void {
    heights.forEach((height, row) => {
      if (!height) return;
      this.heights[row] = height;
      this.contents[row] ??= [];
    });
  }

  clear(area: Area): void {
    unmerge(this.root, area);
    const grids: unknown[][][] = [this.contents, this.formats];
    for (const line of grids.flatMap((grid) => grid.slice(area.top, area.bottom + 1)))
      for (let column = area.left; column <= area.right && column < line.length; column++) delete line[column];
  }

  forgetResult({ row, column }: Position): void {
    const content = this.contents[row]?.[column];
    if (content?.formula !== undefined) this.contents[row][column] = { ...content, value: null };
  }

  /** States the sheet's extent, and gives the markup that belongs in its empty `sheetData`. */
  finish(): Uint8Array[] {
    const extent = { top: 0, left: 0, bottom: 0, right: 0 };
    const rows: Uint8Array[] = [];
    this.contents.forEach((line, row) => {
      let markup = `<row r="${row + 1}"${this.heights[row] ? ` ht="${this.heights[row]}" customHeight="1"` : ""}>`;
      line.forEach((content, column) => {
        markup += cellMarkup({ row, column }, this.formats[row][column], content);
        extent.bottom = row;
        extent.right = Math.max(extent.right, column);
      });
      rows.push(Buffer.from(`${markup}</row>`));
    });
    setAttributes(sheetSection(this.root, "dimension"), { ref: formatArea(extent) });
    return rows;
  }
}

function cellMarkup(position: Position, format: number | undefined, content: OutputCell): string {
  const start = `<c r="${formatPosition(position)}"${format === undefined ? "" : ` s="${format}"`}`;
  const formula = content.formula === undefined ? "" : `<f>${escapeMarkup(escapeText(content.formula.slice(1)))}</f>`;
  const stored = storedValue(content);
  if (!stored) return formula ? `${start}>${formula}</c>` : `${start}/>`;
  if (!stored.type) return `${start}>${formula}<v>${stored.text}</v></c>`;
  const text = escapeMarkup(stored.text);
  const value = stored.type === "inlineStr" ? `<is><t xml:space="preserve">${text}</t></is>` : `<v>${text}</v>`;
  return `${start} t="${stored.type}">${formula}${value}</c>`;
}
