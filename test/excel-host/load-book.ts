import { isRange, tokenize } from "@borgar/fx";
import { type Position, contains, formatPosition, positionsIn } from "../../src/workbook/address";
import { type Cell, type SheetCells, cellAt, forEachCell } from "../../src/workbook/cells";
import type { Outline, TableOutline } from "../../src/workbook/workbook";
import type { Book } from "./book";
import { ironCalcArea } from "./cell-store";
import { enter, enterFormula, keepOriginal } from "./entry";
import { PIXELS_PER_POINT } from "./geometry";
import { areaOf, parseReference } from "./references";
import type { Sheet } from "./sheets";
import { spellOut } from "./spell-out";
import type { StandInWorkbook } from "./workbook";

interface Sized {
  readonly start: number;
  readonly end: number;
  readonly size: number;
}

/** A workbook file's contents, in a form that passes through JSON. */
export interface BookContents {
  readonly outline: Outline;
  readonly tables: readonly TableOutline[];
  readonly names: readonly { name: string; value: string; scope?: string; hidden?: boolean }[];
  /** Each by the paths of IronCalc's styles. */
  readonly styles: readonly Record<string, string>[];
  readonly sheets: readonly (SheetCells & {
    /** By address: its style's index, and whether it was entered with Ctrl+Shift+Enter. */
    readonly details: Record<string, { s?: number; cse?: boolean }>;
    readonly merges: readonly string[];
    /** In the reader's units, and in points. */
    readonly columnWidths: readonly Sized[];
    readonly rowHeights: readonly Sized[];
  })[];
}

const ERROR_TYPE = 16;

interface Formula {
  readonly sheet: Sheet;
  readonly saved: SheetCells;
  readonly at: Position;
  readonly cell: Cell;
  readonly text: string;
  readonly spills: boolean;
}

/** IronCalc keeps a size for each row and column. */
const MOST_SIZED = 2000;
/** The reader counts 6 to a digit, and Excel's grid 7. */
const PIXELS_PER_FILE_UNIT = 7 / 6;

/** Fills an empty workbook. Returns the formulas that keep their saved value. */
export function loadBook(excel: StandInWorkbook, { outline, tables, names, styles, sheets }: BookContents): string[] {
  const { book } = excel;
  const formulas: Formula[] = [];
  excel.edit(() => {
    outline.sheets.forEach(({ name }, index) => (index === 0 ? book.rename(book.active, name) : book.addSheet(name)));
    for (const {
      area: { sheet, ...area },
      ...table
    } of tables)
      book.sheet(sheet).tables.push({ ...table, area });
    for (const { name, value, scope, hidden } of names) {
      const sheet = scope ? book.find(scope) : null;
      if (sheet !== undefined) book.names.load({ name, scope: sheet, formula: `=${value}`, visible: !hidden });
    }
    book.names.mirror();
    for (const saved of sheets) {
      const sheet = book.sheet(saved.sheet);
      forEachCell(saved, (cell, at) => {
        const { formula: text, array } = cell;
        if (!text) return enterValue(book, sheet, at, cell);
        if (array && (array.top !== at.row || array.left !== at.column)) return;
        formulas.push({ sheet, saved, at, cell, text, spills: !saved.details[formatPosition(at)]?.cse });
      });
      sheet.merged = saved.merges.map(areaOf);
    }
    for (const { sheet, at, cell, text, spills } of formulas) {
      enterFormula(book, sheet, at, text, spills ? undefined : cell.array);
      keepOriginal(book, sheet, at, { formula: text });
    }
  });
  const uncalculated = keepSavedValues(book, formulas);
  excel.edit(() => {
    for (const saved of sheets) dress(book, book.sheet(saved.sheet), saved, styles);
    for (const { name, visible, isProtected } of outline.sheets) {
      if (!visible) book.model.hideSheet(book.sheet(name).index);
      book.sheet(name).isProtected = isProtected;
    }
    if (book.sheet(outline.activeSheet).visible) book.activate(book.sheet(outline.activeSheet));
  });
  return uncalculated;
}

function dress({ model }: Book, sheet: Sheet, saved: BookContents["sheets"][number], styles: BookContents["styles"]) {
  for (const [address, { s }] of Object.entries(saved.details)) {
    for (const [path, value] of Object.entries(styles[s] ?? {}))
      model.updateRangeStyle(ironCalcArea(sheet, areaOf(address)), path, value);
  }
  const near = (lines: readonly Sized[]) => lines.filter(({ start, size }) => start <= MOST_SIZED && size > 0);
  for (const { start, end, size } of near(saved.columnWidths))
    model.setColumnsWidth(sheet.index, start, Math.min(end, MOST_SIZED), size * PIXELS_PER_FILE_UNIT);
  for (const { start, end, size } of near(saved.rowHeights))
    model.setRowsHeight(sheet.index, start, Math.min(end, MOST_SIZED), size * PIXELS_PER_POINT);
}

function enterValue(book: Book, sheet: Sheet, at: Position, { value, isError }: Cell): void {
  enter(book, sheet, at, typeof value === "string" && !isError ? `'${value}` : value);
}

/** Where IronCalc gives an error and the file does not. Causes go first, so that what depends on them stays alive. */
function keepSavedValues(book: Book, formulas: readonly Formula[]): string[] {
  const fails = ({ sheet, at, cell }: Formula) =>
    !cell.isError &&
    book.model.getCellType(sheet.index, at.row + 1, at.column + 1) === ERROR_TYPE &&
    // A division by zero is a true result, which other inputs will mend.
    book.model.getFormattedCellValue(sheet.index, at.row + 1, at.column + 1) !== "#DIV/0!";
  const kept: Formula[] = [];
  for (let failing = formulas.filter(fails); failing.length > 0; failing = failing.filter(fails)) {
    const others = failing;
    const causes = failing.filter((formula) => !usesAny(book, formula, others));
    const hopeless = causes.length > 0 ? causes : failing;
    book.cells.batch(() => hopeless.forEach((formula) => freeze(book, formula)));
    kept.push(...hopeless);
    failing = failing.filter((formula) => !hopeless.includes(formula));
  }
  return kept.map(({ sheet, at }) => `${sheet.name}!${formatPosition(at)}`);
}

function usesAny(book: Book, { sheet, at, text }: Formula, others: readonly Formula[]): boolean {
  return tokenize(spellOut(book, sheet, at, text, true)).some((token) => {
    const reference = isRange(token) && parseReference(token.value);
    if (!reference) return false;
    const target = book.find(reference.sheet ?? sheet.name);
    return others.some((other) => other.sheet === target && contains(reference.area, other.at));
  });
}

function freeze(book: Book, { sheet, saved, at, cell: { array }, text, spills }: Formula): void {
  const area = array ?? { top: at.row, left: at.column, bottom: at.row, right: at.column };
  book.model.rangeClearContents(sheet.index, area.top + 1, area.left + 1, area.bottom + 1, area.right + 1);
  for (const position of positionsIn(area)) enterValue(book, sheet, position, cellAt(saved, position)!);
  keepOriginal(book, sheet, at, { formula: text, array: array && { area, spills } });
}
