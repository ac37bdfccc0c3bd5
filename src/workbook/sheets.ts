import { type SheetArea, intersect, sameName } from "./address";
import { type Cell, type SheetCells, crop } from "./cells";
import { FaultError } from "./fault";
import type { Outline, SheetOutline, Workbook } from "./workbook";

const LONGEST_SHEET_NAME = 31;

export function findSheet(outline: Outline, name: string): SheetOutline | undefined {
  return outline.sheets.find((sheet) => sameName(sheet.name, name));
}

export function requireSheet(outline: Outline, name: string): SheetOutline {
  const sheet = findSheet(outline, name);
  if (sheet) return sheet;
  const choices = outline.sheets.map((other) => `"${other.name}"`).join(", ");
  throw new FaultError([{ message: `There is no sheet named "${name}". Choose one of ${choices}.` }]);
}

/** For an outline that is kept, since cells go stale. */
export function withoutCells(outline: Outline): Outline {
  return { ...outline, sheets: outline.sheets.map((sheet) => ({ ...sheet, cells: undefined })) };
}

/** `stem suffix`, shortened to a legal sheet name and numbered if that is taken. */
export function freeSheetName(outline: Outline, stem: string, suffix = ""): string {
  for (let copy = 1; ; copy++) {
    const ending = (suffix && ` ${suffix}`) + (copy > 1 ? ` ${copy}` : "");
    const start = stem.replace(/[\\/?*:[\]]/g, " ").slice(0, LONGEST_SHEET_NAME - ending.length);
    // Shortening must not leave half of an emoji, nor an apostrophe at the end.
    const name = start.replace(/^['\s]+|(['\s]|\p{Surrogate})+$/gu, "") + ending;
    if (!findSheet(outline, name)) return name;
  }
}

/** Reads only the part of each area that is in use, so that a whole column costs no more than its cells. */
export async function readUsed(
  workbook: Workbook,
  outline: Outline,
  areas: readonly SheetArea[],
): Promise<SheetCells[]> {
  const wanted: SheetArea[] = [];
  const known = areas.map((area): SheetCells | undefined => {
    const { used, cells } = findSheet(outline, area.sheet) ?? {};
    const inUse = used && intersect(area, used);
    if (inUse && !cells) return void wanted.push(inUse);
    return { sheet: area.sheet, rows: inUse && cells ? crop(cells.rows, inUse) : [] };
  });
  const read = wanted.length > 0 ? await workbook.read(wanted) : [];
  let next = 0;
  return known.map((cells) => cells ?? read[next++]);
}

export async function readSheet(workbook: Workbook, { name, used, cells }: SheetOutline): Promise<SheetCells> {
  if (cells) return cells;
  return used ? (await workbook.read([{ ...used, sheet: name }]))[0] : { sheet: name, rows: [] };
}

/** Reading this many cells in vain costs about as much as asking for one more range. */
const BRIDGED_ROWS = 20;

interface CellRuns {
  /** One for each run of the cells down a column. */
  readonly areas: readonly SheetArea[];
  /** The cells themselves, from what was read of those areas. */
  pick(read: readonly SheetCells[]): (Cell | undefined)[];
}

export function runsOf(cells: readonly SheetArea[]): CellRuns {
  const sorted = [...cells].sort((a, b) => a.sheet.localeCompare(b.sheet) || a.left - b.left || a.top - b.top);
  const areas: SheetArea[] = [];
  const runOf = new Map<SheetArea, number>();
  for (const cell of sorted) {
    const last = areas.at(-1);
    if (last?.sheet === cell.sheet && last.left === cell.left && cell.top <= last.bottom + BRIDGED_ROWS) {
      areas[areas.length - 1] = { ...last, bottom: cell.top };
    } else areas.push(cell);
    runOf.set(cell, areas.length - 1);
  }
  return { areas, pick: (read) => cells.map((cell) => read[runOf.get(cell) ?? 0].rows[cell.top]?.[cell.left]) };
}

export async function readCells(workbook: Workbook, cells: readonly SheetArea[]): Promise<(Cell | undefined)[]> {
  const { areas, pick } = runsOf(cells);
  return pick(await workbook.read(areas));
}
