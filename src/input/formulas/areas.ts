import type { ReferenceStruct } from "@borgar/fx";
import { type SheetArea, cellCount, contains, heightOf, sameName, widthOf } from "../../workbook/address";
import type { FormulaBook } from "./book";
import type { Address } from "./syntax";

const SMALL_AREA = 16;

export function areaKey({ sheet, top, left, bottom, right }: SheetArea): string {
  return `${top},${left},${bottom},${right},${sheet}`;
}

/** One area for each sheet of the address; none if its sheet is missing. */
export function areasAt(book: FormulaBook, { sheet, top, left, bottom, right }: Address, home: string): SheetArea[] {
  if (sheet === undefined) return [{ sheet: home, top, left, bottom, right }];
  return book.sheetsNamed(sheet).map((name) => ({ sheet: name, top, left, bottom, right }));
}

export function resized(area: SheetArea, height: number, width: number): SheetArea {
  return { ...area, bottom: area.top + height - 1, right: area.left + width - 1 };
}

export function isSmall(area: SheetArea): boolean {
  return cellCount(area) <= SMALL_AREA;
}

/**
 * An area in pieces cut at powers of two, so that ranges which overlap, as those of running totals do, share all but
 * their ragged ends. A piece is small or is worth remembering.
 */
export function piecesOf(area: SheetArea): SheetArea[] {
  const tall = heightOf(area) >= widthOf(area);
  const [first, last] = tall ? [area.top, area.bottom] : [area.left, area.right];
  const pieces: SheetArea[] = [];
  for (let start = first; start <= last;) {
    let length = 1 << (31 - Math.clz32(Math.min(last - start + 1, last - first)));
    if (start > 0) length = Math.min(length, start & -start);
    const end = start + length - 1;
    pieces.push(tall ? { ...area, top: start, bottom: end } : { ...area, left: start, right: end });
    start += length;
  }
  return pieces;
}

/** The cells of a structured reference used in the cell `from`; `null` if there are none. */
export function tableArea(book: FormulaBook, reference: ReferenceStruct, from: SheetArea): SheetArea | null {
  const table = book.tables.find(({ name, area }) =>
    reference.table
      ? sameName(name, reference.table)
      : area.sheet === from.sheet && contains(area, { row: from.top, column: from.left }),
  );
  if (!table) return null;
  const { sheet, top, left, bottom, right } = table.area;
  const [firstData, lastData] = [top + Number(table.hasHeader), bottom - Number(table.hasTotals)];
  const rowsOf: Record<string, number[]> = {
    all: [top, bottom],
    data: [firstData, lastData],
    headers: table.hasHeader ? [top] : [],
    totals: table.hasTotals ? [bottom] : [],
    "this row": from.top >= firstData && from.top <= lastData ? [from.top] : [],
  };
  const rows = (reference.sections?.length ? reference.sections : ["data"]).flatMap((section) => rowsOf[section] ?? []);
  const offsets = (reference.columns ?? []).map((name) => table.columns.findIndex((column) => sameName(column, name)));
  if (rows.length === 0 || offsets.includes(-1)) return null;
  const columns = offsets.length > 0 ? offsets.map((offset) => left + offset) : [left, right];
  return {
    sheet,
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  };
}
