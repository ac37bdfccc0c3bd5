import { type SheetArea, intersect, sameName } from "./address";
import type { Cell, SheetCells } from "./cells";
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
  const clipped = areas.map((area) => {
    const used = findSheet(outline, area.sheet)?.used;
    return used ? intersect(area, used) : null;
  });
  const inUse = clipped.filter((area) => area !== null);
  const read = inUse.length > 0 ? await workbook.read(inUse) : [];
  let next = 0;
  return clipped.map((area, index) => (area ? read[next++] : { sheet: areas[index].sheet, rows: [] }));
}

export async function readSheet(workbook: Workbook, { name, used }: SheetOutline): Promise<SheetCells> {
  return used ? (await workbook.read([{ ...used, sheet: name }]))[0] : { sheet: name, rows: [] };
}

/** Reading this many cells in vain costs about as much as asking for one more range. */
const BRIDGED_ROWS = 20;

/** Reads the cells as they are then, with one area for each run of them down a column. */
export function createCellReader(workbook: Workbook, cells: readonly SheetArea[]): () => Promise<(Cell | undefined)[]> {
  const sorted = [...cells].sort((a, b) => a.sheet.localeCompare(b.sheet) || a.left - b.left || a.top - b.top);
  const runs: SheetArea[] = [];
  const runOf = new Map<SheetArea, number>();
  for (const cell of sorted) {
    const last = runs.at(-1);
    if (last?.sheet === cell.sheet && last.left === cell.left && cell.top <= last.bottom + BRIDGED_ROWS) {
      runs[runs.length - 1] = { ...last, bottom: cell.top };
    } else runs.push(cell);
    runOf.set(cell, runs.length - 1);
  }
  return async () => {
    const read = await workbook.read(runs);
    return cells.map((cell) => read[runOf.get(cell) ?? 0].rows[cell.top]?.[cell.left]);
  };
}
