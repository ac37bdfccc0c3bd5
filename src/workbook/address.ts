/** Rows and columns count from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, edges included. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface SheetArea extends Area {
  readonly sheet: string;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

export function cellArea(sheet: string, { row, column }: Position): SheetArea {
  return { sheet, top: row, left: column, bottom: row, right: column };
}

export function heightOf(area: Area): number {
  return area.bottom - area.top + 1;
}

export function widthOf(area: Area): number {
  return area.right - area.left + 1;
}

export function cellCount(area: Area): number {
  return heightOf(area) * widthOf(area);
}

export function cellCountOf(areas: readonly Area[]): number {
  return areas.reduce((count, area) => count + cellCount(area), 0);
}

export function contains(area: Area, { row, column }: Position): boolean {
  return row >= area.top && row <= area.bottom && column >= area.left && column <= area.right;
}

export function intersect<A extends Area>(area: A, other: Area): A | null {
  const top = Math.max(area.top, other.top);
  const left = Math.max(area.left, other.left);
  const bottom = Math.min(area.bottom, other.bottom);
  const right = Math.min(area.right, other.right);
  return top <= bottom && left <= right ? { ...area, top, left, bottom, right } : null;
}

/** The least area that holds both. */
export function boundingArea<A extends Area>(area: A, other: Area): A {
  return {
    ...area,
    top: Math.min(area.top, other.top),
    left: Math.min(area.left, other.left),
    bottom: Math.max(area.bottom, other.bottom),
    right: Math.max(area.right, other.right),
  };
}

/** Row by row. */
export function* positionsIn(area: Area): Generator<Position> {
  for (let row = area.top; row <= area.bottom; row++) {
    for (let column = area.left; column <= area.right; column++) yield { row, column };
  }
}

export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** `B3` */
export function formatPosition({ row, column }: Position): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** `B3` or `B3:D7` */
export function formatArea(area: Area): string {
  const first = formatPosition({ row: area.top, column: area.left });
  const last = formatPosition({ row: area.bottom, column: area.right });
  return first === last ? first : `${first}:${last}`;
}

/** `'My sheet'!$B$3:$D$7`, as a defined name holds it. */
export function formatReference(area: SheetArea): string {
  return `'${area.sheet.replace(/'/g, "''")}'!${formatArea(area).replace(/[A-Z]+|\d+/g, "$$$&")}`;
}

/** Sheet names, like defined names, are the same whatever their case. */
export function sameName(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

/** Area by area, and row by row. */
export function cellsIn(areas: readonly SheetArea[]): SheetArea[] {
  return areas.flatMap((area) => Array.from(positionsIn(area), (position) => cellArea(area.sheet, position)));
}

export function cellKey({ sheet, top, left }: Pick<SheetArea, "sheet" | "top" | "left">): string {
  return `${top},${left},${sheet}`;
}

/** `B3`, or `Prices!B3` away from the sheet `home`. */
export function nameCells(area: SheetArea, home?: string): string {
  return area.sheet === home ? formatArea(area) : `${area.sheet}!${formatArea(area)}`;
}

export function wholeSheet(sheet: string): SheetArea {
  return { sheet, top: 0, left: 0, bottom: SHEET_ROWS - 1, right: SHEET_COLUMNS - 1 };
}
