// Where the lists of a sheet stand. A kind of sheet says which headings make one of its own.
import type { Cell, SheetCells } from "../../workbook/cells";
import { isBlank } from "../cells/cell-text";
import { type Heading, headingOf } from "../cells/headings";
import { holdsFigure } from "../cells/measures";
import { looksLikeDate } from "../cells/number-reader";
import { type Slot, slotAt } from "../cells/slots";

/** No gap ends a list: it runs down to the next header in its columns. */
export interface Frame {
  /** For a list without headings, the row above it. */
  readonly headerRow: number;
  /** The first row that is no longer its own. */
  readonly end: number;
  readonly left: number;
  readonly right: number;
  readonly hasHeader: boolean;
}

export interface HeadingCell extends Slot {
  readonly heading: Heading;
}

/** From the first to the last heading that the kind knows. */
export type Header = readonly HeadingCell[];

export interface ListFinder {
  /** The headers among a run of cells with no figure between them. */
  headersIn(run: readonly HeadingCell[]): readonly Header[];
  /** A label that has its value beside or below it, and so is no heading of a list nearby. */
  isLabel?(cell: Cell | undefined): boolean;
  /** Its further headings are the planner's own, and may be figures. */
  readonly takesWholeRow?: boolean;
  /** The same, but a gap ends them, so that lists may stand side by side. */
  readonly takesFigures?: boolean;
}

export function findFrames(cells: SheetCells, finder: ListFinder): Frame[] {
  const frames: Frame[] = [];
  cells.rows.forEach((_, row) => {
    const headers = runsIn(cells, row).flatMap((run) =>
      finder.headersIn(run.map((slot) => Object.assign(slot, { heading: headingOf(slot.cell) }))),
    );
    headers.forEach((header, index) => {
      const previous = index > 0 ? frames.at(-1) : undefined;
      const room = { left: (previous?.right ?? -1) + 1, right: (headers[index + 1]?.[0].column ?? Infinity) - 1 };
      frames.push(frameAround(cells, header, room, finder));
    });
  });
  return withEnds(frames);
}

/**
 * Adds the lists that show only by their shape: a row of words after a gap, over every figure of the row below. With
 * `orUnheaded`, a sheet that has none is taken for one list without headings.
 */
export function withUnknownFrames(
  cells: SheetCells,
  known: readonly Frame[],
  finder: ListFinder,
  orUnheaded: boolean,
): Frame[] {
  const unknown: Frame[] = [];
  cells.rows.forEach((_, row) => {
    for (const group of runsIn(cells, row).flatMap(touchingGroups)) {
      const [left, right] = [group[0].column, group[group.length - 1].column];
      const overlaps = (frame: Frame): boolean => frame.left <= right && frame.right >= left;
      if (group.length < 2 || !headsFigures(cells, row, left, right)) continue;
      if (known.some((frame) => frame.headerRow === row && overlaps(frame))) continue;
      const home = [...known, ...unknown].filter((frame) => frame.headerRow < row && overlaps(frame)).at(-1);
      const above = cellsIn(cells, row - 1, left, right);
      const isApart = above.length === 0 || (above.length === 1 && cellsIn(cells, row - 2, left, right).length === 0);
      const below = cellsIn(cells, nextFilledRow(cells, row, left, right), left, right);
      if ((home && (!isApart || row === home.headerRow + 2)) || below.some((cell) => finder.isLabel?.(cell))) continue;
      unknown.push(frameAround(cells, group, { left, right }, finder));
    }
  });
  const all = [...known, ...unknown].map((frame) => ({ ...frame, end: cells.rows.length }));
  if (all.length === 0 && orUnheaded) return unheadedFrame(cells);
  return withEnds(all.sort((a, b) => a.headerRow - b.headerRow || a.left - b.left));
}

export function frameAt<Found extends Frame>(frames: readonly Found[], row: number, column: number): Found | undefined {
  return frames.find(
    ({ headerRow, end, left, right }) => row > headerRow && row < end && column >= left && column <= right,
  );
}

/** The cells that are not blank, edges included. */
export function cellsIn(cells: SheetCells, row: number, left: number, right: number): Cell[] {
  return (cells.rows[row] ?? []).slice(Math.max(0, left), right + 1).filter((cell): cell is Cell => !isBlank(cell));
}

/** Past a few empty rows. */
export function nextFilledRow(cells: SheetCells, row: number, left: number, right: number): number {
  return [1, 2, 3].map((step) => row + step).find((below) => cellsIn(cells, below, left, right).length > 0) ?? row + 1;
}

/** The words just above a header, by their first cell. */
export function titleOf(cells: SheetCells, { headerRow, left, right }: Frame): Slot | undefined {
  const row = [headerRow - 1, headerRow - 2].find((above) => cellsIn(cells, above, left, right).length > 0);
  if (row === undefined) return undefined;
  const [title, ...others] = cellsIn(cells, row, left, right);
  // The last row of a wider list above may have just one cell in these columns.
  if (others.length > 1 || cells.rows[row]?.some(holdsFigure)) return undefined;
  return slotAt(cells, row, (cells.rows[row] ?? []).indexOf(title, left));
}

/** The first cell above that is no figure, as `mm` is in a table of settings. */
export function headingAbove(cells: SheetCells, { row, column }: Slot): Cell | undefined {
  let above = row - 1;
  while (holdsFigure(cells.rows[above]?.[column])) above--;
  return cells.rows[above]?.[column];
}

/** Words with no figure between them. */
function runsIn(cells: SheetCells, row: number): Slot[][] {
  const runs: Slot[][] = [[]];
  cells.rows[row]?.forEach((cell, column) => {
    if (isBlank(cell)) return;
    if (typeof cell?.value === "string" && !holdsFigure(cell)) runs[runs.length - 1].push(slotAt(cells, row, column));
    else if (runs[runs.length - 1].length > 0) runs.push([]);
  });
  return runs.filter(({ length }) => length > 0);
}

function touchingGroups(run: readonly Slot[]): Slot[][] {
  const starts = run.flatMap(({ column }, at) => (run[at - 1]?.column === column - 1 ? [] : [at]));
  return starts.map((start, index) => run.slice(start, starts[index + 1]));
}

function headsFigures(cells: SheetCells, row: number, left: number, right: number): boolean {
  const next = nextFilledRow(cells, row, left, right);
  const [first, ...others] = cellsIn(cells, next, left, right);
  const isTitle = others.length === 0 && !holdsFigure(first) && right - left > 1;
  const [line, below] = [cells.rows[row], cells.rows[isTitle ? next + 1 : next]];
  if ([left - 1, right + 1].some((column) => holdsFigure(line?.[column]) || holdsFigure(below?.[column]))) return false;
  if (cellsIn(cells, row, left, right).some(looksLikeDate)) return false;
  return below?.slice(left, right + 1).some(holdsFigure) ?? false;
}

function unheadedFrame(cells: SheetCells): Frame[] {
  const first = cells.rows.findIndex((line) => line?.some(holdsFigure));
  if (first < 0) return [];
  const filled = (cells.rows[first] ?? []).flatMap((cell, column) => (isBlank(cell) ? [] : [column]));
  return [
    {
      headerRow: first - 1,
      end: cells.rows.length,
      left: filled[0],
      right: filled[filled.length - 1],
      hasHeader: false,
    },
  ];
}

/** Takes in the headings on either side that the kind does not know, and a column of names without any. */
function frameAround(
  cells: SheetCells,
  header: readonly Slot[],
  room: Pick<Frame, "left" | "right">,
  finder: ListFinder,
): Frame {
  const headerRow = header[0].row;
  const line = cells.rows[headerRow] ?? [];
  let [left, right] = [header[0].column, header[header.length - 1].column];
  const firstRow = cells.rows[nextFilledRow(cells, headerRow, left, right)] ?? [];
  const isSpaced = right > left && header.every(({ column }) => isBlank(line[column + 1]));
  const isHeading = (column: number): boolean =>
    column >= room.left &&
    column <= room.right &&
    !isBlank(line[column]) &&
    (finder.takesFigures === true || (!holdsFigure(line[column]) && !holdsFigure(line[column + 1])));
  // Past a gap, only a heading with something under it belongs to the list.
  const isPastGap = (column: number, step: number): boolean =>
    isBlank(line[column - step]) &&
    isHeading(column) &&
    !isBlank(firstRow[column]) &&
    (isSpaced ||
      (!finder.isLabel?.(line[column]) &&
        !finder.isLabel?.(firstRow[column]) &&
        step > 0 &&
        room.right === Infinity &&
        isBlank(line[column + 1])));
  while (isHeading(left - 1) || isPastGap(left - 2, -1)) left -= isHeading(left - 1) ? 1 : 2;
  while (isHeading(right + 1) || isPastGap(right + 2, 1)) right += isHeading(right + 1) ? 1 : 2;
  if (finder.takesWholeRow)
    right = cells.rows.slice(headerRow).reduce((last, row) => Math.max(last, (row?.length ?? 0) - 1), right);

  const holdsWords = (column: number): boolean =>
    column >= room.left &&
    column <= room.right &&
    isBlank(line[column]) &&
    !isBlank(firstRow[column]) &&
    !holdsFigure(firstRow[column]) &&
    !finder.isLabel?.(firstRow[column]);
  if (holdsWords(left - 1) && isBlank(line[left - 2])) left--;
  if (holdsWords(right + 1) && isBlank(line[right + 2])) right++;
  return { headerRow, end: cells.rows.length, left, right, hasHeader: true };
}

function withEnds(frames: readonly Frame[]): Frame[] {
  return frames.map((frame, index) => {
    for (let at = index + 1; at < frames.length; at++) {
      const { headerRow, left, right } = frames[at];
      if (headerRow > frame.headerRow && left <= frame.right && right >= frame.left)
        return { ...frame, end: headerRow };
    }
    return frame;
  });
}
