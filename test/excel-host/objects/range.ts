import {
  type Area,
  type Position,
  boundingArea,
  contains,
  heightOf,
  intersect,
  positionsIn,
  widthOf,
} from "../../../src/workbook/address";
import type { CellValue } from "../../../src/workbook/cells";
import { type StoredCell, ironCalcArea } from "../cell-store";
import { enter } from "../entry";
import { PIXELS_PER_POINT, columnOffset, rowOffset } from "../geometry";
import { fail } from "../host-error";
import { WHOLE_SHEET, isWholeColumns, isWholeRows, localAddress, sheetPrefix } from "../references";
import type { Sheet } from "../sheets";
import { formatObject } from "./format";
import type { Host, HostObject } from "./host-object";
import { checkSheetExists, worksheetObject } from "./worksheet";

export interface RangeObject extends HostObject {
  readonly sheet: Sheet;
  readonly area: Area;
}

/** A single value fills the range. */
type Input<T> = T | null | (T | null)[][];

export function rangeObject(host: Host, sheet: Sheet, area: Area): RangeObject {
  const { book } = host;
  const { top, left, bottom, right } = area;
  const onSheet = top >= 0 && left >= 0 && bottom <= WHOLE_SHEET.bottom && right <= WHOLE_SHEET.right;
  if (!onSheet || top > bottom || left > right || ![top, left, bottom, right].every(Number.isInteger)) {
    fail("InvalidArgument", "The range is not on the sheet.");
  }
  const range = (other: Area) => rangeObject(host, sheet, other);
  const pointsAbove = (row: number) => rowOffset(book.model, sheet.index, row) / PIXELS_PER_POINT;
  const cells = (pick: (cell: StoredCell, at: Position) => unknown) => () => {
    const read = book.cells.reader(sheet);
    return readGrid(host, area, (position) => pick(read(position), position));
  };
  const setCells = (input: Input<CellValue>) => {
    book.checkUnlocked(sheet, area);
    writeGrid(sheet, area, input, (position, value) => enter(book, sheet, position, value));
    book.events.push({ kind: "changed", sheet, area });
  };
  const setNumberFormat = (input: Input<string>) => {
    book.checkUnlocked(sheet);
    writeGrid(sheet, area, input, ({ row, column }, format) => {
      const cell = ironCalcArea(sheet, { top: row, left: column, bottom: row, right: column });
      book.model.updateRangeStyle(cell, "num_fmt", format.replace(/^General$/, "general"));
    });
  };
  return {
    type: "Range",
    sheet,
    area,
    check: () => checkSheetExists(sheet),
    get: {
      Address: () => sheetPrefix(sheet.name) + localAddress(area),
      RowIndex: () => top,
      ColumnIndex: () => left,
      RowCount: () => heightOf(area),
      ColumnCount: () => widthOf(area),
      Top: () => pointsAbove(top),
      Left: () => columnOffset(book.model, sheet.index, left) / PIXELS_PER_POINT,
      Height: () => pointsAbove(bottom + 1) - pointsAbove(top),
      Values: cells(({ value }) => value),
      ValueTypes: cells(({ type }) => type),
      Formulas: cells(({ formula, value, array }, at) =>
        array?.spills && !isFirst(array.area, at) ? "" : (formula ?? value),
      ),
      SavedAsArray: () => {
        const read = book.cells.reader(sheet);
        const answers = new Set([...positionsIn(area)].map((position) => read(position).array !== undefined));
        return answers.size > 1 ? null : answers.has(true);
      },
      NumberFormat: () => readGrid(host, area, (position) => book.cells.numberFormat(sheet, position)),
      RowHidden: () => {
        const hidden = sheet.filtered.filter((rows) => intersect(rows, area)).length;
        return hidden === 0 ? false : hidden === heightOf(area) || null;
      },
    },
    set: { Values: setCells, Formulas: setCells, NumberFormat: setNumberFormat },
    links: {
      Worksheet: () => worksheetObject(host, sheet),
      Format: () => formatObject(host, sheet, area),
      DataValidation: () => validationObject(host, sheet, area),
    },
    methods: {
      _ValidateArraySize: (rows: number, columns: number) => checkShape(area, rows, columns),
      GetRow: (row: number) => range({ ...area, top: top + row, bottom: top + row }),
      GetColumn: (column: number) => range({ ...area, left: left + column, right: left + column }),
      GetCell: (row: number, column: number) =>
        range({ top: top + row, bottom: top + row, left: left + column, right: left + column }),
      GetBoundingRect: (other: RangeObject) => range(boundingArea(area, other.area)),
      GetIntersectionOrNullObject: (other: RangeObject) => {
        const common = intersect(area, other.area);
        return common && range(common);
      },
      GetSpillingToRangeOrNullObject: () => {
        const { array } = book.cells.reader(sheet)({ row: top, column: left });
        return array?.spills && isFirst(array.area, { row: top, column: left }) ? range(array.area) : null;
      },
      GetUsedRangeOrNullObject: (valuesOnly?: boolean) => {
        const used = book.cells.usedArea(sheet, Boolean(valuesOnly), area);
        return used && range(used);
      },
      // Excel tells only of those whose top left cell is in the range (#3611).
      GetMergedAreasOrNullObject: () => {
        const merged = sheet.merged.filter((each) => contains(area, { row: each.top, column: each.left }));
        if (merged.length > 512) fail("GeneralException", "The range has too many merged areas.");
        const areas = () => ({ type: "RangeCollection", items: () => merged.map(range) });
        return merged.length === 0 ? null : { type: "RangeAreas", links: { Areas: areas } };
      },
      Select: () => book.select(sheet, area),
      Clear: (applyTo?: string | null) => clear(host, sheet, area, applyTo ?? "All"),
      Merge: (across?: boolean) => {
        book.checkUnlocked(sheet);
        if (!across) return book.merge(sheet, area);
        for (let row = top; row <= bottom; row++) book.merge(sheet, { ...area, top: row, bottom: row });
      },
    },
  };
}

function validationObject({ book }: Host, sheet: Sheet, area: Area): HostObject {
  const list = { ...area, choices: [], isStrict: true };
  return {
    type: "DataValidation",
    set: {
      Rule: ({ list: { source } }) => {
        book.checkUnlocked(sheet);
        if (source.startsWith("=") || source.length > 255) fail("InvalidArgument", "That is no list of words.");
        sheet.lists.push(Object.assign(list, { choices: source.split(",") }));
      },
      ErrorAlert: ({ showAlert }) => void (list.isStrict = showAlert),
    },
  };
}

const isFirst = ({ top, left }: Area, { row, column }: Position) => row === top && column === left;

function readGrid({ options }: Host, area: Area, read: (position: Position) => unknown): unknown[][] | null {
  if (isWholeRows(area) || isWholeColumns(area) || heightOf(area) * widthOf(area) > options.cellLimit) return null;
  return Array.from({ length: heightOf(area) }, (_, row) =>
    Array.from({ length: widthOf(area) }, (_, column) => read({ row: area.top + row, column: area.left + column })),
  );
}

function checkShape(area: Area, rows: number, columns: number): void {
  if (rows !== heightOf(area) || columns !== widthOf(area)) {
    fail("InvalidArgument", `An array of ${rows} by ${columns} does not fit ${localAddress(area)}.`);
  }
}

/** Over filtered rows Excel has misplaced arrays. Here the visible rows then take the array's rows one after another. */
function writeGrid<T>(sheet: Sheet, area: Area, input: Input<T>, write: (at: Position, value: T) => void): void {
  if (isWholeRows(area) || isWholeColumns(area)) fail("InvalidArgument", "Whole rows and columns cannot be written.");
  const grid = Array.isArray(input) ? input : Array(heightOf(area)).fill(Array(widthOf(area)).fill(input));
  for (const line of grid.length > 0 ? grid : [[]])
    checkShape(area, grid.length, Array.isArray(line) ? line.length : 0);
  const hidden = new Set(grid.length > 1 ? sheet.filtered.map(({ top }) => top) : []);
  let next = 0;
  for (let row = area.top; row <= area.bottom; row++) {
    if (hidden.has(row)) continue;
    (grid[next++] as (T | null)[]).forEach(
      (value, i) => value !== null && write({ row, column: area.left + i }, value),
    );
  }
}

const CLEAR_METHODS = {
  All: "rangeClearAll",
  Contents: "rangeClearContents",
  Formats: "rangeClearFormatting",
} as const;

function clear({ book }: Host, sheet: Sheet, area: Area, applyTo: string): void {
  const method = CLEAR_METHODS[applyTo as keyof typeof CLEAR_METHODS];
  if (!method) fail("NotInStandIn", `The stand-in cannot clear ${applyTo}.`);
  book.checkUnlocked(sheet, applyTo === "Contents" ? area : undefined);
  if (applyTo !== "Contents") {
    book.unmerge(sheet, area);
    sheet.indented = sheet.indented.filter((part) => !intersect(part, area));
  }
  // IronCalc visits every cell of the area.
  const used = book.cells.usedArea(sheet, false);
  const part = used && intersect(area, used);
  if (part) book.model[method](sheet.index, part.top + 1, part.left + 1, part.bottom + 1, part.right + 1);
  book.events.push({ kind: "changed", sheet, area });
}
