import type { Model } from "@ironcalc/wasm";
import { type Area, heightOf, intersect, widthOf } from "../../src/workbook/address";
import type { CellValue } from "../../src/workbook/cells";
import { Book, type BookEvent } from "./book";
import { enter, enterFormula } from "./entry";
import { areaOf, localAddress, sheetPrefix } from "./references";
import type { Printing, Shape, Sheet } from "./sheets";

export interface StandInOptions {
  /** The highest ExcelApi set, such as "1.7" for Office 2019. */
  readonly apiSet?: string;
  /** Bytes in a request or a response. */
  readonly payloadLimit?: number;
  /** Cells in one read. */
  readonly cellLimit?: number;
  /** The list separator and the decimal mark in the formulas of defined names. */
  readonly separators?: ",." | ";," | ";.";
}

/**
 * An open workbook, as its user sees it. It starts with an empty "Sheet1". IronCalc's WebAssembly must be initialised
 * first. Addresses, row numbers and column letters are those the user sees.
 */
export class StandInWorkbook {
  readonly book = new Book();
  readonly model: Model = this.book.model;
  readonly options: Required<StandInOptions>;
  /** The batches the add-in has sent. */
  syncCount = 0;
  /** Those of them that changed something, each of which newer Excels make a step of Undo. */
  undoSteps = 0;
  /** Members, by their names on the wire, that fail whenever they are used. */
  readonly refused = new Set<string>();
  private failure = { sync: 0, share: 0 };
  private isEditing = false;
  private afterEdit: (() => void)[] = [];
  private readonly redrawListeners = new Set<() => void>();
  private readonly eventListeners = new Set<(event: BookEvent) => void>();
  private announced = { active: this.book.active, revision: 0 };

  constructor({
    apiSet = "1.17",
    payloadLimit = 5_000_000,
    cellLimit = 5_000_000,
    separators = ",.",
  }: StandInOptions = {}) {
    this.options = { apiSet, payloadLimit, cellLimit, separators };
  }

  /** Calls `listener` after the add-in has changed something. Returns a function that ends this. */
  subscribe(listener: () => void): () => void {
    this.redrawListeners.add(listener);
    return () => void this.redrawListeners.delete(listener);
  }

  /** To be called after `model` was used directly. It does nothing if nothing changed, so it may be called freely. */
  notifyUserEdit(): void {
    const { book } = this;
    book.reconcile();
    if (book.cells.revision !== this.announced.revision) {
      const area = book.selectedArea();
      book.cells.widest = Math.max(book.cells.widest, area.left + 1);
      book.names.adopt(book.sheets);
      book.events.push({ kind: "changed", sheet: book.active, area });
    }
    this.edit(() => undefined);
  }

  // What the user does.

  addSheet(name: string): void {
    this.edit(() => this.book.addSheet(name));
  }

  renameSheet(sheet: string, name: string): void {
    this.edit(() => this.book.rename(this.book.sheet(sheet), name));
  }

  /** Activates the copy and returns its name. */
  copySheet(sheet: string, name = `${sheet} (2)`): string {
    this.edit(() => {
      this.model.duplicateSheet(this.book.sheet(sheet).index);
      this.book.rename(this.book.active, name);
    });
    return name;
  }

  deleteSheet(sheet: string): void {
    this.edit(() => this.book.remove(this.book.sheet(sheet)));
  }

  hideSheet(sheet: string): void {
    this.edit(() => this.model.hideSheet(this.book.sheet(sheet).index));
  }

  /** As if typed, from `address` on: "=A1" is a formula, "1/2" a date, "'1/2" text. `null` skips a cell. */
  setCells(sheet: string, address: string, rows: readonly (readonly (CellValue | null | undefined)[])[]): void {
    this.change(sheet, address, (target, { top, left }) =>
      rows.forEach((line, row) =>
        line.forEach((value, column) => {
          if (value === null || value === undefined) return;
          enter(this.book, target, { row: top + row, column: left + column }, value);
        }),
      ),
    );
  }

  /** As with Ctrl+Shift+Enter. */
  setArrayFormula(sheet: string, address: string, formula: string): void {
    this.change(sheet, address, (target, area) =>
      enterFormula(this.book, target, { row: area.top, column: area.left }, formula, area),
    );
  }

  /** The first row of `address` holds the headings. Add it before the formulas that use it. */
  addTable(sheet: string, address: string, name: string, { hasTotals = false } = {}): void {
    const columns = this.values(sheet, address)[0].map(String);
    this.change(sheet, address, ({ tables }, area) => tables.push({ name, area, hasHeader: true, hasTotals, columns }));
  }

  setNumberFormat(sheet: string, address: string, format: string): void {
    this.change(sheet, address, ({ index }, area) => {
      const size = { height: heightOf(area), width: widthOf(area) };
      this.model.updateRangeStyle(
        { sheet: index, row: area.top + 1, column: area.left + 1, ...size },
        "num_fmt",
        format,
      );
    });
  }

  insertRows(sheet: string, row: number, count = 1): void {
    this.change(sheet, `${row}:${row}`, ({ index }) => this.model.insertRows(index, row, count));
  }

  deleteRows(sheet: string, row: number, count = 1): void {
    this.change(sheet, `${row}:${row}`, ({ index }) => this.model.deleteRows(index, row, count));
  }

  insertColumns(sheet: string, column: string, count = 1): void {
    this.change(sheet, `${column}:${column}`, ({ index }, { left }) =>
      this.model.insertColumns(index, left + 1, count),
    );
  }

  deleteColumns(sheet: string, column: string, count = 1): void {
    this.change(sheet, `${column}:${column}`, ({ index }, { left }) =>
      this.model.deleteColumns(index, left + 1, count),
    );
  }

  merge(sheet: string, address: string): void {
    this.change(sheet, address, (target, area) => this.book.merge(target, area));
  }

  /** Hides these rows as a filter does, and shows the others. */
  filterRows(sheet: string, rows: readonly number[]): void {
    this.book.sheet(sheet).filtered = rows.map((row) => areaOf(`${row}:${row}`));
  }

  /** Scoped to `sheet`, or else to the workbook. */
  defineName(name: string, formula: string, { sheet, hidden }: { sheet?: string; hidden?: boolean } = {}): void {
    const scope = this.scope(sheet);
    this.edit(() => (this.book.names.add(scope, name, formula, scope ?? this.book.active).visible = !hidden));
  }

  activate(sheet: string): void {
    this.edit(() => this.book.activate(this.book.sheet(sheet)));
  }

  /** "B2:C3", or "B2,D4" for several areas. */
  select(sheet: string, address: string): void {
    const areas = address.split(",").map(areaOf);
    this.edit(() => this.book.select(this.book.sheet(sheet), areas[0]));
    if (areas.length > 1) this.book.oddSelection = "areas";
  }

  selectChart(): void {
    this.book.oddSelection = "chart";
  }

  protect(sheet: string, unlocked: readonly string[] = []): void {
    Object.assign(this.book.sheet(sheet), { isProtected: true, unlocked: unlocked.map(areaOf) });
  }

  unprotect(sheet: string): void {
    this.book.sheet(sheet).isProtected = false;
  }

  protectStructure(): void {
    this.book.structureProtected = true;
  }

  makeReadOnly(): void {
    this.book.readOnly = true;
  }

  setCalculation(mode: "automatic" | "manual"): void {
    this.book.cells.holdResults(mode === "manual" ? this.book.sheets : null);
  }

  /** Whether the user is in the middle of typing in a cell. */
  get editing(): boolean {
    return this.isEditing;
  }

  set editing(editing: boolean) {
    this.isEditing = editing;
    if (!editing) this.afterEdit.splice(0).forEach((resume) => resume());
  }

  /** Makes the `n`th batch from now fail, after that share of its actions; 1 is the next. */
  failAtSync(n: number, share = 0): void {
    this.failure = { sync: this.syncCount + n, share };
  }

  // What the user sees.

  get sheetNames(): string[] {
    return this.book.sheets.map(({ name }) => name);
  }

  get activeSheet(): string {
    return this.book.active.name;
  }

  /** `Sheet1!B2:C3` */
  get selection(): string {
    return sheetPrefix(this.activeSheet) + localAddress(this.book.selectedArea());
  }

  /** A blank cell is "". */
  value(sheet: string, address: string): CellValue {
    return this.values(sheet, address)[0][0];
  }

  /** Without an address, from A1 to the last cell in use. */
  values(sheet: string, address?: string): CellValue[][] {
    const target = this.book.sheet(sheet);
    const used = address ? null : this.book.cells.usedArea(target, true);
    const area = address ? areaOf(address) : used && { ...used, top: 0, left: 0 };
    if (!area) return [];
    const read = this.book.cells.reader(target);
    return Array.from({ length: heightOf(area) }, (_, row) =>
      Array.from(
        { length: widthOf(area) },
        (_, column) => read({ row: area.top + row, column: area.left + column }).value,
      ),
    );
  }

  formula(sheet: string, address: string): string | undefined {
    const { top, left } = areaOf(address);
    return this.book.cells.reader(this.book.sheet(sheet))({ row: top, column: left }).formula;
  }

  style(sheet: string, address: string) {
    const { top, left } = areaOf(address);
    return this.book.cells.style(this.book.sheet(sheet), { row: top, column: left });
  }

  /** As the cell shows it. */
  text(sheet: string, address: string): string {
    const { top, left } = areaOf(address);
    return this.model.getFormattedCellValue(this.book.sheet(sheet).index, top + 1, left + 1);
  }

  dropDown(sheet: string, address: string) {
    return this.book.sheet(sheet).lists.find((list) => intersect(list, areaOf(address)));
  }

  shapes(sheet: string): Shape[] {
    return this.book.sheet(sheet).shapes;
  }

  printing(sheet: string): Printing {
    return this.book.sheet(sheet).printing;
  }

  /** The formula of each name scoped to `sheet`, or else to the workbook. */
  names(sheet?: string): Record<string, string> {
    return Object.fromEntries(this.book.names.in(this.scope(sheet)).map(({ name, formula }) => [name, formula]));
  }

  // What a connection needs.

  onEvent(listener: (event: BookEvent) => void): () => void {
    this.eventListeners.add(listener);
    return () => void this.eventListeners.delete(listener);
  }

  /** Counts a batch. If it is the one that is to fail, tells what share of it runs first. */
  countSync(): number | undefined {
    return ++this.syncCount === this.failure.sync ? this.failure.share : undefined;
  }

  whenNotEditing(): Promise<void> {
    return this.isEditing ? new Promise((resume) => this.afterEdit.push(resume)) : Promise.resolve();
  }

  runBatch(work: () => void): void {
    const view = () => `${this.book.cells.revision} ${this.selection}`;
    this.notifyUserEdit();
    const before = view();
    try {
      this.edit(work);
    } finally {
      if (view() !== before) this.redrawListeners.forEach((listener) => listener());
    }
  }

  private scope(sheet?: string): Sheet | null {
    return sheet === undefined ? null : this.book.sheet(sheet);
  }

  private change(sheetName: string, address: string, work: (sheet: Sheet, area: Area) => void): void {
    const [sheet, area] = [this.book.sheet(sheetName), areaOf(address)];
    this.edit(() => {
      work(sheet, area);
      this.book.events.push({ kind: "changed", sheet, area });
    });
  }

  /** Makes changes to `book` as one edit by the user. */
  edit(work: () => unknown): void {
    const { book } = this;
    try {
      book.cells.batch(() => {
        try {
          work();
        } finally {
          book.names.mirror();
        }
      });
    } finally {
      if (book.active !== this.announced.active) book.events.push({ kind: "activated", sheet: book.active });
      this.announced = { active: book.active, revision: book.cells.revision };
      for (const event of book.events.splice(0)) this.eventListeners.forEach((listener) => listener(event));
    }
  }
}
