import { type Area, type Position, type SheetArea, sameName } from "../../workbook/address";
import { type Cell, type CellValue, type SheetCells, forEachCell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import type { Change, DefinedName, Outline, OutputCell, TableOutline, Workbook } from "../../workbook/workbook";

export interface SheetContents extends SheetCells {
  readonly visible?: boolean;
  readonly isProtected?: boolean;
  readonly names?: readonly DefinedName[];
  readonly merges?: readonly Area[];
}

interface StoredSheet extends SheetContents {
  rows: ((Cell | undefined)[] | undefined)[];
  names: DefinedName[];
}

/** A workbook held in memory. It keeps values, formulas and names, and calculates nothing. */
export class MemoryWorkbook implements Workbook {
  /** Every change applied so far, with the styles and widths that the cells do not keep. */
  readonly changes: Change[] = [];
  private readonly sheets: StoredSheet[];

  constructor(
    sheets: readonly SheetContents[],
    private activeSheet = sheets[0].sheet,
    private readonly names: readonly DefinedName[] = [],
    private readonly tableOutlines: readonly TableOutline[] = [],
  ) {
    this.sheets = sheets.map((sheet) => ({
      ...sheet,
      rows: sheet.rows.map((line) => line?.slice()),
      names: [...(sheet.names ?? [])],
    }));
  }

  async outline(): Promise<Outline> {
    return {
      activeSheet: this.activeSheet,
      names: this.names,
      calculates: false,
      takesPictures: true,
      sheets: this.sheets.map((sheet) => ({
        name: sheet.sheet,
        visible: sheet.visible ?? true,
        isProtected: sheet.isProtected ?? false,
        used: usedArea(sheet),
        names: [...sheet.names],
      })),
    };
  }

  async tables(): Promise<TableOutline[]> {
    return [...this.tableOutlines];
  }

  async read(areas: readonly SheetArea[]): Promise<SheetCells[]> {
    return areas.map((area) => {
      const stored = this.sheetNamed(area.sheet);
      const rows: Cell[][] = [];
      forEachCellIn(stored, area, (cell, { row, column }) => ((rows[row] ??= [])[column] = cell));
      return { sheet: stored.sheet, rows, decimalMark: stored.decimalMark };
    });
  }

  async mergesOver(cells: readonly SheetArea[]): Promise<SheetArea[]> {
    const sheets = [...new Set(cells.map(({ sheet }) => sheet))];
    return sheets.flatMap((sheet) => this.sheetNamed(sheet).merges?.map((area) => ({ ...area, sheet })) ?? []);
  }

  async apply(changes: readonly Change[]): Promise<void> {
    for (const change of changes) {
      this.applyOne(change);
      this.changes.push(change);
    }
  }

  /** A sheet's values from A1, with `null` for a blank. */
  values(sheet: string): (CellValue | null)[][] {
    return Array.from(this.sheetNamed(sheet).rows, (line) => Array.from(line ?? [], (cell) => cell?.value ?? null));
  }

  private applyOne(change: Change): void {
    if (change.kind === "calculate") return;
    if (change.kind === "addSheet") {
      if (this.sheets.some(({ sheet }) => sameName(sheet, change.sheet))) {
        throw new FaultError([{ message: `There is already a sheet named "${change.sheet}".` }]);
      }
      this.sheets.push({ sheet: change.sheet, rows: [], names: [], visible: !change.hidden });
      return;
    }
    const stored = this.sheetNamed("area" in change ? change.area.sheet : change.sheet);
    if (change.kind === "activate") {
      this.activeSheet = stored.sheet;
    } else if (change.kind === "name") {
      stored.names = stored.names.filter(({ name }) => !sameName(name, change.name));
      if (change.formula !== null) stored.names.push({ name: change.name, formula: change.formula });
    } else if (stored.isProtected) {
      throw new FaultError([{ message: `The sheet "${stored.sheet}" is protected. Unprotect it and try again.` }]);
    } else if (change.kind === "clear") {
      forEachCellIn(stored, change.area, (_, { row, column }) => delete stored.rows[row]?.[column]);
    } else if (change.kind === "write") {
      change.rows.forEach((line, row) =>
        line.forEach((cell, column) => {
          if (cell) (stored.rows[change.top + row] ??= [])[change.left + column] = storedCell(cell);
        }),
      );
    }
  }

  private sheetNamed(name: string): StoredSheet {
    const found = this.sheets.find(({ sheet }) => sameName(sheet, name));
    if (found) return found;
    throw new FaultError([{ message: `There is no sheet named "${name}".` }]);
  }
}

function forEachCellIn({ rows }: SheetCells, area: Area, visit: (cell: Cell, position: Position) => void): void {
  for (let row = area.top; row <= area.bottom && row < rows.length; row++) {
    const line = rows[row] ?? [];
    for (let column = area.left; column <= area.right && column < line.length; column++) {
      const cell = line[column];
      if (cell) visit(cell, { row, column });
    }
  }
}

function storedCell({ value, formula }: OutputCell): Cell | undefined {
  if (formula) return { value: value ?? "", formula };
  return value === null || value === "" ? undefined : { value };
}

function usedArea(cells: SheetCells): Area | null {
  const used = { top: Infinity, left: Infinity, bottom: -1, right: -1 };
  forEachCell(cells, (_, { row, column }) => {
    used.top = Math.min(used.top, row);
    used.left = Math.min(used.left, column);
    used.bottom = row;
    used.right = Math.max(used.right, column);
  });
  return used.bottom < 0 ? null : used;
}
