// A workbook as it would be with other inputs. Nothing is written: formulas that they feed are worked out here.
import { type FormulaBook, loadFormulaBook } from "../../../input/formulas/book";
import { createCalculator } from "../../../input/formulas/calculator";
import { evaluateFormula } from "../../../input/formulas/evaluate";
import type { Model } from "../../../input/formulas/frame";
import { elementOf } from "../../../input/formulas/values/grids";
import { BLANK, type Scalar, constantOf } from "../../../input/formulas/values/values";
import { toNumber } from "../../../numbers/rational";
import { type Area, type SheetArea, boundingArea, cellArea, cellKey } from "../../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../../workbook/cells";
import { findSheet, readSheet, requireSheet } from "../../../workbook/sheets";
import type { Outline, TableOutline, Workbook } from "../../../workbook/workbook";
import type { Override } from "./table";

export interface Overlay extends Workbook {
  /** The cells read so far that the overrides may change, and that we cannot work out. */
  readonly unknown: readonly SheetArea[];
  /** The `cellKey` of each overridden cell that a formula has read so far. */
  readonly feeding: ReadonlySet<string>;
}

function refuseWriting(): Promise<void> {
  return Promise.reject(new Error("A scenario is only ever read."));
}

function eachSheetOnce(outline: Outline, load: (sheet: string) => Promise<SheetCells>): Workbook["read"] {
  const sheets = new Map<string, SheetCells>();
  return async (areas) => {
    const read: SheetCells[] = [];
    for (const area of areas) {
      const sheet = findSheet(outline, area.sheet)?.name ?? area.sheet;
      const cells = sheets.get(sheet) ?? (await load(sheet));
      sheets.set(sheet, cells);
      read.push(cells);
    }
    return read;
  };
}

/** Reads each sheet once, so that all scenarios start from the same cells. It gives whole sheets. */
export function snapshotOf(workbook: Workbook, outline: Outline): Workbook {
  let merges: Promise<SheetArea[]> | undefined;
  let tables: Promise<TableOutline[]> | undefined;
  return {
    outline: async () => outline,
    tables: () => (tables ??= workbook.tables()),
    mergesOver: async (cells) => (await (merges ??= workbook.mergesOver?.(cells))) ?? [],
    apply: refuseWriting,
    read: eachSheetOnce(outline, (sheet) => readSheet(workbook, requireSheet(outline, sheet))),
  };
}

/** `standIn` takes the place of each value that we cannot work out, so that a stale one is never given. */
export async function overlayOf(snapshot: Workbook, overrides: readonly Override[], standIn: Cell): Promise<Overlay> {
  const outline = widened(await snapshot.outline(), overrides);
  const changesOn = ({ sheet }: SheetCells): [SheetArea, Cell | undefined][] =>
    overrides.flatMap(({ input, content }) => (input.cell.sheet === sheet ? [[input.cell, content]] : []));
  const typed: Workbook = {
    ...snapshot,
    outline: async () => outline,
    read: async (areas) => (await snapshot.read(areas)).map((cells) => withCells(cells, changesOn(cells))),
  };
  const unknown: SheetArea[] = [];
  const feeding = new Set<string>();

  async function calculated(sheet: string): Promise<SheetCells> {
    const book = await loadFormulaBook(typed, outline, sheet, []);
    const valueAt = createRecalculator(book, overrides, feeding);
    const fresh: [SheetArea, Cell][] = [];
    forEachCell(book.cellsOf(sheet), ({ formula, array, isDate }, position) => {
      const at = cellArea(sheet, position);
      const value = formula ? valueAt(at) : null;
      if (!value) return;
      const cell = cellOf(value);
      if (!cell) unknown.push(at);
      fresh.push([at, { ...(cell ?? standIn), formula, array, isDate }]);
    });
    return withCells(book.cellsOf(sheet), fresh);
  }

  return { ...typed, unknown, feeding, read: eachSheetOnce(outline, calculated) };
}

/** A cell's new value, or `null` if the overrides leave it alone. They are the calculator's variables, with values. */
function createRecalculator(
  book: FormulaBook,
  overrides: readonly Override[],
  feeding: Set<string>,
): (at: SheetArea) => Scalar | null {
  const contents = new Map(overrides.map(({ input, content }) => [cellKey(input.cell), content]));
  const inputs = overrides.map(({ input }) => input.cell);
  const { model, run } = createCalculator(book, inputs);
  const readOthers = model.read;
  const open = new Set<string>();
  const read: Model["read"] = (sheet, row, column, reader) => {
    const at = cellArea(sheet, { row, column });
    const key = cellKey(at);
    if (!contents.has(key)) return readOthers(sheet, row, column, reader);
    reader.touched = true;
    feeding.add(key);
    const content = contents.get(key);
    if (!content?.formula) return content ? constantOf(content.value, at) : BLANK;
    if (open.has(key)) return { kind: "refusal", cell: at, reason: "depends on itself" };
    open.add(key);
    try {
      const frame = { model, at, touched: true };
      return elementOf(frame, evaluateFormula(frame, book.parse(content.formula), "always"), 0, 0);
    } finally {
      open.delete(key);
    }
  };
  Object.assign(model, { read });
  return (at) =>
    run(at, (frame) => {
      const value = read(at.sheet, at.top, at.left, frame);
      return frame.touched ? value : null;
    });
}

function cellOf(value: Scalar): Cell | undefined {
  if (value.kind === "number") return { value: toNumber(value.value) };
  if (value.kind === "text") return { value: value.text };
  if (value.kind === "boolean") return { value: value.truth };
  if (value.kind === "blank") return { value: 0 };
  return value.kind === "error" ? { value: value.code, isError: true } : undefined;
}

function withCells(cells: SheetCells, changed: readonly (readonly [SheetArea, Cell | undefined])[]): SheetCells {
  const rows = cells.rows.map((line) => line?.slice());
  for (const [{ top, left }, cell] of changed) (rows[top] ??= [])[left] = cell;
  return { ...cells, rows };
}

/** An empty input may lie outside the used range. */
function widened(outline: Outline, overrides: readonly Override[]): Outline {
  const sheets = outline.sheets.map((sheet) => {
    const areas = overrides.flatMap(({ input: { cell } }): Area[] => (cell.sheet === sheet.name ? [cell] : []));
    return areas.length > 0 ? { ...sheet, used: areas.reduce(boundingArea, sheet.used ?? areas[0]) } : sheet;
  });
  return { ...outline, sheets };
}
