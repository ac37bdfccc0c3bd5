// What the decision cells held before a plan went into them. It is kept in hidden names, so it is saved with the file.
import {
  type SheetArea,
  cellKey,
  cellsIn,
  formatReference,
  heightOf,
  positionsIn,
  widthOf,
} from "../../workbook/address";
import { type CellWrite, asOutput, putBack } from "../../workbook/cell-writes";
import { type Cell, type CellValue, cellAt } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { parseAreas } from "../../workbook/references";
import { readUsed } from "../../workbook/sheets";
import { storeFormatVersion, storeFormula, storedFormula, writableOutline } from "../../workbook/stored/names";
import { inputSheet } from "../../workbook/stored/sheet-links";
import type { Change, Outline, OutputCell, SheetOutline, Workbook } from "../../workbook/workbook";

/** `null` is a blank. */
export type Contents = CellValue | null | { readonly formula: string; readonly value: CellValue };

export interface Kept {
  readonly areas: readonly SheetArea[];
  /** For each cell of each area, row by row. */
  readonly before: readonly Contents[];
  /** What we put there, which tells our numbers from those typed since. */
  readonly written: readonly Contents[];
}

/** Excel takes 255 characters in a text constant and 8,192 in a formula. */
const TEXT_LENGTH = 120;
const TEXTS_IN_NAME = 32;
const AREAS_IN_NAME = 60;

export async function readContents(
  workbook: Workbook,
  outline: Outline,
  areas: readonly SheetArea[],
): Promise<Contents[]> {
  const read = await readUsed(workbook, outline, areas);
  return areas.flatMap((area, index) => Array.from(positionsIn(area), (at) => contentsOf(cellAt(read[index], at))));
}

export function contentsWrites(areas: readonly SheetArea[], contents: readonly Contents[]): CellWrite[] {
  const output = (entry: Contents): OutputCell =>
    entry !== null && typeof entry === "object" ? entry : { value: entry };
  return cellsIn(areas).map((cell, index) => [cell, output(contents[index])]);
}

export function canRestore(sheet: SheetOutline): boolean {
  return storedFormula(sheet, "previous") !== undefined;
}

/** Puts back what the planner had in the decision cells before a plan was written into them. */
export async function restorePreviousValues(workbook: Workbook, sheetName?: string): Promise<void> {
  const sheet = inputSheet(await writableOutline(workbook), sheetName);
  const kept = loadKept(sheet);
  if (!kept) {
    const message = canRestore(sheet)
      ? "Cells were inserted among the decision cells or deleted from them, or the record of the previous values was edited, so it no longer fits. Undo that change, then restore."
      : `There are no previous values to restore on "${sheet.name}".`;
    throw new FaultError([{ message }]);
  }
  await putBack(workbook, contentsWrites(kept.areas, kept.before));
  await workbook.apply(forgetChanges(sheet));
}

/** Keeps `before`, except that a cell which still holds our last plan keeps what the planner had there before that. */
export function keepChanges(sheet: SheetOutline, { areas, before, written }: Kept): Change[] {
  const earlier = loadKept(sheet);
  const places = new Map(cellsIn(earlier?.areas ?? []).map((cell, index) => [cellKey(cell), index]));
  const own = cellsIn(areas).map((cell, index) => {
    const place = places.get(cellKey(cell));
    const isOurs = earlier && place !== undefined && isSame(earlier.written[place], before[index]);
    return isOurs ? earlier.before[place] : before[index];
  });
  const json = JSON.stringify({ shapes: areas.map(shapeOf), before: own, written });
  // Plain ASCII passes through any file format; an underscore can begin an escape in xlsx.
  const text = json.replace(/[^ -^`-~]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const texts = (text.match(new RegExp(`.{1,${TEXT_LENGTH}}`, "g")) ?? []).map(
    (part) => `"${part.replace(/"/g, '""')}"`,
  );
  // The two slots take turns, so that the older record stands until the newer is complete.
  const slot = storedFormula(sheet, "previous") === "1" ? 2 : 1;
  const store = (key: string, formulas: string[]): Change[] =>
    formulas.map((formula, index) => storeFormula(sheet.name, `previous_${slot}_${key}_${index + 1}`, formula));
  return [
    storeFormatVersion(sheet.name),
    ...emptySlot(sheet, slot),
    ...store("cells", joinEvery(areas.map(formatReference), AREAS_IN_NAME, ",")),
    ...store("contents", joinEvery(texts, TEXTS_IN_NAME, "&")),
    storeFormula(sheet.name, "previous", `${slot}`),
    ...emptySlot(sheet, 3 - slot),
  ];
}

export function forgetChanges(sheet: SheetOutline): Change[] {
  return [storeFormula(sheet.name, "previous", null), ...emptySlot(sheet, 1), ...emptySlot(sheet, 2)];
}

/** `null` if nothing is kept, if it is damaged, or if cells were since inserted among the decisions or deleted from them. */
function loadKept(sheet: SheetOutline): Kept | null {
  const stored = (key: string): string[] => {
    const start = `previous_${storedFormula(sheet, "previous")}_${key}_`;
    const formulas: string[] = [];
    for (let next; (next = storedFormula(sheet, start + (formulas.length + 1))) !== undefined;) formulas.push(next);
    return formulas;
  };
  const areas = parseAreas(stored("cells").join(","), sheet.name);
  if (!areas) return null;
  const texts = stored("contents").flatMap((formula) => formula.match(/"(?:[^"]|"")*"/g) ?? []);
  try {
    const { shapes, before, written } = JSON.parse(texts.map((text) => text.slice(1, -1).replace(/""/g, '"')).join(""));
    return `${shapes}` === `${areas.map(shapeOf)}` ? { areas, before, written } : null;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return null;
  }
}

function contentsOf(cell: Cell | undefined): Contents {
  if (!cell) return null;
  const { formula } = asOutput(cell);
  return formula === undefined ? cell.value : { formula, value: cell.value };
}

/** Saving a workbook can alter a number's last digits. */
function isSame(first: Contents, second: Contents): boolean {
  return typeof first === "number" && typeof second === "number" && first.toPrecision(12) === second.toPrecision(12);
}

function shapeOf(area: SheetArea): string {
  return `${heightOf(area)}x${widthOf(area)}`;
}

function emptySlot({ name: sheet, names }: SheetOutline, slot: number): Change[] {
  const own = names.filter(({ name }) => name.startsWith(`wholeplan_previous_${slot}_`));
  return own.map(({ name }) => ({ kind: "name", sheet, name, formula: null }));
}

function joinEvery(parts: readonly string[], count: number, separator: string): string[] {
  return Array.from({ length: Math.ceil(parts.length / count) }, (_, index) =>
    parts.slice(index * count, (index + 1) * count).join(separator),
  );
}
