import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { Element } from "@xmldom/xmldom";
import { type Area, type Position, cellArea, contains, formatArea, formatPosition } from "../../../workbook/address";
import { fittedToCell } from "../../../workbook/cells";
import { FaultError } from "../../../workbook/fault";
import type { OutputCell } from "../../../workbook/workbook";
import { sheetSection, spanAndOffer, unmerge } from "./sheet-layout";
import type { StyleTable } from "./style-table";
import { add, child, children, escapeText, isOn, remove, setAttributes, setText } from "./xml";
import { areaOfAddress } from "../../../workbook/references";

/** Rows, or the cells of a row, by their number from 0. */
class Numbered {
  /** Sparse. */
  readonly elements: Element[] = [];

  constructor(
    private readonly parent: Element,
    private readonly name: string,
    numberOf: (address: string) => number,
    private readonly addressOf: (index: number) => string,
  ) {
    let index = -1;
    for (const element of children(parent, name)) {
      const address = element.getAttribute("r");
      index = address ? numberOf(address) : index + 1;
      // One without an address follows its neighbour, which may be about to change.
      if (!address) element.setAttribute("r", addressOf(index));
      this.elements[index] = element;
    }
  }

  obtain(index: number, onNew?: (element: Element) => void): Element {
    if (this.elements[index]) return this.elements[index];
    let next = index;
    while (next < this.elements.length && !this.elements[next]) next++;
    this.elements[index] = add(this.parent, this.name, { r: this.addressOf(index) }, this.elements[next]);
    onNew?.(this.elements[index]);
    return this.elements[index];
  }
}

/** The cells of a sheet that the file already has, edited in place so that all else in its XML is preserved. */
export class SheetGrid {
  private readonly rows: Numbered;
  private readonly lines: Numbered[] = [];
  private readonly arrays: Area[] = [];

  constructor(
    private readonly name: string,
    private readonly root: Element,
    private readonly styles: () => StyleTable,
  ) {
    const data = sheetSection(root, "sheetData");
    this.rows = new Numbered(
      data,
      "row",
      (address) => Number(address) - 1,
      (row) => `${row + 1}`,
    );
    for (const formula of Array.from(data.getElementsByTagNameNS("*", "f"))) {
      const reference = formula.getAttribute("ref");
      if (reference?.includes(":") && formula.getAttribute("t") !== "shared")
        this.arrays.push(areaOfAddress(reference));
    }
  }

  write(position: Position, content: OutputCell): void {
    const { formula } = content;
    if (isBlank(content) && !isFormatted(content) && !this.cellAt(position)) return;
    this.refuseInArray(position);
    const cell = this.line(position.row).obtain(position.column, (made) => this.fitIn(made, position));
    this.empty(cell, position);
    if (isFormatted(content))
      setAttributes(cell, { s: this.styles().indexFor(Number(cell.getAttribute("s")), content) });
    if (formula !== undefined) setText(add(cell, "f", {}, child(cell, "extLst")), escapeText(formula.slice(1)));
    putValue(cell, content);
    spanAndOffer(this.root, position, content);
  }

  setHeights(heights: readonly (number | undefined)[]): void {
    heights.forEach((ht, row) => ht && setAttributes(this.rows.obtain(row), { ht, customHeight: 1 }));
  }

  clear(area: Area): void {
    unmerge(this.root, area);
    this.rows.elements.slice(area.top, area.bottom + 1).forEach((element, offset) => {
      const row = area.top + offset;
      const cells = this.line(row).elements;
      cells.forEach((cell, column) => {
        if (!contains(area, { row, column })) return;
        this.empty(cell, { row, column });
        remove(cell);
        delete cells[column];
      });
      // The height was fitted to text that is gone.
      if (!isOn(element, "customHeight")) element.removeAttribute("ht");
    });
  }

  /** Takes away a formula's saved result, so that whoever opens the file has to calculate it. */
  forgetResult(position: Position): void {
    const cell = this.cellAt(position);
    if (!cell || !child(cell, "f")) return;
    for (const name of ["v", "is"]) remove(child(cell, name));
    setAttributes(cell, { t: null, vm: null });
  }

  private cellAt({ row, column }: Position): Element | undefined {
    return this.rows.elements[row] && this.line(row).elements[column];
  }

  private line(row: number): Numbered {
    return (this.lines[row] ??= new Numbered(
      this.rows.obtain(row),
      "c",
      (address) => areaOfAddress(address).left,
      (column) => formatPosition({ row, column }),
    ));
  }

  /** A new cell looks as its row or column did, and lies within what the sheet says of its extent. */
  private fitIn(cell: Element, { row, column }: Position): void {
    const line = setAttributes(this.rows.obtain(row), { spans: null });
    const covers = (span: Element): boolean =>
      Number(span.getAttribute("min")) <= column + 1 && column + 1 <= Number(span.getAttribute("max"));
    const inherited = isOn(line, "customFormat")
      ? line.getAttribute("s")
      : children(child(this.root, "cols")).find(covers)?.getAttribute("style");
    if (inherited) cell.setAttribute("s", inherited);
    const dimension = child(this.root, "dimension");
    if (!dimension) return;
    const { top, left, bottom, right } = areaOfAddress(dimension.getAttribute("ref") ?? "A1");
    const extent = {
      top: Math.min(top, row),
      left: Math.min(left, column),
      bottom: Math.max(bottom, row),
      right: Math.max(right, column),
    };
    dimension.setAttribute("ref", formatArea(extent));
  }

  private refuseInArray(position: Position): void {
    const array = this.arrays.find((area) => contains(area, position));
    if (!array) return;
    const message = `This cell is part of the array formula in ${formatArea(array)}, so it cannot take a value. Clear that formula, or choose another cell.`;
    throw new FaultError([{ cell: cellArea(this.name, position), message }]);
  }

  private empty(cell: Element, position: Position): void {
    const formula = child(cell, "f");
    if (formula?.getAttribute("t") === "shared" && formula.textContent) this.unshare(formula, position);
    for (const name of ["f", "v", "is"]) remove(child(cell, name));
    setAttributes(cell, { t: null, cm: null, vm: null });
  }

  /** Only the first cell of a shared formula holds its text. Before that goes, each of the others gets its own. */
  private unshare(master: Element, position: Position): void {
    const group = master.getAttribute("si");
    const relative = translateFormulaToR1C1(master.textContent ?? "", formatPosition(position));
    this.rows.elements.forEach((_, row) =>
      this.line(row).elements.forEach((cell, column) => {
        const formula = child(cell, "f");
        if (formula?.getAttribute("t") !== "shared" || formula.getAttribute("si") !== group) return;
        setAttributes(formula, { t: null, si: null, ref: null });
        setText(formula, translateFormulaToA1(relative, formatPosition({ row, column })));
      }),
    );
  }
}

export function isBlank({ value, formula }: OutputCell): boolean {
  return formula === undefined && (value === null || value === "");
}

export function isFormatted({ style, numberFormat, span }: OutputCell): boolean {
  return style !== undefined || numberFormat !== undefined || span !== undefined;
}

/** The cell's `t` attribute and its value. Text goes in the cell itself, which leaves the shared strings as they are. */
export function storedValue(content: OutputCell): { type: string | null; text: string } | undefined {
  const { value, formula } = content;
  if (value === null || isBlank(content)) return undefined;
  if (typeof value === "boolean") return { type: "b", text: value ? "1" : "0" };
  if (typeof value === "string")
    return { type: formula === undefined ? "inlineStr" : "str", text: escapeText(fittedToCell(value)) };
  return Number.isFinite(value) ? { type: null, text: `${value}` } : { type: "e", text: "#NUM!" };
}

function putValue(cell: Element, content: OutputCell): void {
  const stored = storedValue(content);
  if (!stored) return;
  const isInline = stored.type === "inlineStr";
  const holder = add(setAttributes(cell, { t: stored.type }), isInline ? "is" : "v", {}, child(cell, "extLst"));
  setText(isInline ? add(holder, "t", { "xml:space": "preserve" }) : holder, stored.text);
}
